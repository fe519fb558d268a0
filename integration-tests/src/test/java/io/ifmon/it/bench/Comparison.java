package io.ifmon.it.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Samples of some measures under several set-ups, of which the first is the baseline. */
final class Comparison {
  private final String title;
  private final Map<String, Map<String, List<Double>>> samples = new LinkedHashMap<>();

  Comparison(String title) {
    this.title = title;
  }

  void add(String measure, String setup, double value) {
    samples
        .computeIfAbsent(measure, unused -> new LinkedHashMap<>())
        .computeIfAbsent(setup, unused -> new ArrayList<>())
        .add(value);
  }

  private static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  /** The baseline's median, and then each other median as a multiple of it. */
  private double[] row(String measure) {
    double[] row = samples.get(measure).values().stream().mapToDouble(Comparison::median).toArray();
    for (int i = 1; i < row.length; i++) {
      row[i] /= row[0];
    }
    return row;
  }

  /** Prints the table, with the geometric mean of these measures' ratios if there are any. */
  void print(List<String> averaged) {
    System.out.printf("%n%-34s", title);
    samples.values().iterator().next().keySet().forEach(setup -> System.out.printf("%17s", setup));
    for (String measure : samples.keySet()) {
      double[] row = row(measure);
      System.out.printf("%n%-34s%17.2f", measure, row[0]);
      for (int i = 1; i < row.length; i++) {
        System.out.printf("%16.2fx", row[i]);
      }
    }
    if (!averaged.isEmpty() && samples.keySet().containsAll(averaged)) {
      System.out.printf("%n%-51s", "geometric mean of the first " + averaged.size());
      for (int i = 1; i < row(averaged.get(0)).length; i++) {
        int column = i;
        double logs =
            averaged.stream().mapToDouble(measure -> Math.log(row(measure)[column])).sum();
        System.out.printf("%16.2fx", Math.exp(logs / averaged.size()));
      }
    }
    System.out.println();
  }
}
