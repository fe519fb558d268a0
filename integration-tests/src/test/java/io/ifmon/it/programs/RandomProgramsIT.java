package io.ifmon.it.programs;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.Mode;
import io.ifmon.it.programs.grammar.Generator;
import io.ifmon.it.programs.grammar.Program;
import io.ifmon.it.random.ProgramFolder;
import io.ifmon.it.random.Sampling;
import io.ifmon.it.runs.Truth;
import io.ifmon.it.runs.Truth.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random programs over all of Java: no leak is missed, and no behaviour changes. The truth is the
 * same program without the agent. Besides {@link Sampling}'s properties:
 *
 * <pre>
 * -Difmon.features=arrays,exceptions   every program has just these parts of programs.grammar
 * -Difmon.compiler=ecj                 in place of javac
 * -Difmon.rejected=interval            also shows the secure programs that this monitor rejects
 * -Difmon.secure                       only programs that are secure by design, not by luck
 * -Difmon.shrink=5                     how many programs of each kind to shrink and print
 * </pre>
 */
class RandomProgramsIT {
  private static final int PROGRAMS = 400;

  private final Sampling sampling = Sampling.requested(PROGRAMS);
  private final Bench bench;

  RandomProgramsIT(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  @Test
  void noLeakIsMissedAndNoBehaviourChanges() {
    boolean slips = !Boolean.getBoolean("ifmon.secure");
    String picked = System.getProperty("ifmon.features", "");
    List<String> features = picked.isEmpty() ? List.of() : List.of(picked.split(","));
    ProgramFolder failing = ProgramFolder.emptied("failing-programs");
    List<Result> results =
        sampling.batches(PROGRAMS).parallelStream()
            .flatMap(batch -> bench.run(programs(batch, features, slips), Setup.ALL).stream())
            .toList();
    System.out.print(Acceptance.table(results));
    showRejected(results);

    Map<Truth.Kind, List<Finding>> failures =
        results.stream()
            .flatMap(r -> Setup.ALL.stream().flatMap(s -> Finding.failure(r, s).stream()).limit(1))
            .collect(groupingBy(finding -> finding.problem().kind(), TreeMap::new, toList()));
    if (!failures.isEmpty()) {
      throw new AssertionError(
          failures.values().stream().map(kind -> show(kind, failing)).collect(joining()));
    }
    if (slips && features.isEmpty() && results.size() >= PROGRAMS) {
      // Otherwise the test would pass for want of leaks, or of runs to compare.
      assertThat(results).filteredOn(r -> r.truth().leaks()).hasSizeGreaterThan(results.size() / 3);
      assertThat(results).filteredOn(Result::secure).hasSizeGreaterThan(results.size() / 3);
    }
  }

  @Test
  void theAgentWithoutItsJoinRuleIsCaught() {
    Setup explicit = new Setup(Mode.INTERVAL, false, "explicit");
    List<Result> results =
        bench.run(
            programs(new Sampling(1, 0, 40), List.of("control"), /* slips= */ true),
            List.of(explicit));

    assertThat(results.stream().flatMap(result -> result.failure(explicit).stream()))
        .extracting(Problem::kind)
        .contains(Truth.Kind.MISSED_LEAK);
  }

  private void showRejected(List<Result> results) {
    String monitor = System.getProperty("ifmon.rejected");
    if (monitor != null) {
      Setup setup = Setup.throwing(Mode.valueOf(monitor.toUpperCase(Locale.ROOT)));
      List<Finding> rejected =
          results.stream().flatMap(result -> Finding.rejection(result, setup).stream()).toList();
      System.out.print(show(rejected, ProgramFolder.emptied("rejected-programs")));
    }
  }

  /** Writes all the programs to the folder, and returns the shortest few, shrunk, with reports. */
  private String show(List<Finding> findings, ProgramFolder folder) {
    findings.forEach(finding -> write(finding, "", folder));
    return findings.stream()
        .sorted(Comparator.comparingInt(finding -> finding.program().size()))
        .limit(Sampling.setting("ifmon.shrink", 1))
        .map(finding -> finding.shrunk(bench))
        .map(
            shrunk ->
                write(shrunk, "_shrunk", folder) + bench.narrate(shrunk.program(), shrunk.setup()))
        .collect(
            joining(
                "\n",
                "\n%d programs of this kind are in %s\n".formatted(findings.size(), folder.path()),
                ""));
  }

  private String write(Finding finding, String suffix, ProgramFolder folder) {
    int number = finding.program().number();
    String name = finding.problem().kind() + "_" + number + suffix;
    return folder.write(
        name, finding.program().source(name), finding + "; " + sampling.replay(number));
  }

  private static List<Program> programs(Sampling sampling, List<String> features, boolean slips) {
    List<Program> programs = new ArrayList<>();
    for (int number : sampling.numbers().toArray()) {
      Generator generator = new Generator(sampling.random(number), features);
      programs.add(slips ? generator.program(number) : generator.programWithoutSlips(number));
    }
    return programs;
  }
}
