package io.ifmon.runtime.value;

import io.ifmon.runtime.program.Op;
import java.util.Arrays;

/**
 * Java's primitive operators on intervals. Each result contains every value that the operator can
 * give on members of the operands, wrap-around included, and is exact on singletons.
 */
public final class Arithmetic {
  private Arithmetic() {}

  /** A binary operator on operands of this type. A zero divisor contributes nothing. */
  public static Range apply(Op op, char type, Range a, Range b) {
    if (type == 'F' || type == 'D') {
      return a.isSingleton() && b.isSingleton() ? floating(op, type, a.low(), b.low()) : Range.LONG;
    }
    if (a.isSingleton() && b.isSingleton() && !((op == Op.DIV || op == Op.REM) && b.low() == 0)) {
      return Range.exactly(exact(op, type, a.low(), b.low()));
    }
    try {
      return wrap(type, unbounded(op, type, a, b));
    } catch (ArithmeticException overflow) {
      return Range.of(type);
    }
  }

  /** The operator on two ints or longs. A divisor is not zero. */
  public static long exact(Op op, char type, long a, long b) {
    int distance = (int) b & (type == 'I' ? 31 : 63);
    long result =
        switch (op) {
          case ADD -> a + b;
          case SUB -> a - b;
          case MUL -> a * b;
          case DIV -> a / b;
          case REM -> a % b;
          case AND -> a & b;
          case OR -> a | b;
          case XOR -> a ^ b;
          case SHL -> a << distance;
          case SHR -> a >> distance;
          case USHR -> (type == 'I' ? a & 0xFFFF_FFFFL : a) >>> distance;
          default -> throw new IllegalArgumentException(op.name());
        };
    return type == 'I' ? (int) result : result;
  }

  private static Range unbounded(Op op, char type, Range a, Range b) {
    Range all = Range.of(type);
    return switch (op) {
      case ADD ->
          type == 'J' && overflows(a, b)
              ? all
              : new Range(Math.addExact(a.low(), b.low()), Math.addExact(a.high(), b.high()));
      case SUB ->
          type == 'J' && overflows(a, b)
              ? all
              : new Range(
                  Math.subtractExact(a.low(), b.high()), Math.subtractExact(a.high(), b.low()));
      case MUL ->
          isZero(a) || isZero(b)
              ? Range.exactly(0)
              : type == 'J' && overflows(a, b) ? all : product(a, b);
      case DIV -> quotient(a, b);
      case REM -> remainder(a, b);
      case AND ->
          a.low() >= 0 || b.low() >= 0
              ? new Range(
                  0,
                  Math.min(
                      a.low() >= 0 ? a.high() : Long.MAX_VALUE,
                      b.low() >= 0 ? b.high() : Long.MAX_VALUE))
              : all;
      case OR, XOR ->
          a.low() >= 0 && b.low() >= 0
              ? new Range(op == Op.OR ? Math.max(a.low(), b.low()) : 0, mask(a.high() | b.high()))
              : all;
      default -> shift(op, type, a, b);
    };
  }

  /** Spares the common case of an unknown long the cost of an exception. */
  private static boolean overflows(Range a, Range b) {
    return (a.contains(Range.LONG) && !isZero(b)) || (b.contains(Range.LONG) && !isZero(a));
  }

  private static boolean isZero(Range range) {
    return range.low() == 0 && range.high() == 0;
  }

  private static long mask(long value) {
    return value == 0 ? 0 : -1L >>> Long.numberOfLeadingZeros(value);
  }

  private static Range product(Range a, Range b) {
    return spanning(
        Math.multiplyExact(a.low(), b.low()),
        Math.multiplyExact(a.low(), b.high()),
        Math.multiplyExact(a.high(), b.low()),
        Math.multiplyExact(a.high(), b.high()));
  }

  private static Range quotient(Range a, Range b) {
    if (a.low() == Long.MIN_VALUE && b.contains(-1)) {
      return Range.LONG;
    }
    Range result = null;
    for (Range d : Arrays.asList(b.meet(Long.MIN_VALUE, -1), b.meet(1, Long.MAX_VALUE))) {
      if (d != null) {
        Range part =
            spanning(
                a.low() / d.low(), a.low() / d.high(), a.high() / d.low(), a.high() / d.high());
        result = result == null ? part : result.hull(part);
      }
    }
    return result == null ? Range.LONG : result;
  }

