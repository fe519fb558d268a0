import static io.ifmon.Flow.*;

import io.ifmon.*;
import java.util.*;

/** Each rule of entailment, for formulas that are recovered from bytecode. */
public class Entailments {
  static int h() { return secret(7); }
  static int g;
  static class Box { int x = h(), y; int last() { return x % 10; } int next() { return ++x; } void set(int v) { x = v; } void other(int v) { y = v; } }
  static int lastFour(int x) { return x % 10000; }

  static void operators(boolean leak) { int a = h(), b = h(); assumeAgree(a); if (!leak) assumeAgree(b); assertAgree(a * b + 1); }
  static void partial(boolean leak) { long c = secret(12345L); assumeAgree(c % 10000); assertAgree(leak ? c : c % 10000); }
  static void anotherPart(boolean leak) { int c = h(); assumeAgree(c % 10); int d = leak ? c % 100 : c % 10 + 1; assertAgree(d); }
  static void sum(boolean leak) { int a = h(), b = h(); assumeAgree(a + b); assertAgree(leak ? a - b : a + b); }
  static void killedByStore(boolean leak) { int a = h(), b = 0; assumeAgree(a % 2); if (leak) a = h(); else b = h(); assertAgree(a % 2); }
  static void killedByIncrement(boolean leak) { int a = h(); assumeAgree(a / 2); if (leak) a++; assertAgree(a / 2); }
  static void killedInsideExpression(boolean leak) { int a = h(), b = h(); assumeAgree(a % 2); assertAgree(leak ? (a = b) % 2 : a % 2); }
  static void killedInLoop(boolean leak) { int a = h(); assumeAgree(a % 2); for (int i = 0; i < 2; i++) { assertAgree(a % 2); if (leak) a /= 2; } }
  static void killedInArmNotTaken(boolean leak) { int a = h(), b = 0; assumeAgree(a % 2); if (h() < 0) { if (leak) a /= 2; else b++; } assertAgree(a % 2); }
  static void oldValueIsNotTheVariable(boolean leak) { int a = h(); if (leak) assumeAgree(a + 0 * (a = h())); else assumeAgree(a); assertAgree(a); }
  static void postIncrement(boolean leak) { int a = h(); if (leak) assumeAgree(a++ / 2); else assumeAgree(a / 2); assertAgree(a / 2); }
  static void narrowing(boolean leak) { int a = h(); if (leak) assumeAgree((byte) a); else assumeAgree((long) a); assertAgree(a); }
  static void throughFloat(boolean leak) { int a = h(); assumeAgree((float) a); if (leak) assertAgree(a); else assertAgree((float) a); }
  static void notInAnotherFrame(boolean leak) { frames(h(), leak ? 1 : 0, true); }
  static void frames(int a, int depth, boolean top) { if (top) assumeAgree(a % 2); if (depth > 0) frames(h(), 0, false); else assertAgree(a % 2); }

