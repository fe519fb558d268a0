package io.ifmon.it.runs;

import io.ifmon.Mode;
import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes many runs in one forked JVM. The programs are in package {@code cases}. */
public final class Runner {
  private static final int MOST_DEATHS = 5;

  private final Path classes;
  private final @Nullable String options;
  private final String[] flags;

  private Runner(Path classes, @Nullable String options, String... flags) {
    this.flags = flags;
    this.classes = classes;
    this.options = options;
  }

  /** Without the agent. */
  public static Runner plain(Path classes) {
    return new Runner(classes, null);
  }

  /** Under the agent, which tracks the programs and not the runner. */
  public static Runner monitored(Path classes, Mode monitor, String... more) {
    List<String> options = new ArrayList<>();
    options.add("monitor=" + nameOf(monitor) + ",include=cases.*,exclude=io.ifmon.it.*");
    options.addAll(List.of(more));
    return new Runner(classes, String.join(",", options));
  }

  /** As if every branch had been joined so often that only its closed forms are used. */
  public Runner hot() {
    return new Runner(classes, options, "-Dio.ifmon.internal.patience=0");
  }

  /** The monitor's name among the agent's options. */
  public static String nameOf(Mode monitor) {
    return monitor.name().toLowerCase(Locale.ROOT);
  }

  /** Makes the runs in order. After one that kills the JVM, the rest go on in a new one. */
  public Map<Run, Outcome> run(List<Run> runs) {
    List<Outcome> outcomes = new ArrayList<>();
    for (int deaths = 0; outcomes.size() < runs.size(); deaths++) {
      Exit exit = fork(runs.subList(outcomes.size(), runs.size()), false, outcomes);
      if (outcomes.size() == runs.size()) {
        exit.succeeded();
      } else if (deaths == MOST_DEATHS) {
        throw new AssertionError(
            "the JVM keeps dying at " + runs.get(outcomes.size()) + "\n" + exit);
      } else {
        outcomes.add(Outcome.DIED);
      }
    }
    Map<Run, Outcome> byRun = new HashMap<>();
    for (int i = 0; i < runs.size(); i++) {
      byRun.put(runs.get(i), outcomes.get(i));
    }
    return byRun;
  }

  /**
   * Makes the runs in a JVM of their own, where no report is folded into another program's, and
   * returns the agent's reports with each run's outcome.
   */
  public String narrate(List<Run> runs) {
    return "alone, with " + options + ":\n" + fork(runs, true, new ArrayList<>()).err();
  }

  private Exit fork(List<Run> runs, boolean narrate, List<Outcome> outcomes) {
    try {
      Path folder = Files.createTempDirectory(classes.getParent(), "fork");
      Path in = Files.write(folder.resolve("runs"), runs.stream().map(Run::line).toList());
      Path out = folder.resolve("outcomes");
      Exit exit =
          (options == null ? Jvm.plain() : Jvm.withAgent(options))
              .shortLived()
              .flags(flags)
              .classPath(Jars.locationOf(RunnerMain.class))
              .directory(folder)
              .timeout(Duration.ofHours(1)) // RunnerMain ends a run that hangs.
              .run(RunnerMain.class.getName(), "" + classes, "" + in, "" + out, "" + narrate);
      if (!Files.exists(out)) {
        throw new AssertionError("the JVM did not start: " + exit);
      }
      Files.readAllLines(out).forEach(line -> outcomes.add(new Outcome(line)));
      return exit;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
