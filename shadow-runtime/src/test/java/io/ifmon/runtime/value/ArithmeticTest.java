package io.ifmon.runtime.value;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.runtime.program.Op;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares the interval operators with Java's own, mostly near where they wrap. */
class ArithmeticTest {
  private static final int ROUNDS = 20_000;
  private static final double[] REALS = {
    0,
    -0.0,
    1,
    -1,
    0.1,
    3,
    1e-45,
    16_777_217,
    3.4e38,
    -1e300,
    3e9,
    -1e19,
    Double.MIN_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NaN
  };

  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource(names = {"ADD", "SUB", "MUL", "DIV", "REM", "SHL", "SHR", "USHR", "AND", "OR", "XOR"})
  void integerOperatorsAreSoundAndExactOnSingletons(Op op) {
    for (int i = 0; i < ROUNDS; i++) {
      char type = i % 2 == 0 ? 'I' : 'J';
      char other = op == Op.SHL || op == Op.SHR || op == Op.USHR ? 'I' : type;
      long x = number(type);
      long y = number(other);
      if (y != 0 || (op != Op.DIV && op != Op.REM)) {
        long expected = type == 'I' ? ints(op, (int) x, (int) y) : longs(op, x, y);
        Range a = around(x, type);
        Range b = around(y, other);
        check(Arithmetic.apply(op, type, a, b), expected, a, b);
      }
    }
  }

  @Test
  void soAreNegationConversionAndComparison() {
    for (int i = 0; i < ROUNDS; i++) {
      int x = (int) number('I');
      long y = number('J');
      long z = number('J');
      Range a = around(x, 'I');
      Range b = around(y, 'J');
      Range c = around(z, 'J');
      check(Arithmetic.negate('I', a), -x, a, a);
      check(Arithmetic.negate('J', b), -y, b, b);
      check(Arithmetic.convert('I', 'B', a), (byte) x, a, a);
      check(Arithmetic.convert('I', 'C', a), (char) x, a, a);
      check(Arithmetic.convert('I', 'S', a), (short) x, a, a);
      check(Arithmetic.convert('I', 'J', a), x, a, a);
      check(Arithmetic.convert('J', 'I', b), y << 32 >> 32, b, b);
      check(Arithmetic.convert('J', 'F', b), Float.floatToRawIntBits((float) y), b, b);
      check(Arithmetic.convert('J', 'D', b), Double.doubleToRawLongBits((double) y), b, b);
      check(Arithmetic.compare('J', b, c, 0), Long.compare(y, z), b, c);
    }
  }

  @Test
  void floatingPointIsExactByBitsButForNaN() {
    for (double x : REALS) {
      float f = (float) x;
      assertThat(Arithmetic.negate('D', bits(x))).isEqualTo(result(-x));
      assertThat(Arithmetic.convert('D', 'F', bits(x))).isEqualTo(result(f));
      assertThat(Arithmetic.convert('D', 'I', bits(x))).isEqualTo(Range.exactly((int) x));
      assertThat(Arithmetic.convert('F', 'J', bits(f))).isEqualTo(Range.exactly((long) f));
      for (double y : REALS) {
        float g = (float) y;
        Op[] ops = {Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.REM};
        double[] doubles = {x + y, x - y, x * y, x / y, x % y};
        float[] floats = {f + g, f - g, f * g, f / g, f % g};
        for (int i = 0; i < ops.length; i++) {
          assertThat(Arithmetic.apply(ops[i], 'D', bits(x), bits(y))).isEqualTo(result(doubles[i]));
          assertThat(Arithmetic.apply(ops[i], 'F', bits(f), bits(g))).isEqualTo(result(floats[i]));
        }
        assertThat(Arithmetic.compare('D', bits(x), bits(y), 1).low() < 0).isEqualTo(x < y);
        assertThat(Arithmetic.compare('D', bits(x), bits(y), -1).low() > 0).isEqualTo(x > y);
      }
    }
  }

  private static void check(Range result, long expected, Range a, Range b) {
    if (!result.contains(expected)
        || (a.isSingleton() && b.isSingleton() && !result.isSingleton())) {
      throw new AssertionError(a + " and " + b + " can give " + expected + ", but gave " + result);
    }
  }

  private long number(char type) {
    long near =
        switch (random.nextInt(5)) {
          case 0 -> 0;
          case 1 -> Range.of(type).low();
          case 2 -> 1L << random.nextInt(64);
          case 3 -> -1L << random.nextInt(64);
          default -> random.nextLong() >> random.nextInt(64);
        };
    long value = near + random.nextInt(7) - 3;
    return type == 'I' ? (int) value : value;
  }

  private Range around(long value, char type) {
    Range range = Range.exactly(value);
    for (int left = random.nextInt(3); left > 0; left--) {
      long close = value + random.nextInt(9) - 4;
      range =
          range.hull(
              Range.exactly(
                  random.nextBoolean() ? number(type) : type == 'I' ? (int) close : close));
    }
    return range;
  }

  private static Range bits(double value) {
    return Range.exactly(Double.doubleToRawLongBits(value));
  }

  private static Range bits(float value) {
    return Range.exactly(Float.floatToRawIntBits(value));
  }

  private static Range result(double value) {
    return Double.isNaN(value) ? Range.LONG : bits(value);
  }

  private static Range result(float value) {
    return Float.isNaN(value) ? Range.LONG : bits(value);
  }

  private static int ints(Op op, int x, int y) {
    return switch (op) {
      case SHL -> x << y;
      case SHR -> x >> y;
      case USHR -> x >>> y;
      default -> (int) longs(op, x, y);
    };
  }

  private static long longs(Op op, long x, long y) {
    return switch (op) {
      case ADD -> x + y;
      case SUB -> x - y;
      case MUL -> x * y;
      case DIV -> x / y;
      case REM -> x % y;
      case SHL -> x << y;
      case SHR -> x >> y;
      case USHR -> x >>> y;
      case AND -> x & y;
      case OR -> x | y;
      default -> x ^ y;
    };
  }
}
