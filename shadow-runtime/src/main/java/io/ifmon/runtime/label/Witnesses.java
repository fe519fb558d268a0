package io.ifmon.runtime.label;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the lists of trails that labels refer to. Number 0 has none: the table was full. */
final class Witnesses {
  static final int CAPACITY = 1 << 16;

  private static final List<List<Trail>> table = new ArrayList<>(List.of(List.of()));
  private static final Map<List<Trail>, Integer> numbers = new HashMap<>();

  private Witnesses() {}

  /** The number of these trails, or the fallback if there is no room for them. */
  static synchronized int number(List<Trail> trails, int fallback) {
    Integer known = numbers.get(trails);
    if (known != null) {
      return known;
    }
    // Mixtures of kinds multiply, so they may not crowd out plain sources.
    if (table.size() >= (trails.size() > 1 ? CAPACITY / 2 : CAPACITY)) {
      return fallback;
    }
    numbers.put(trails, table.size());
    table.add(trails);
    return table.size() - 1;
  }

  static synchronized List<Trail> trails(int number) {
    return table.get(number);
  }
}
