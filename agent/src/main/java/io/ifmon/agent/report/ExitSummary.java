package io.ifmon.agent.report;

import static io.ifmon.agent.text.Printable.count;

import io.ifmon.agent.options.Glob;
import io.ifmon.agent.policy.Policy;
import io.ifmon.agent.policy.Rule;
import io.ifmon.agent.policy.Suppression;
import io.ifmon.agent.report.format.Finding;
import io.ifmon.agent.text.Printable;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.fault.Fault;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What the agent says as the JVM exits: nothing, after a clean run. */
final class ExitSummary {
  private static final int MAX_FAULTS = 20;

  private final List<String> lines = new ArrayList<>();

  private ExitSummary() {}

  static List<String> of(Collection<Tally> tallies, Policy policy) {
    List<Finding> faults = new ArrayList<>();
    List<Finding> unmonitored = new ArrayList<>();
    List<Tally> suppressed = new ArrayList<>();
    for (Tally tally : tallies) {
      Finding finding = tally.finding();
      if (tally.suppression != null) {
        suppressed.add(tally);
      } else {
        (finding.type() == Fault.Type.UNMONITORED ? unmonitored : faults).add(finding);
      }
    }
    ExitSummary summary = new ExitSummary();
    summary.addFindings("faults:", faults);
    summary.addFindings("not monitored:", unmonitored);
    summary.add("matched nothing (misspelt, or its code did not run):", unmatched(policy));
    summary.add("one id suppresses several lines:", shared(policy, suppressed));
    if (!summary.lines.isEmpty()) {
      summary.lines.add(
          0,
          "ifmon: summary: "
              + count(faults.size(), "fault")
              + (unmonitored.isEmpty() ? "" : ", " + unmonitored.size() + " unmonitored")
              + (suppressed.isEmpty() ? "" : ", " + suppressed.size() + " suppressed"));
    }
    return summary.lines;
  }

  private void addFindings(String heading, List<Finding> findings) {
    if (findings.isEmpty()) {
      return;
    }
    findings.sort(Comparator.comparingLong(Finding::count).reversed().thenComparing(Finding::id));
    List<String> rows = new ArrayList<>();
    for (Finding finding : findings.subList(0, Math.min(findings.size(), MAX_FAULTS))) {
      String times = count(finding.count(), "time");
      rows.add(finding.id() + "  " + finding.at() + "  " + finding.what() + "  (" + times + ")");
    }
    if (findings.size() > MAX_FAULTS) {
      rows.add("and " + (findings.size() - MAX_FAULTS) + " more, reported above");
    }
    add(heading, rows);
  }

  private void add(String heading, List<String> rows) {
    if (!rows.isEmpty()) {
      lines.add("  " + heading);
    }
    for (String row : rows) {
      lines.add("    " + Printable.of(Printable.shorten(row, 500)));
    }
  }

  private static List<String> unmatched(Policy policy) {
    List<String> rows = new ArrayList<>();
    for (Glob pattern : policy.options().include()) {
      if (TrackedClasses.loaded().stream().noneMatch(type -> pattern.matches(type.name))) {
        rows.add("include " + pattern.text());
      }
    }
    for (Rule rule : policy.rules()) {
      if (!rule.origin().matched()) {
        rows.add(rule.origin() + "  " + rule.describe());
      }
    }
    for (Suppression suppression : policy.suppressions()) {
      if (!suppression.origin().matched()) {
        rows.add(suppression.origin() + "  suppression: " + suppression.reason());
      }
    }
    return rows;
  }

  /** A second leak beside an accepted one can have the same id, and must not go unseen. */
  private static List<String> shared(Policy policy, List<Tally> suppressed) {
    List<String> rows = new ArrayList<>();
    for (Suppression suppression : policy.suppressions()) {
      Set<String> places = new TreeSet<>();
      for (Tally tally : suppressed) {
        Finding finding = tally.finding();
        if (finding.id().equals(suppression.id())) {
          places.add(finding.at().toString());
        }
      }
      if (places.size() > 1) {
        rows.add(suppression.origin() + "  " + String.join(", ", places));
      }
    }
    return rows;
  }
}
