package io.ifmon.it.bench;

import io.ifmon.it.staging.Server;
import io.ifmon.it.staging.Shop;
import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.function.Supplier;

/** The benchmarks that time whole JVMs. */
final class Processes {
  private static final Path H2 = Jars.locationOf(org.h2.Driver.class);
  private static final Path OWN = Jars.locationOf(Database.class);
  private static final String ALL_OF_H2 = "include=org.h2.*,";
  private static final String ROWS = "100000";
  private static final int SHORT_RUNS = 5;
  private static final int WARM_UP_TURNS = 90;
  private static final int TURNS = 25;
  private static final int REQUESTS = 2_000;
  private static final int CLIENTS = 4;

  private Processes() {}

  /** A plain JVM, and one for each monitor with these options before the monitor's. */
  private static Map<String, Supplier<Jvm>> setups(String options) {
    Map<String, Supplier<Jvm>> setups = new LinkedHashMap<>(Map.of("plain", Jvm::plain));
    Benchmarks.MONITORS.forEach(
        monitor -> setups.put(monitor, () -> Jvm.withAgent(options + "monitor=" + monitor)));
    return setups;
  }

  static double millis(Supplier<Exit> run) {
    long start = System.nanoTime();
    run.get().succeeded();
    return (System.nanoTime() - start) / 1e6;
  }

  static void start(Path folder) {
    String source =
        "public class Hello { public static void main(String[] a) { System.out.println(1); } }";
    Path classes = Compilation.javac().source("Hello", source).into(folder.resolve("hello"));
    Comparison times = new Comparison("Start-up (ms)");
    for (int run = 0; run < SHORT_RUNS * Benchmarks.ROUNDS; run++) {
      setups("")
          .forEach(
              (name, jvm) ->
                  times.add(
                      "hello world",
                      name,
                      millis(() -> jvm.get().classPath(classes).run("Hello"))));
    }
    times.print(List.of());
  }

  /** Loading is most of the short run, and little of the long one. */
  static void database() {
    Comparison results = new Comparison("H2 wholly tracked, 100,000 rows");
    Comparison longer = new Comparison("H2 wholly tracked, 1,000,000 rows");
    for (int round = 0; round < Benchmarks.ROUNDS; round++) {
      setups(ALL_OF_H2).forEach((name, jvm) -> database(results, name, jvm.get(), ROWS));
      for (String monitor : Benchmarks.MONITORS) {
        database(results, monitor + " awake", setups(ALL_OF_H2).get(monitor).get(), ROWS, "secret");
      }
      setups(ALL_OF_H2).forEach((name, jvm) -> database(longer, name, jvm.get(), ROWS + "0"));
    }
    results.print(List.of());
    longer.print(List.of());
  }

  private static void database(Comparison results, String setup, Jvm jvm, String... arguments) {
    Exit exit =
        jvm.classPath(OWN, H2)
            .timeout(Duration.ofMinutes(10))
            .run(Database.class.getName(), arguments);
    try (Scanner figures = new Scanner(exit.succeeded().out())) {
      results.add("time (ms)", setup, Double.parseDouble(figures.next()));
      results.add("live heap (MB)", setup, Double.parseDouble(figures.next()));
    }
  }

  static void summaries(Path folder) throws IOException {
    Path summarised = Files.copy(H2, folder.resolve("h2.jar"));
    Jvm.plain().runJar(Jars.agent(), "summarize", summarised.toString()).succeeded();
    Comparison times = new Comparison("Summaries");
    for (int round = 0; round < Benchmarks.ROUNDS; round++) {
      for (Path jar : List.of(H2, summarised)) {
        String setup = jar.equals(H2) ? "computed" : "stored";
        Jvm jvm = Jvm.withAgent("include=org.h2.*").classPath(OWN, jar);
        times.add(
            "H2 to its first row (ms)",
            setup,
            millis(() -> jvm.run(Database.class.getName(), "1")));
        times.add("jar (MB)", setup, Files.size(jar) / 1e6);
      }
    }
    times.print(List.of());
  }

  /**
   * All servers run at once and take the load in turns, since the machine's own speed drifts by
   * more than they differ. The heap is fixed, or the collector's choice of size would decide the
   * memory.
   */
  static void service() throws Exception {
    Shop.jar();
    Comparison results = new Comparison("Spring Boot service");
    for (int round = 0; round < Benchmarks.ROUNDS; round++) {
      Map<String, Server> shops = new LinkedHashMap<>();
      try {
        for (Map.Entry<String, Supplier<Jvm>> setup :
            setups("policy=" + Shop.policy() + ",").entrySet()) {
          long start = System.nanoTime();
          Server shop = Shop.start(setup.getValue().get().flags("-Xms128m", "-Xmx128m"));
          shops.put(setup.getKey(), shop);
          results.add("start-up (ms)", setup.getKey(), (System.nanoTime() - start) / 1e6);
        }
        loadInTurns(shops, WARM_UP_TURNS, new Comparison("Warm-up"));
        loadInTurns(shops, TURNS, results);
        for (Map.Entry<String, Server> shop : shops.entrySet()) {
          double megabytes = residentKilobytes(shop.getValue().fork().process()) / 1e3;
          results.add("resident memory (MB)", shop.getKey(), megabytes);
        }
      } finally {
        for (Server shop : shops.values()) {
          shop.close();
        }
      }
    }
    results.print(List.of());
  }

  private static void loadInTurns(Map<String, Server> shops, int turns, Comparison results)
      throws Exception {
    for (int turn = 0; turn < turns; turn++) {
      for (Map.Entry<String, Server> shop : shops.entrySet()) {
        long start = System.nanoTime();
        int sent = Shop.load(shop.getValue().client(), REQUESTS, CLIENTS);
        double seconds = (System.nanoTime() - start) / 1e9;
        results.add("requests a second", shop.getKey(), sent / seconds);
      }
    }
  }

  private static double residentKilobytes(Process process) throws IOException {
    Process ps = new ProcessBuilder("ps", "-o", "rss=", "-p", Long.toString(process.pid())).start();
    return Double.parseDouble(ps.inputReader().readLine().strip());
  }
}
