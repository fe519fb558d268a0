package io.ifmon.agent.report.review;

import static io.ifmon.agent.text.Printable.count;

import io.ifmon.agent.report.format.Finding;
import io.ifmon.agent.report.format.Wording;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Source;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Merged reports, compared with a baseline and joined with the sources: what the writers show. */
public final class Review {
  private final List<String> warnings = new ArrayList<>();
  private final List<Finding> findings;
  private final Baseline baseline;
  private final boolean hasBaseline;
  private final SourceFiles sources;

  /** Reads the report files, the baseline's files and the folders of sources. */
  public Review(List<Path> files, List<Path> baselineFiles, List<Path> sourceFolders) {
    List<Finding> merged = Merge.of(files, warnings::add);
    baseline = new Baseline(Merge.of(baselineFiles, warnings::add), merged);
    hasBaseline = !baselineFiles.isEmpty();
    findings = merged.stream().sorted(order(baseline)).toList();
    sources = new SourceFiles(sourceFolders, findings, warnings::add);
  }

  /** New faults first; then by secret, with the most direct flow first. */
  private static Comparator<Finding> order(Baseline baseline) {
    return Comparator.comparing((Finding finding) -> !baseline.isNew(finding))
        .thenComparing(finding -> finding.source() == null)
        .thenComparing(Review::group)
        .thenComparing(Finding::flow, Comparator.reverseOrder())
        .thenComparing(finding -> finding.at().className())
        .thenComparingInt(finding -> finding.at().line())
        .thenComparing(Finding::id)
        .thenComparing(Finding::first);
  }

  /** What was skipped or not found. */
  public List<String> warnings() {
    return warnings;
  }

  /** How many faults the baseline lacks: all of them, without one. */
  public long newFaults() {
    return findings.stream().filter(baseline::isNew).count();
  }

  List<Finding> findings() {
    return findings;
  }

  boolean hasBaseline() {
    return hasBaseline;
  }

  boolean isNew(Finding finding) {
    return baseline.isNew(finding);
  }

  SourceFiles sources() {
    return sources;
  }

  String totals() {
    long unmonitored = findings.stream().filter(f -> f.type() == Fault.Type.UNMONITORED).count();
    return count(findings.size(), "fault")
        + (unmonitored == 0 ? "" : " (" + unmonitored + " for unmonitored code)")
        + (hasBaseline ? ", " + newFaults() + " not in the baseline" : "");
  }

  /** The heading that a finding stands under. */
  static String group(Finding finding) {
    Source source = finding.source();
    if (source != null) {
      return Wording.secret(source);
    }
    return finding.type() == Fault.Type.UNMONITORED ? "Not monitored" : "No secret named";
  }

  /** How often and when the fault was raised. */
  static String seen(Finding finding) {
    String first = finding.first().truncatedTo(ChronoUnit.SECONDS).toString();
    String last = finding.last().truncatedTo(ChronoUnit.SECONDS).toString();
    return count(finding.count(), "time")
        + (first.equals(last) ? ", at " + first : ", from " + first + " to " + last);
  }
}
