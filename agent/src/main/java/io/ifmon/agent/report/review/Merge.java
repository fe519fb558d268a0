package io.ifmon.agent.report.review;

import io.ifmon.agent.report.format.Finding;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Source;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Folds the lines of many report files. A line holds its JVM's count so far, so each JVM's highest
 * is taken and these are added: lines may come in any order, and twice.
 */
final class Merge {
  private record Key(String id, Place at, String what, @Nullable Source source) {}

  private final Map<Key, Finding> findings = new LinkedHashMap<>();
  private final Map<Key, Map<String, Long>> countsByRun = new HashMap<>();

  private Merge() {}

  static List<Finding> of(List<Path> files, Consumer<String> warnings) {
    Merge merge = new Merge();
    files.forEach(new ReportReader(merge::add, warnings)::read);
    return List.copyOf(merge.findings.values());
  }

  private void add(String run, Finding line) {
    Key key = new Key(line.id(), line.at(), line.what(), line.source());
    Map<String, Long> counts = countsByRun.computeIfAbsent(key, unused -> new HashMap<>());
    long more = Math.max(0, line.count() - counts.getOrDefault(run, 0L));
    counts.merge(run, more, Long::sum);
    findings.merge(key, line, (known, unused) -> fold(known, line, more));
  }

  private static Finding fold(Finding known, Finding line, long more) {
    Finding earlier = line.first().isBefore(known.first()) ? line : known;
    Instant last = Collections.max(List.of(known.last(), line.last()));
    return earlier.seen(known.count() + more, earlier.first(), last);
  }
}
