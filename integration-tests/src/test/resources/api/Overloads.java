import static io.ifmon.Flow.*;

import io.ifmon.*;
import java.util.*;
import java.util.function.*;

/** Each overload of each method of Flow. */
public class Overloads {
  static void secretBoolean(boolean leak) { boolean v = true, s = secret(v); assertAgree(leak ? s : v); }
  static void kindBoolean(boolean leak) { boolean s = secret(true, leak ? "pii" : "card"); bank(s); }
  static void declassifyBoolean(boolean leak) { boolean s = secret(true), d = declassify(s); assertAgree(leak ? s : d); }
  static void assumeBoolean(boolean leak) { boolean s = secret(true), t = secret(true); assumeAgree(s); assertAgree(leak ? t : s); }
  static void assumeIfBoolean(boolean leak) { boolean s = secret(true); assumeAgreeIf(!leak, s); assertAgree(s); }
  static void assertIfBoolean(boolean leak) { boolean s = secret(true); assertAgreeIf(leak, s); }

  static void secretChar(boolean leak) { char v = 'c', s = secret(v); assertAgree(leak ? s : v); }
  static void kindChar(boolean leak) { char s = secret('c', leak ? "pii" : "card"); bank(s); }
  static void declassifyChar(boolean leak) { char s = secret('c'), d = declassify(s); assertAgree(leak ? s : d); }
  static void assumeChar(boolean leak) { char s = secret('c'), t = secret('c'); assumeAgree(s); assertAgree(leak ? t : s); }
  static void assumeIfChar(boolean leak) { char s = secret('c'); assumeAgreeIf(!leak, s); assertAgree(s); }
  static void assertIfChar(boolean leak) { char s = secret('c'); assertAgreeIf(leak, s); }

  static void secretInt(boolean leak) { int v = 7, s = secret(v); assertAgree(leak ? s : v); }
  static void kindInt(boolean leak) { int s = secret(7, leak ? "pii" : "card"); bank(s); }
  static void declassifyInt(boolean leak) { int s = secret(7), d = declassify(s); assertAgree(leak ? s : d); }
  static void assumeInt(boolean leak) { int s = secret(7), t = secret(7); assumeAgree(s); assertAgree(leak ? t : s); }
  static void assumeIfInt(boolean leak) { int s = secret(7); assumeAgreeIf(!leak, s); assertAgree(s); }
  static void assertIfInt(boolean leak) { int s = secret(7); assertAgreeIf(leak, s); }

  static void secretLong(boolean leak) { long v = 7L, s = secret(v); assertAgree(leak ? s : v); }
  static void kindLong(boolean leak) { long s = secret(7L, leak ? "pii" : "card"); bank(s); }
  static void declassifyLong(boolean leak) { long s = secret(7L), d = declassify(s); assertAgree(leak ? s : d); }
  static void assumeLong(boolean leak) { long s = secret(7L), t = secret(7L); assumeAgree(s); assertAgree(leak ? t : s); }
  static void assumeIfLong(boolean leak) { long s = secret(7L); assumeAgreeIf(!leak, s); assertAgree(s); }
  static void assertIfLong(boolean leak) { long s = secret(7L); assertAgreeIf(leak, s); }

  static void secretFloat(boolean leak) { float v = 7f, s = secret(v); assertAgree(leak ? s : v); }
  static void kindFloat(boolean leak) { float s = secret(7f, leak ? "pii" : "card"); bank(s); }
  static void declassifyFloat(boolean leak) { float s = secret(7f), d = declassify(s); assertAgree(leak ? s : d); }
  static void assumeFloat(boolean leak) { float s = secret(7f), t = secret(7f); assumeAgree(s); assertAgree(leak ? t : s); }
  static void assumeIfFloat(boolean leak) { float s = secret(7f); assumeAgreeIf(!leak, s); assertAgree(s); }
  static void assertIfFloat(boolean leak) { float s = secret(7f); assertAgreeIf(leak, s); }

  static void secretDouble(boolean leak) { double v = 7d, s = secret(v); assertAgree(leak ? s : v); }
  static void kindDouble(boolean leak) { double s = secret(7d, leak ? "pii" : "card"); bank(s); }
  static void declassifyDouble(boolean leak) { double s = secret(7d), d = declassify(s); assertAgree(leak ? s : d); }
  static void assumeDouble(boolean leak) { double s = secret(7d), t = secret(7d); assumeAgree(s); assertAgree(leak ? t : s); }
  static void assumeIfDouble(boolean leak) { double s = secret(7d); assumeAgreeIf(!leak, s); assertAgree(s); }
  static void assertIfDouble(boolean leak) { double s = secret(7d); assertAgreeIf(leak, s); }

