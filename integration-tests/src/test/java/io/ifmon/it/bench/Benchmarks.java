package io.ifmon.it.bench;

import io.ifmon.it.support.Jars;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs the benchmarks and prints ratios. Each round runs every set-up once, so that they
 * interleave.
 */
public final class Benchmarks {
  static final List<String> MONITORS = list("ifmon.monitors");
  static final int ROUNDS = Integer.getInteger("ifmon.rounds");

  private static final List<String> COMPARED_WITH_PEERS =
      List.of("arithmetic", "sieve", "objects", "recursion", "collections");

  private Benchmarks() {}

  private static List<String> list(String property) {
    return List.of(System.getProperty(property).split(","));
  }

  public static void main(String[] args) throws Exception {
    Path folder =
        Files.createTempDirectory(Jars.root().resolve("integration-tests/target"), "bench");
    System.out.printf(
        "JDK %s, %d cores, medians of %d rounds%n",
        Runtime.version(), Runtime.getRuntime().availableProcessors(), ROUNDS);
    for (String group : list("ifmon.benchmarks")) {
      switch (group) {
        case "kernels" -> kernels();
        case "start" -> Processes.start(folder);
        case "h2" -> Processes.database();
        case "summaries" -> Processes.summaries(folder);
        case "service" -> Processes.service();
        case "scaling" -> Scaling.run(folder);
        default -> throw new IllegalArgumentException("no benchmarks are called " + group);
      }
    }
  }

  private static void kernels() throws RunnerException {
    Comparison times = new Comparison("Kernels (ms)");
    for (int round = 0; round < ROUNDS; round++) {
      for (String kernel : list("ifmon.kernels")) {
        times.add(kernel, "plain", time(kernel, /* secret= */ false));
        for (String monitor : MONITORS) {
          String agent = "-javaagent:" + Jars.agent() + "=exclude=*jmh*,monitor=" + monitor;
          times.add(kernel, monitor + " public", time(kernel, /* secret= */ false, agent));
          times.add(kernel, monitor + " secret", time(kernel, /* secret= */ true, agent));
        }
      }
    }
    times.print(COMPARED_WITH_PEERS);
  }

  private static double time(String kernel, boolean secret, String... flags)
      throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(KernelBenchmark.class.getName())
                .param("kernel", kernel)
                .param("secret", String.valueOf(secret))
                .jvmArgs(flags)
                // A growing heap's page faults would outweigh a kernel that allocates.
                .jvmArgsAppend("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .forks(1)
                .warmupIterations(1)
                .warmupTime(TimeValue.milliseconds(1500))
                .measurementIterations(3)
                .measurementTime(TimeValue.milliseconds(150))
                .shouldFailOnError(true)
                .output(Jars.root().resolve("integration-tests/target/jmh.log").toString())
                .build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getPercentile(50);
  }
}
