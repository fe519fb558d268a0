package io.ifmon.it.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.ifmon.Mode;
import io.ifmon.it.runs.Outcome;
import io.ifmon.it.runs.Run;
import io.ifmon.it.runs.Runner;
import io.ifmon.it.runs.Truth;
import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Jars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs every {@link CaseFile} in {@code src/test/resources/cases} under each monitor, as compiled
 * by javac with debug information and by ECJ without, and once more for soundness as {@link
 * Runner#hot}. {@code -Difmon.cases=Heap,Locals.seed} picks files or single cases.
 */
class CasesIT {
  /** Each report costs a JVM, and past this many failures nobody reads them. */
  private static final int MOST_REPORTS = 20;

  private static final List<Mode> MONITORS = List.of(Mode.values());

  private record Build(String compiler, Path classes, Map<Run, Outcome> plain) {
    Truth truth(Case c) {
      return new Truth(c.runs(), plain, run -> plain.get(c.given(run)));
    }
  }

  private record Monitored(Build build, Mode monitor, Runner runner, Map<Run, Outcome> outcomes) {
    static Monitored of(Build build, Mode monitor, List<Run> runs) {
      Runner runner = Runner.monitored(build.classes(), monitor);
      return new Monitored(build, monitor, runner, runner.run(runs));
    }
  }

  @TempDir static Path folder;

  private int reports;

  @TestFactory
  Stream<DynamicTest> cases() throws IOException {
    List<CaseFile> files = files();
    List<Case> cases =
        files.stream().flatMap(file -> file.cases().stream()).filter(CasesIT::picked).toList();
    assertThat(cases).as("the cases that match %s", picks()).isNotEmpty();

    List<Run> runs = cases.stream().flatMap(c -> c.runs().stream()).toList();
    List<Build> builds =
        Stream.of("javac", "ECJ").parallel().map(name -> build(name, files, cases)).toList();
    List<Monitored> forks =
        builds.parallelStream()
            .flatMap(build -> MONITORS.stream().map(monitor -> Monitored.of(build, monitor, runs)))
            .toList();

    Runner runner = Runner.monitored(builds.get(0).classes(), Mode.INTERVAL).hot();
    Monitored hot = new Monitored(builds.get(0), Mode.INTERVAL, runner, runner.run(runs));
    return cases.stream()
        .flatMap(
            c ->
                Stream.concat(
                    MONITORS.stream().map(monitor -> test(c, monitor, forks)),
                    Stream.of(
                        dynamicTest(c + " [hot]", () -> check(c, hot, /* mustPass= */ false)))));
  }

  private DynamicTest test(Case c, Mode monitor, List<Monitored> forks) {
    return dynamicTest(
        c + " [" + Runner.nameOf(monitor) + "]",
        () ->
            forks.stream()
                .filter(f -> f.monitor() == monitor)
                .forEach(f -> check(c, f, c.mustPass(monitor))));
  }

  private void check(Case c, Monitored fork, boolean mustPass) {
    Map<Run, Outcome> monitored = fork.outcomes();
    Truth truth = fork.build().truth(c);
    if (c.leak() || c.safeFrom() != null) {
      assertThat(truth.leaks())
          .as("whether %s leaks without the agent, as against its comment", c)
          .isEqualTo(c.leak());
      assertThat(truth.finished()).as("the runs of %s that return", c).isNotEmpty();
    }
    Optional<Truth.Problem> problem =
        mustPass ? truth.different(monitored) : truth.unsound(monitored);
    if (problem.isPresent()) {
      String report =
          reports++ < MOST_REPORTS
              ? fork.runner().narrate(List.of(problem.get().run()))
              : "for the agent's report, run with -Difmon.cases=" + c;
      throw new AssertionError(
          "%s [%s, %s]: %s\n%s"
              .formatted(
                  c,
                  Runner.nameOf(fork.monitor()),
                  fork.build().compiler(),
                  problem.get(),
                  report));
    }
  }

  private static Build build(String compiler, List<CaseFile> files, List<Case> cases) {
    Compilation compilation =
        compiler.equals("ECJ") ? Compilation.ecj().withoutDebugInformation() : Compilation.javac();
    files.forEach(file -> compilation.files(file.path()));
    cases.forEach(c -> compilation.source(c.entryClass(), c.entrySource()));
    Path classes = compilation.into(folder.resolve(compiler));
    List<Run> runs = cases.stream().flatMap(Case::plainRuns).toList();
    // The truth comes from whole classes, so a case that pruning changes would fail.
    Map<Run, Outcome> plain = Runner.plain(classes).run(runs);
    files.forEach(file -> Pruner.writeCopies(file, classes));
    return new Build(compiler, classes, plain);
  }

  private static List<CaseFile> files() throws IOException {
    try (Stream<Path> paths = Files.list(Jars.fixture("cases"))) {
      return paths
          .filter(path -> path.toString().endsWith(".java"))
          .sorted()
          .map(CaseFile::new)
          .filter(CasesIT::picked)
          .toList();
    }
  }

  private static boolean picked(CaseFile file) {
    return picks().isEmpty()
        || picks().stream().anyMatch(pick -> (pick + ".").startsWith(file.name() + "."));
  }

  private static boolean picked(Case c) {
    return picks().isEmpty() || picks().contains(c.file()) || picks().contains(c.toString());
  }

  private static List<String> picks() {
    String picks = System.getProperty("ifmon.cases", "");
    return picks.isEmpty() ? List.of() : List.of(picks.split(","));
  }
}
