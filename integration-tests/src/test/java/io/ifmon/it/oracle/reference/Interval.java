package io.ifmon.it.oracle.reference;

import io.ifmon.it.oracle.language.Operator;

/** The integers from {@code low} to {@code high}; empty if they cross. */
record Interval(long low, long high) {
  static final Interval TOP = new Interval(Integer.MIN_VALUE, Integer.MAX_VALUE);

  static Interval of(int value) {
    return new Interval(value, value);
  }

  boolean isEmpty() {
    return low > high;
  }

  Interval meet(Interval other) {
    return new Interval(Math.max(low, other.low), Math.min(high, other.high));
  }

  Interval join(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** Exact on single values. Otherwise only sums, differences and products that cannot wrap. */
  Interval apply(Operator operator, Interval right) {
    if (low == high && right.low == right.high) {
      return of(operator.apply((int) low, (int) right.low));
    }
    Interval unbounded =
        switch (operator) {
          case PLUS -> new Interval(low + right.low, high + right.high);
          case MINUS -> new Interval(low - right.high, high - right.low);
          case TIMES -> times(right.low).join(times(right.high));
          default -> TOP;
        };
    return unbounded.meet(TOP).equals(unbounded) ? unbounded : TOP;
  }

  private Interval times(long factor) {
    return new Interval(
        Math.min(low * factor, high * factor), Math.max(low * factor, high * factor));
  }
}
