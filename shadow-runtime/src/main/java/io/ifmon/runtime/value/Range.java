package io.ifmon.runtime.value;

import org.jspecify.annotations.Nullable;

/** A non-empty interval of integers. A float or double is its bits, known exactly or not at all. */
public record Range(long low, long high) implements Value {
  public static final Range INT = new Range(Integer.MIN_VALUE, Integer.MAX_VALUE);
  public static final Range LONG = new Range(Long.MIN_VALUE, Long.MAX_VALUE);
  public static final Range BOOLEAN = new Range(0, 1);
  public static final Range NATURAL = new Range(0, Integer.MAX_VALUE);

  public static Range exactly(long value) {
    return new Range(value, value);
  }

  /** Every value of the type with this descriptor letter. */
  public static Range of(char type) {
    return switch (type) {
      case 'I' -> INT;
      case 'B' -> new Range(Byte.MIN_VALUE, Byte.MAX_VALUE);
      case 'C' -> new Range(0, Character.MAX_VALUE);
      case 'S' -> new Range(Short.MIN_VALUE, Short.MAX_VALUE);
      case 'Z' -> BOOLEAN;
      default -> LONG;
    };
  }

  public boolean isSingleton() {
    return low == high;
  }

  public boolean contains(long value) {
    return low <= value && value <= high;
  }

  public boolean contains(Range other) {
    return low <= other.low && other.high <= high;
  }

  public Range hull(Range other) {
    return contains(other) ? this : new Range(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** The intersection, or null if it is empty. */
  public @Nullable Range meet(long from, long to) {
    long l = Math.max(low, from);
    long h = Math.min(high, to);
    return l > h ? null : new Range(l, h);
  }
}