  static void bothGivesAgreement(boolean leak) { int a = h(); assumeBoth(a > 1); assertAgree(leak ? a > 2 : a > 1); }
  static void agreementGivesBoth(boolean leak) { int a = h(); if (!leak) assumeAgree(a > 1); assertBoth(a > 1); }
  static void negation(boolean leak) { int a = h(); assumeAgree(a > 1); if (leak) assertAgree(a < 9); else assertAgree(!(a > 1)); }
  static void agreedGuard(boolean leak) { int a = h(), x = 0; assumeAgree(a > 1); if (leak ? a > 2 : a > 1) x = 1; assertAgree(x); }
  static void conjunction(boolean leak) { int a = h(), b = h(); if (leak) assumeBoth(a > 1 || b > 1); else assumeBoth(a > 1 && b > 1); assertBoth(a > 1); }
  static void modusPonens(boolean leak) { int a = h(), b = h(); assumeAgreeIf(a > 1, b); if (!leak) assumeBoth(a > 1); assertAgree(b); }
  static void modusPonensInArm(boolean leak) { int a = h(), b = h(); assumeAgreeIf(a > 1, b); if (a > 1) assertAgree(b); if (leak) assertAgree(b); }
  static void modusPonensOnFlag(boolean leak) { boolean ok = secret(true); int b = h(); assumeAgreeIf(ok, b % 10); if (ok) assertAgree(leak ? b : b % 10); }
  static void implicationKept(boolean leak) { int a = h(), b = h(); assumeAgreeIf(a > 1, b); if (leak) b += h(); assertAgreeIf(a > 1, b); }
  static void implicationKilled(boolean leak) { int a = h(), b = h(); assumeAgreeIf(a > 1, b); if (leak) a = h(); assumeBoth(a > 1); assertAgree(b); }
  static void implicationFromAgreement(boolean leak) { assertAgreeIf(h() > 1, leak ? h() : 1); }
  static void implicationFromFalse(boolean leak) { int a = h(); assertAgreeIf(a > (leak ? 1 : 9), a); }
  static void falseConditionReleasesNothing(boolean leak) { int a = h(), b = h(); assumeAgreeIf(a > 9, b); assumeAgree(a); assertAgree(leak ? b : a); }
  static void equality(boolean leak) { int a = h(), b = leak ? h() : 7; assumeBoth(a == b); assertAgree(a); }
  static void equalityOfLongs(boolean leak) { long a = h(); if (leak) assumeBoth(a != 8); else assumeBoth(7 == a); assertAgree(a); }
  static void equalityInArm(boolean leak) { int a = h(); if (leak) { if (a >= 7) assertAgree(a); } else if (a == 7) assertAgree(a); }
  static void equalityIsNotForFloats(boolean leak) { double a = secret(0.0); assumeBoth(a == 0.0); if (leak) assertAgree(a); else assertBoth(a == 0.0); }
  static void cancelling(boolean leak) { int a = h(), b = h(); assertAgree((a - a) + (a ^ a) + a * 0 + (a & 0) + (leak ? a - b : 0)); }
  static void floatsDoNotCancel(boolean leak) { double d = secret(1.0); long l = secret(1L); if (leak) assertAgree(d - d); else assertAgree(l - l); }
  static void guardHoldsInArm(boolean leak) { int a = h(); if (a > 1) { if (leak) assertBoth(a > 2); else assertBoth(a > 1); } }
  static void guardEndsAtJoin(boolean leak) { int a = h(); if (a > 1) assertBoth(a > 1); if (leak) assertBoth(a > 1); }
  static void loopExit(boolean leak) { int a = h(); while (a > 0) a--; if (leak) assertAgree(a); else assertBoth(a <= 0); }
  static void loopWithTwoExits(boolean leak) { int a = h(), b = h(); while (a > 0) { if (leak && b == 0) break; a--; } if (!leak) while (a > 0) a--; assertBoth(a <= 0); }
  static void assumptionEndsAtJoin(boolean leak) { int a = h(); if (h() > 0) { assumeAgree(a); assertAgree(a); } if (leak) assertAgree(a); }
  static void formulaEndsAtJoin(boolean leak) { int a = h(); if ((leak ? h() : 1) > 0) assumeAgree(a % 2); assertAgree(a % 2); }
  static void assumedFieldEndsAtJoin(boolean leak) { Box b = new Box(); if ((leak ? h() : 1) > 0) assumeAgree(b.x); assertAgree(b.x); }
  static void assumedObjectEndsAtJoin(boolean leak) { Box b = new Box(); if ((leak ? h() : 1) > 0) assumeAgree(b); assertAgree(b.x); }
  static void assumeField(Box b) { assumeAgree(b.x); }
  static void assumptionOfCalleeEndsAtJoin(boolean leak) { Box b = new Box(); if ((leak ? h() : 1) > 0) assumeField(b); assertAgree(b.x); }
  static void implicationCoversContents(boolean leak) { boolean ok = secret(true); int[] a = {1}; assumeAgreeIf(ok, a); a[0] = leak ? h() : 2; assertAgreeIf(ok, a); }
  static void implicationOfObject(boolean leak) { boolean ok = secret(true); Box b = new Box(); assumeAgreeIf(ok, b); if (leak) b.y = h(); assertAgreeIf(ok, b); }
  static void implicationOfObjectInArm(boolean leak) { boolean ok = secret(true); char[] c = secret(new char[1]); assumeAgreeIf(ok, c); if (leak) c[0] += h(); if (ok) assertAgree(c); }
  static void assumedObjectEndsAtJoinForAssertion(boolean leak) { Box b = new Box(); if ((leak ? h() : 1) > 0) assumeAgree(b); assertAgree(b); }
  static void assumedObjectKilledInArmNotTaken(boolean leak) { Box b = new Box(); assumeAgree(b); if ((leak ? h() : 1) < 0) b.y = 1; assertAgree(b); }
  static void assumedObjectInsideArm(boolean leak) { Box b = new Box(), c = new Box(); if (h() > 0) { assumeAgree(b); if (leak) assertAgree(c); else assertAgree(b); } }

