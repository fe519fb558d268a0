package io.ifmon.it.oracle;

import static java.util.stream.Collectors.toMap;

import io.ifmon.it.oracle.language.Block;
import io.ifmon.it.runs.Outcome;
import io.ifmon.it.runs.Run;
import io.ifmon.it.runs.Runner;
import io.ifmon.it.support.Compilation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The packaged agent as a subject: javac compiles the trials, and each monitor gets a JVM. */
final class Agent implements Subject {
  private final Path folder;
  private final String flows;
  private int builds;

  /** Builds go in the folder; {@code flows} is the value of the agent's option. */
  Agent(Path folder, String flows) {
    this.folder = folder;
    this.flows = flows;
  }

  private record Build(Path classes, List<Run> runs) {}

  @Override
  public List<Map<Monitor, Outcome>> run(List<Trial> trials, List<Monitor> monitors) {
    Build build = compile(trials);
    Map<Monitor, Map<Run, Outcome>> outcomes =
        monitors.parallelStream().collect(toMap(m -> m, m -> runner(build, m).run(build.runs())));
    return build.runs().stream()
        .map(run -> monitors.stream().collect(toMap(m -> m, m -> outcomes.get(m).get(run))))
        .toList();
  }

  /** How each trial ends in a JVM without the agent. */
  List<Outcome> runPlain(List<Trial> trials) {
    Build build = compile(trials);
    return build.runs().stream().map(Runner.plain(build.classes()).run(build.runs())::get).toList();
  }

  /** What the agent reports on this trial. */
  String narrate(Trial trial, Monitor monitor) {
    Build build = compile(List.of(trial));
    return runner(build, monitor).narrate(build.runs());
  }

  private Runner runner(Build build, Monitor monitor) {
    Runner runner =
        Runner.monitored(build.classes(), monitor.mode(), monitor.alignment(), "flows=" + flows);
    return monitor.hot() ? runner.hot() : runner;
  }

  private Build compile(List<Trial> trials) {
    Compilation javac = Compilation.javac();
    Map<Block, String> names = new HashMap<>();
    List<Run> runs = new ArrayList<>();
    for (Trial trial : trials) {
      if (!names.containsKey(trial.program())) {
        String name = "P" + names.size();
        names.put(trial.program(), name);
        javac.source("cases." + name, trial.source(name));
      }
      runs.add(
          new Run("cases." + names.get(trial.program()), "run", false, trial.major().inputs()));
    }
    return new Build(javac.into(folder.resolve("build" + builds++)), runs);
  }
}
