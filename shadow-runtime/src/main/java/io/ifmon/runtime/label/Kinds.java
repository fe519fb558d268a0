package io.ifmon.runtime.label;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each kind of secret a bit, and each set of kinds that occurs a small number. */
public final class Kinds {
  /** The kind of a secret that names none. */
  public static final String DEFAULT = "secret";

  static final int SETS = 1 << 10;
  private static final int SHARED = 63;
  private static final int EVERY_KIND = SETS - 1;

  private static final Map<String, Integer> bits = new HashMap<>();
  private static final Map<Long, Integer> numbers = new HashMap<>();
  private static final long[] sets = new long[SETS];

  static {
    sets[EVERY_KIND] = -1L;
  }

  private Kinds() {}

  /** The kind's bit. Kinds past the 63rd share the last one. */
  static synchronized long bit(String kind) {
    Integer bit = bits.get(kind);
    if (bit == null) {
      bit = Math.min(bits.size(), SHARED);
      if (bit < SHARED) {
        bits.put(kind, bit);
      }
    }
    return 1L << bit;
  }

  /** The kinds that a sink lets through. The shared bit never passes, as it may be any kind. */
  public static long allowed(List<String> kinds) {
    long set = 0;
    for (String kind : kinds) {
      set |= bit(kind);
    }
    return set & ~(1L << SHARED);
  }

  static synchronized int number(long set) {
    Integer number = numbers.get(set);
    if (number == null) {
      number = numbers.size() + 1;
      if (number >= EVERY_KIND) {
        return EVERY_KIND;
      }
      sets[number] = set;
      numbers.put(set, number);
    }
    return number;
  }

  static long set(int number) {
    long set = sets[number];
    return set != 0 || number == 0 ? set : published(number);
  }

  private static synchronized long published(int number) {
    return sets[number];
  }
}
