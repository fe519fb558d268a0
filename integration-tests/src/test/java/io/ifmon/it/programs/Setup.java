package io.ifmon.it.programs;

import io.ifmon.Mode;
import io.ifmon.it.runs.Runner;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The agent's options for one JVM. No sink is on, so the only fault is the one after {@code f} has
 * returned, which the program cannot catch.
 *
 * @param log {@code onFault=log}
 * @param hot see {@link Runner#hot}
 */
record Setup(Mode monitor, boolean log, String flows, boolean hot) {
  /** Each monitor, throwing and logging, and the closed forms of hot joins. */
  static final List<Setup> ALL =
      Stream.concat(
              Stream.of(false, true)
                  .flatMap(
                      log -> Arrays.stream(Mode.values()).map(mode -> new Setup(mode, log, "all"))),
              Stream.of(new Setup(Mode.INTERVAL, false, "all", true)))
          .toList();

  Setup(Mode monitor, boolean log, String flows) {
    this(monitor, log, flows, false);
  }

  static Setup throwing(Mode monitor) {
    return new Setup(monitor, false, "all");
  }

  Runner runner(Path classes) {
    Runner runner = Runner.monitored(classes, monitor, "sinks=none", onFault(), "flows=" + flows);
    return hot ? runner.hot() : runner;
  }

  private String onFault() {
    return log ? "onFault=log" : "onFault=throw";
  }

  @Override
  public String toString() {
    return "monitor=" + Runner.nameOf(monitor) + "," + onFault() + (hot ? ", hot" : "");
  }
}
