package io.ifmon.agent.report.review;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import io.ifmon.agent.report.format.Finding;
import io.ifmon.runtime.fault.Place;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells new faults from those that an earlier report holds. */
final class Baseline {
  private final Map<String, Set<Place>> before;
  private final Map<String, Set<Place>> now;

  Baseline(List<Finding> before, List<Finding> now) {
    this.before = placesById(before);
    this.now = placesById(now);
  }

  /** Lines may move, but an id that stands on more lines than before has gained a fault. */
  boolean isNew(Finding finding) {
    Set<Place> known = before.getOrDefault(finding.id(), Set.of());
    return now.getOrDefault(finding.id(), Set.of()).size() > known.size()
        && !known.contains(finding.at());
  }

  private static Map<String, Set<Place>> placesById(List<Finding> findings) {
    return findings.stream().collect(groupingBy(Finding::id, mapping(Finding::at, toSet())));
  }
}