  static void secretString(boolean leak) { String v = "s", s = secret(v); assertAgree(leak ? s : v); }
  static void kindString(boolean leak) { String s = secret("s", leak ? "pii" : "card"); bank(s); }
  static void declassifyString(boolean leak) { String s = secret("s"), d = declassify(s); assertAgree(leak ? s : d); }
  static void assumeString(boolean leak) { String s = secret("s"), t = secret("s"); assumeAgree(s); assertAgree(leak ? t : s); }
  static void assumeIfString(boolean leak) { String s = secret("s"); assumeAgreeIf(!leak, s); assertAgree(s); }
  static void assertIfString(boolean leak) { String s = secret("s"); assertAgreeIf(leak, s); }

  @Sink(allow = "card") static void bank(Object value) {}
  static void narrowTypes(boolean leak) { byte b = (byte) secret((byte) 1); short s = (short) declassify(b); assertAgree(leak ? b : s); }
  static void assumeTrue(boolean leak) { boolean b = secret(true); if (!leak) assumeBoth(b); assertBoth(b); }
  static void assumeFalse(boolean leak) { assumeBoth(!leak); }
  static void assertFalse(boolean leak) { assertBoth(!leak); }
  static void monitored(boolean leak) { assertBoth(isMonitored() != leak); }

  static class Box { int x; Box next; }
  static void nullIsAValue(boolean leak) { Box b = secret(true) == leak ? new Box() : null; assertAgree(leak ? b : null); }
  static void secretArraySeenByAlias(boolean leak) { int[] a = {1}, b = leak ? a : a.clone(); secret(a); assertAgree(b[0]); }
  static void secretObjectSeenByAlias(boolean leak) { Box a = new Box(), b = leak ? a : new Box(); secret(a); assertAgree(b.x); }
  static void secretListSeenByAlias(boolean leak) { List<String> a = new ArrayList<>(List.of("a")), b = leak ? a : new ArrayList<>(a); secret(a); assertAgree(b.get(0)); }
  static void releasedArraySeenByAlias(boolean leak) { int[] a = {secret(1)}, b = leak ? a.clone() : a; declassify(a); assertAgree(b[0]); }
  static void agreementReaches(boolean leak) { Box a = new Box(); a.next = new Box(); a.next.next = a; a.next.x = leak ? secret(1) : 1; assertAgree(a); }
  static void assumptionReaches(boolean leak) { Box a = new Box(), b = new Box(); a.next = leak ? null : b; b.x = secret(1); assumeAgree(a); assertAgree(b.x); }
  static void releaseUnderBranch(boolean leak) { int x = 0, s = secret(1); if ((leak ? s : 1) > 0) x = declassify(s); assertAgree(x); }
  static void secretByReference(boolean leak) { IntUnaryOperator f = leak ? Flow::secret : Flow::declassify; assertAgree(f.applyAsInt(secret(1))); }
  static void assertionByReference(boolean leak) { List.of(leak ? secret("a") : "a").forEach(Flow::assertAgree); }
  static void valuesAreReturned(boolean leak) { assertBoth(declassify(secret(7L, "k") == 7 && secret(2.5) == 2.5 && secret("a").equals("a")) != leak); }

  static void declassifyOfChosenObject(boolean leak) { int[] a = {secret(1)}, b = {secret(2)}; int[] c = declassify((leak ? secret(true) : true) ? a : b); assertAgree(c[0]); if (leak) assertAgree(b[0]); }
  static void secretOfEmptyContainer(boolean leak) { List<String> l = new ArrayList<>(); if (leak) secret(l); assertAgree(l.isEmpty()); }
  static void secretUnderBranch(boolean leak) { int[] a = {1}, b = {1}; if (secret(true)) secret(a); assertAgree(leak ? a[0] : b[0]); }
  static void secretLength(boolean leak) { int[] a = new int[1], b = leak ? secret(a) : a; assertAgree(b.length); }
  static void secretKeepsEarlierKind(boolean leak) { bank(secret(leak ? secret(1, "pii") : 1, "card")); }
}
