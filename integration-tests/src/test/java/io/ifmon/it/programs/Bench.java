package io.ifmon.it.programs;

import static java.util.stream.Collectors.toMap;

import io.ifmon.it.programs.grammar.Program;
import io.ifmon.it.runs.Outcome;
import io.ifmon.it.runs.Run;
import io.ifmon.it.runs.Runner;
import io.ifmon.it.runs.Truth;
import io.ifmon.it.support.Compilation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Compiles programs and runs each on every secret, without the agent and with it. */
final class Bench {
  private static final List<Integer> SECRETS = List.of(-1, 0, 1, 2, 5);

  private final Path folder;
  private final AtomicInteger builds = new AtomicInteger();

  Bench(Path folder) {
    this.folder = folder;
  }

  /** One compiler run, one plain JVM, and one JVM for each setup. */
  List<Result> run(List<Program> programs, List<Setup> setups) {
    Path classes = compile(programs);
    List<List<Run>> runs =
        IntStream.range(0, programs.size()).mapToObj(i -> runs(programs.get(i), i)).toList();
    List<Run> all = runs.stream().flatMap(List::stream).toList();
    Map<Run, Outcome> plain = Runner.plain(classes).run(all);
    for (int i = 0; i < programs.size(); i++) {
      if (runs.get(i).stream().map(plain::get).anyMatch(Outcome.DIED::equals)) {
        throw new AssertionError("this dies without the agent:\n" + programs.get(i).source("P"));
      }
    }
    Map<Setup, Map<Run, Outcome>> monitored =
        setups.parallelStream().collect(toMap(s -> s, s -> s.runner(classes).run(all)));
    return IntStream.range(0, programs.size())
        .mapToObj(i -> new Result(programs.get(i), new Truth(runs.get(i), plain), monitored))
        .toList();
  }

  /** What the agent reports on the program's runs. */
  String narrate(Program program, Setup setup) {
    return setup.runner(compile(List.of(program))).narrate(runs(program, 0));
  }

  private Path compile(List<Program> programs) {
    String compiler = System.getProperty("ifmon.compiler", "javac");
    Compilation compilation =
        switch (compiler) {
          case "javac" -> Compilation.javac();
          case "ecj" -> Compilation.ecj();
          default ->
              throw new IllegalArgumentException("ifmon.compiler is javac or ecj, not " + compiler);
        };
    for (int i = 0; i < programs.size(); i++) {
      compilation.source("cases.P" + i, programs.get(i).source("P" + i));
    }
    return compilation.into(folder.resolve("build" + builds.getAndIncrement()));
  }

  private static List<Run> runs(Program program, int index) {
    return SECRETS.stream()
        .map(h -> new Run("cases.P" + index, "run", program.needsFreshLoader(), List.of(h)))
        .toList();
  }
}
