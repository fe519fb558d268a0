package cases;

import java.math.*;
import java.security.*;
import java.time.*;
import java.util.*;

/** Flows through numbers, random numbers and dates. */
public class Numbers {
  static int text(Object o) { return o.toString().hashCode(); }

  // leak
  static int parsingFails(int h) throws Exception {
    try { Byte.parseByte("" + h); return 1; } catch (NumberFormatException e) { return 0; }
  }

  // leak
  static int overflows(int h) throws Exception {
    try { Math.multiplyExact(h, 1 << 30); return 1; } catch (ArithmeticException e) { return 0; }
  }

  // safe from dynamic
  static int arithmeticCannotFail(int h) throws Exception {
    try { Math.floorMod(Math.abs(h), 7); Long.toHexString(h); return 1; } catch (RuntimeException e) { return 0; }
  }

  // leak
  static int bigNumber(int h) throws Exception { return BigInteger.valueOf(h).pow(2).add(BigInteger.ONE).intValue(); }

  // safe from dynamic
  static int moneyCannotFail(int h) throws Exception {
    try { BigDecimal.valueOf(h).multiply(BigDecimal.TEN).setScale(2, RoundingMode.HALF_UP); return 1; } catch (RuntimeException e) { return 0; }
  }

  // leak
  static int roundingNeeded(int h) throws Exception {
    try { BigDecimal.valueOf(h & 1, 1).setScale(0, RoundingMode.UNNECESSARY); return 1; } catch (ArithmeticException e) { return 0; }
  }

  // leak
  static int seeded(int h) throws Exception { return new Random(h).nextInt(); }

  // leak
  static int drawnInOneArm(int h) throws Exception { Random r = new Random(1); if (h > 0) r.nextInt(); return r.nextInt(); }

  // safe from mod
  static int unpredictableGenerator(int h) throws Exception {
    SecureRandom r = new SecureRandom();
    if (h > 0) r.nextInt();
    return r.nextInt(1);
  }

  // leak
  static int shuffled(int h) throws Exception {
    List<Integer> l = new ArrayList<>(List.of(1, 2, 3, 4, 5));
    Collections.shuffle(l, new Random(h));
    return text(l);
  }

  // leak
  static int date(int h) throws Exception { return LocalDate.of(2000, 1, 1).plusDays(h).getDayOfMonth(); }

  // safe from dynamic
  static int dateUnchanged(int h) throws Exception {
    LocalDate d = LocalDate.of(2000, 1, 1);
    d.plusDays(h);
    return d.getDayOfMonth();
  }

  // leak
  static int invalidDate(int h) throws Exception {
    try { LocalDate.of(2000, h, 1); return 1; } catch (DateTimeException e) { return 0; }
  }

  // leak
  static int mutableDate(int h) throws Exception { Date d = new Date(0); d.setTime(h); return (int) d.getTime(); }

  // leak
  static int calendar(int h) throws Exception {
    Calendar c = Calendar.getInstance();
    c.setTimeInMillis(h);
    return (int) c.getTimeInMillis();
  }
}
