package io.ifmon.it.bench;

import io.ifmon.it.staging.Server;
import io.ifmon.it.staging.Shop;
import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Jvm;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What ten times the method size, classes, array length or requests costs under the agent. */
final class Scaling {
  private static final String MAIN =
      """
      public class Main {
        static int count;
        public static void main(String[] args) {
          int h = io.ifmon.Flow.secret(1);
          Work.warm(h);
          long start = System.nanoTime();
          int result = Large.run(h);
          System.out.println((System.nanoTime() - start) / 1e6);
          try {
            io.ifmon.Flow.assertAgree(result);
          } catch (io.ifmon.SecurityFault labelled) {
            return;
          }
          System.exit(1);
        }
      }
      class Work { static void warm(int h) { if (h > 0) Main.count++; } }
      """;

  private Scaling() {}

  private static String repeated(int times, IntFunction<String> text) {
    return IntStream.range(0, times).mapToObj(text).collect(Collectors.joining("\n"));
  }

  private static String large(String body) {
    return MAIN + "class Large { static int run(int h) { int x = 0; " + body + " return x; } }\n";
  }

  static void run(Path folder) throws Exception {
    Map<String, IntFunction<String>> programs = new LinkedHashMap<>();
    programs.put(
        "method size", n -> large(repeated(30 * n, i -> "if (h > " + i + ") Main.count = x++;")));
    programs.put(
        "classes",
        n ->
            large(repeated(50 * n, i -> "x += C" + i + ".f(h);"))
                + repeated(
                    50 * n,
                    i -> "class C" + i + " { static int f(int h) { return h > 0 ? 1 : 2; } }"));
    programs.put(
        "array length",
        n ->
            large(
                "int[] a = new int["
                    + 1_000_000 * n
                    + "]; for (int i = 0; i < a.length; i++) { a[i] = i; a[(h + i) % a.length]++; } x = a[0];"));
    Comparison times = new Comparison("Scaling (ms)");
    for (Map.Entry<String, IntFunction<String>> program : programs.entrySet()) {
      Map<Integer, Path> builds = new LinkedHashMap<>();
      for (int size : List.of(1, 10)) {
        builds.put(
            size,
            Compilation.javac()
                .source("Main", program.getValue().apply(size))
                .into(folder.resolve(program.getKey() + size)));
      }
      for (int round = 0; round < Benchmarks.ROUNDS; round++) {
        builds.forEach(
            (size, classes) ->
                times.add(
                    program.getKey(),
                    "size " + size,
                    Double.parseDouble(
                        Jvm.withAgent("").classPath(classes).run("Main").succeeded().out())));
      }
    }
    requests(times);
    times.print(List.of());
  }

  private static void requests(Comparison times) throws Exception {
    try (Server shop = Shop.start(Jvm.withAgent("policy=" + Shop.policy()))) {
      Shop.load(shop.client(), 5000, 4);
      for (int size : List.of(1, 10)) {
        long start = System.nanoTime();
        Shop.load(shop.client(), 2000 * size, 4);
        times.add("requests", "size " + size, (System.nanoTime() - start) / 1e6);
      }
    }
  }
}