  private static Range remainder(Range a, Range b) {
    long bound =
        b.low() == Long.MIN_VALUE
            ? Long.MAX_VALUE
            : Math.max(Math.max(Math.abs(b.low()), Math.abs(b.high())) - 1, 0);
    if (a.low() >= 0 && b.low() > a.high()) {
      return a;
    }
    return new Range(
        Math.max(Math.min(a.low(), 0), -bound), Math.min(Math.max(a.high(), 0), bound));
  }

  private static Range shift(Op op, char type, Range a, Range b) {
    if (!b.isSingleton()) {
      return isZero(a)
          ? a
          : op == Op.SHR || (op == Op.USHR && a.low() >= 0)
              ? a.hull(Range.exactly(a.low() < 0 ? -1 : 0))
              : Range.of(type);
    }
    int distance = (int) b.low() & (type == 'I' ? 31 : 63);
    if (op == Op.SHL) {
      return distance == 63 ? Range.LONG : product(a, Range.exactly(1L << distance));
    }
    if (op == Op.SHR || a.low() >= 0 || distance == 0) {
      return new Range(a.low() >> distance, a.high() >> distance);
    }
    return new Range(0, exact(Op.USHR, type, -1, distance));
  }

  private static Range spanning(long a, long b, long c, long d) {
    return new Range(
        Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
  }

  /**
   * The interval as the type holds it: shifted if it wraps as one piece, and otherwise anything.
   */
  private static Range wrap(char type, Range exact) {
    Range all = Range.of(type);
    if (all.contains(exact)) {
      return exact;
    }
    long low = narrow(type, exact.low());
    long high = narrow(type, exact.high());
    return low <= high && high - low == exact.high() - exact.low() ? new Range(low, high) : all;
  }

  public static long narrow(char type, long value) {
    return switch (type) {
      case 'B' -> (byte) value;
      case 'C' -> (char) value;
      case 'S' -> (short) value;
      case 'Z' -> value & 1;
      case 'I' -> (int) value;
      default -> value;
    };
  }

  public static Range negate(char type, Range a) {
    if (type == 'F' || type == 'D') {
      return a.isSingleton() ? real(type, -value(type, a.low())) : Range.LONG;
    }
    return apply(Op.SUB, type, Range.exactly(0), a);
  }

  public static Range convert(char from, char to, Range a) {
    boolean toReal = to == 'F' || to == 'D';
    if (from != 'F' && from != 'D' && !toReal) {
      return wrap(to, a);
    }
    if (!a.isSingleton()) {
      return Range.of(to);
    }
    if (from == 'I' || from == 'J') {
      return to == 'F' ? real(to, (float) a.low()) : real(to, (double) a.low());
    }
    double value = value(from, a.low());
    return toReal ? real(to, value) : Range.exactly(to == 'J' ? (long) value : (int) value);
  }

  /** -1, 0 or 1, as {@code lcmp} and its kin give. */
  public static Range compare(char type, Range a, Range b, long unordered) {
    if (type == 'J') {
      return new Range(Long.compare(a.low(), b.high()), Long.compare(a.high(), b.low()));
    }
    if (!a.isSingleton() || !b.isSingleton()) {
      return new Range(-1, 1);
    }
    double x = value(type, a.low());
    double y = value(type, b.low());
    return Range.exactly(x < y ? -1 : x > y ? 1 : x == y ? 0 : unordered);
  }

  private static Range floating(Op op, char type, long a, long b) {
    double x = value(type, a);
    double y = value(type, b);
    // A double holds each float operation's result closely enough to round it correctly.
    return real(
        type,
        switch (op) {
          case ADD -> x + y;
          case SUB -> x - y;
          case MUL -> x * y;
          case DIV -> x / y;
          default -> x % y;
        });
  }

  private static double value(char type, long bits) {
    return type == 'F' ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
  }

  private static Range real(char type, double value) {
    // The bits of a computed NaN depend on the processor.
    if (Double.isNaN(value)) {
      return Range.LONG;
    }
    return Range.exactly(
        type == 'F' ? Float.floatToRawIntBits((float) value) : Double.doubleToRawLongBits(value));
  }
}
