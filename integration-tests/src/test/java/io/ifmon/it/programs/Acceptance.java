package io.ifmon.it.programs;

import io.ifmon.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The share of secure programs that each monitor accepts on every secret, as a table. */
final class Acceptance {
  private Acceptance() {}

  static String table(List<Result> results) {
    Map<String, List<Result>> byFeature = new TreeMap<>();
    for (Result result : results) {
      // Every program has the core, which is listed first.
      result.program().features().stream()
          .skip(1)
          .forEach(
              feature -> byFeature.computeIfAbsent(feature, f -> new ArrayList<>()).add(result));
    }
    StringBuilder table = new StringBuilder("Secure programs accepted\n");
    table.append(line("feature", "programs", "leaking", "secure", "dynamic", "mod", "interval"));
    byFeature.forEach((feature, some) -> table.append(row(feature, some)));
    return table.append(row("all", results)).toString();
  }

  private static String row(String name, List<Result> results) {
    List<Result> secure = results.stream().filter(Result::secure).toList();
    return line(
        name,
        results.size(),
        results.stream().filter(result -> result.truth().leaks()).count(),
        secure.size(),
        accepted(secure, Mode.DYNAMIC),
        accepted(secure, Mode.MOD),
        accepted(secure, Mode.INTERVAL));
  }

  private static String accepted(List<Result> secure, Mode monitor) {
    long accepted =
        secure.stream()
            .filter(result -> result.rejection(Setup.throwing(monitor)).isEmpty())
            .count();
    return secure.isEmpty() ? "-" : Math.round(100.0 * accepted / secure.size()) + "%";
  }

  private static String line(Object... cells) {
    return ("%-13s" + "%10s".repeat(cells.length - 1) + "\n").formatted(cells);
  }
}