  static void field(boolean leak) { Box b = new Box(); assumeAgree(b.x % 10); assertAgree(leak ? b.x : b.x % 10); }
  static void fieldOfAnother(boolean leak) { Box b = new Box(); assumeAgree(b.x % 10); if (leak) b = new Box(); assertAgree(b.x % 10); }
  static void fieldKilledByAlias(boolean leak) { Box b = new Box(), c = b; assumeAgree(b.x % 10); if (leak) c.x = h(); else c.y = h(); assertAgree(b.x % 10); }
  static void fieldKilledByCall(boolean leak) { Box b = new Box(); assumeAgree(b.x % 10); if (leak) b.set(h()); else b.other(h()); assertAgree(b.x % 10); }
  static void fieldKilledInArmNotTaken(boolean leak) { Box b = new Box(); assumeAgree(b.x % 10); if (leak) { if (h() < 0) b.set(1); } else if (h() < 0) b.other(1); assertAgree(b.x % 10); }
  static void fieldKilledByReflection(boolean leak) throws Exception { Box b = new Box(); assumeAgree(b.x % 10); Box.class.getDeclaredField(leak ? "x" : "y").setInt(b, h()); assertAgree(b.x % 10); }
  static void fieldKilledByThread(boolean leak) throws Exception { Box b = new Box(); assumeAgree(b.x % 10); Thread t = new Thread(() -> { if (leak) b.set(h()); }); t.start(); t.join(); assertAgree(b.x % 10); }
  static void pathKilled(boolean leak) { Box[] a = {new Box()}; assumeAgree(a[0].x % 10); if (leak) a[0] = new Box(); assertAgree(a[0].x % 10); }
  static void staticField(boolean leak) { g = h(); assumeAgree(g % 10); if (leak) g += h(); assertAgree(g % 10); }
  static class Keys { @Secret int pin = 7; }
  static void secretField(boolean leak) { Keys k = new Keys(); assumeAgree(k.pin % 10); assertAgree(leak ? k.pin : k.pin % 10); }
  static void secretFieldWhole(boolean leak) { Keys k = new Keys(), l = new Keys(); assumeAgree(k.pin); assertAgree(leak ? l.pin : k.pin); }
  static void element(boolean leak) { int[] a = {h(), h()}; assumeAgree(a[0] % 10); assertAgree(leak ? a[1] % 10 : a[0] % 10); }
  static void elementIndexKilled(boolean leak) { int[] a = {h(), h()}; int i = 0; assumeAgree(a[i] % 10); if (leak) i++; assertAgree(a[i] % 10); }
  static void elementKilledByAlias(boolean leak) { int[] a = {h()}, b = leak ? a : new int[1]; assumeAgree(a[0] % 10); b[0] = h(); assertAgree(a[0] % 10); }
  static void elementKilledByLibrary(boolean leak) { int[] a = {h()}; assumeAgree(a[0] % 10); Arrays.fill(leak ? a : new int[1], h()); assertAgree(a[0] % 10); }
  static void elementKilledByCopy(boolean leak) { int[] a = {h()}; assumeAgree(a[0] % 10); System.arraycopy(new int[] {h()}, 0, leak ? a : new int[1], 0, 1); assertAgree(a[0] % 10); }
  static void elementsKilledByPublicWrite(boolean leak) { int[] a = {h(), h()}; assumeAgree(a[0] + a[1]); if (leak) a[1] = 0; assertAgree(a[0] + a[1]); }
  static void fieldsKilledByPublicWrite(boolean leak) { Box b = new Box(); b.y = h(); assumeAgree(b.x + b.y); if (leak) b.y = 0; assertAgree(b.x + b.y); }
  static void elementsKilledBySort(boolean leak) { int[] a = {h(), h()}; assumeAgree(a[0] % 2); if (leak) Arrays.sort(a); assertAgree(a[0] % 2); }
  static void length(boolean leak) { int[] a = new int[h()]; if (leak) assumeAgree(a.length % 2); else assumeAgree(a.length); assertAgree(a.length); }

