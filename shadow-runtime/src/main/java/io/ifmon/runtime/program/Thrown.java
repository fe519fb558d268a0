package io.ifmon.runtime.program;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Sets of exception classes, as bits. Classes that programs throw get a bit when first met. */
public final class Thrown {
  public static final long NULL = 1;
  public static final long BOUNDS = 1 << 1;
  public static final long ARITHMETIC = 1 << 2;
  public static final long CAST = 1 << 3;
  public static final long SIZE = 1 << 4;
  public static final long STORE = 1 << 5;

  /** Any subclass of {@link RuntimeException}. */
  public static final long UNCHECKED = 1 << 6;

  /** Any throwable. */
  public static final long ANY = 1 << 7;

  /** For each bit, the internal names of its class and the superclasses. */
  private static final List<List<String>> lineages = new CopyOnWriteArrayList<>();

  static {
    exactly(NullPointerException.class);
    exactly(ArrayIndexOutOfBoundsException.class);
    exactly(ArithmeticException.class);
    exactly(ClassCastException.class);
    exactly(NegativeArraySizeException.class);
    exactly(ArrayStoreException.class);
    lineages.add(lineage(RuntimeException.class));
    lineages.add(lineage(Throwable.class));
  }

  private Thrown() {}

  /** The set of this class alone, or {@link #ANY} once the bits have run out. */
  public static synchronized long exactly(Class<?> type) {
    List<String> lineage = lineage(type);
    int bit = lineages.indexOf(lineage);
    if (bit < 0 && lineages.size() < Long.SIZE) {
      bit = lineages.size();
      lineages.add(lineage);
    }
    return bit < 0 ? ANY : 1L << bit;
  }

  /** The members of the set that a handler for this class is certain to catch. */
  public static long alwaysCaught(long set, @Nullable String handled) {
    if (handled == null) {
      return set;
    }
    long caught = 0;
    for (long rest = set; rest != 0; rest &= rest - 1) {
      if (lineages.get(Long.numberOfTrailingZeros(rest)).contains(handled)) {
        caught |= Long.lowestOneBit(rest);
      }
    }
    return caught;
  }

  private static List<String> lineage(Class<?> type) {
    List<String> names = new ArrayList<>();
    for (Class<?> c = type; c != null; c = c.getSuperclass()) {
      names.add(c.getName().replace('.', '/'));
    }
    return names;
  }
}