  static void pureCall(boolean leak) { int a = h(); assumeAgree(lastFour(a)); assertAgree(leak ? a : lastFour(a)); }
  static void pureCallKilled(boolean leak) { Box b = new Box(); assumeAgree(b.last()); if (leak) b.set(h()); else b.other(h()); assertAgree(b.last()); }
  static void impureCall(boolean leak) { Box b = new Box(); if (leak) { assumeAgree(b.next() % 2); assertAgree(b.next() % 2); } else { assumeAgree(b.last() % 2); assertAgree(b.last() % 2); } }
  @Secret static int draw() { return 1; }
  static void secretResultIsNotPure(boolean leak) { int kept = draw(); assumeAgree(kept); assumeAgree(draw()); if (leak) assertAgree(draw()); else assertAgree(kept); }
  static void libraryCall(boolean leak) { String s = secret("abcd"); assumeAgree(s.length()); assertAgree(leak ? s.hashCode() : s.length()); }
  static void libraryCallWithReference(boolean leak) { String s = secret("abcd"); assumeAgree(s.substring(2)); assertAgree(leak ? s.substring(1) : s.substring(2)); }
  static void libraryCallKilled(boolean leak) { StringBuilder s = new StringBuilder(secret("ab")); assumeAgree(s.length()); if (leak) s.append(secret("c")); assertAgree(s.length()); }
  static void containerKilled(boolean leak) { List<Integer> l = new ArrayList<>(List.of(h(), h())); assumeAgree(l.get(0) % 2); if (leak) l.remove(0); assertAgree(l.get(0) % 2); }
  static void randomIsNotPure(boolean leak) { Random r = new Random(secret(1L)); int kept = r.nextInt(); assumeAgree(kept); assumeAgree(r.nextInt()); if (leak) assertAgree(r.nextInt()); else assertAgree(kept); }
  static void comparisonReleased(boolean leak) { String s = secret("a"); int n = 0; assumeAgree(s.equals("b")); if (leak ? s.equals("c") : s.equals("b")) n++; assertAgree(n); }

  static void shared(int a, boolean early, int value) { int x = 0; if (a > 0) { x = value; if (early) return; } assertAgree(x); }
  static void sharedCode(boolean leak) { shared(h(), false, leak ? 1 : 0); }
  static void sharedCodeFromEmptyArm(boolean leak) { shared(-h(), false, leak ? 1 : 0); }
  static void check(int x) { assertAgree(x); }
  static void sharedHelper(boolean leak) { if ((leak ? h() : 1) > 0) check(1); else check(2); }
  static void helperInOneArm(boolean leak) { if (h() > 0) check(leak ? h() : 1); }
  static void assertionInSecretLoop(boolean leak) { int n = leak ? h() : 2; for (int i = 0; i < n; i++) g = i; check(g); }
}
