import static io.ifmon.Flow.*;

import io.ifmon.*;
import java.util.*;

/** Each rule of entailment, for formulas that are strings. They must match the compiled code. */
public class Strings {
  static final int BASE = 100;
  static int h() { return secret(7); }
  static int h(boolean secret) { return secret ? h() : 7; }

  @Assume("A(c % 10000)") @Assert("A(result)") static long last(long c, boolean all) { return all ? c : c % 10000; }
  static void partial(boolean leak) { last(h(), leak); }
  @Assume("A($0), A($1 & 0xFF)") @Assert("A(result)") static int numbered(int a, int b, boolean all) { return a + (all ? b : b & 255); }
  static void byNumber(boolean leak) { numbered(h(), h(), leak); }
  @Assume("A(a % (BASE * 10)), A(a / Integer.MAX_VALUE)") @Assert("A(result)") static int folded(int a, boolean all) { return all ? a : a % (BASE * 10) + a / Integer.MAX_VALUE; }
  static void constants(boolean leak) { folded(h(), leak); }
  @Assume("A((byte) a + b * 2.0f), A(-a >>> 3L), A(~b ^ 'x')") static void mixed(int a, long b, boolean all) {
    assertAgree((byte) a + b * 2.0f); assertAgree(-a >>> 3L); assertAgree(~b ^ 'x'); if (all) assertAgree(a + b * 2.0f);
  }
  static void promotions(boolean leak) { mixed(h(), h(), leak); }
  @Assume("A(d < 1.5), A(l >= 2), A(a > 0 ? a : -a), A(a < 3 || a > 5)") static void tests(double d, long l, int a, boolean all) {
    assertAgree(d < 1.5); assertAgree(l >= 2); assertAgree(a > 0 ? a : -a); assertAgree(a < 3 || a > 5); if (all) assertAgree(a < 3);
  }
  static void comparisons(boolean leak) { tests(h(), h(), h(), leak); }
  @Assume("A(a % 2)") @Assert("A(a % 2)") static void kept(int a, boolean changes) { if (changes) a /= 2; }
  static void killed(boolean leak) { kept(h(), leak); }

  @Assume("B(a > 1)") @Assert("A(a > 1), B(a > 1), A(result)") static int above(int a, boolean other) { if (other) return a > 2 ? 1 : 0; return a > 1 ? 1 : 0; }
  static void both(boolean leak) { above(h(), leak); }
  static void falseAssumption(boolean leak) { above(leak ? 0 : 2, false); }
  @Assert("B(result >= 0)") static int natural(int a) { return a; }
  static void bothNeedsAgreement(boolean leak) { natural(h(leak)); }
  static void bothNeedsTruth(boolean leak) { natural(leak ? -1 : 1); }
  @Assume("B(ok) => A(a)") static void when(boolean ok, int a, boolean after) { if (ok) assertAgree(a); if (after) assertAgree(a); }
  static void implication(boolean leak) { when(secret(true), h(), leak); }
  static void implicationOnAgreedFlag(boolean leak) { when(!leak, h(), true); }
  @Assume("B(a > 1) => A(b), B(a > c)") @Assert("A(b)") static void ponens(int a, int b, int c) {}
  @Assume("B(a > 1) => A(b), B(a > 1)") @Assert("A(b)") static void ponens(int a, int b) {}
  static void modusPonens(boolean leak) { if (leak) ponens(h(), h(), h()); else ponens(h(), h()); }
  @Assert("B(ok) => A(result)") static int reveal(boolean ok, int a) { return a; }
  static void implicationFromFalse(boolean leak) { reveal(secret(leak), h()); }
  static void implicationFromAgreement(boolean leak) { reveal(secret(true), h(leak)); }
  @Assume("B(a == b)") @Assert("A(a)") static void equal(int a, int b) {}
  static void equality(boolean leak) { equal(h(), h(leak)); }
  @Assert("A(a - a), A(a ^ a), A(a * 0), A(0 & a), A(a - b)") static void cancels(int a, int b) {}
  @Assert("A(a - a), A(a ^ a), A(a * 0), A(0 & a)") static void cancels(int a) {}
  static void cancelling(boolean leak) { if (leak) cancels(h(), h()); else cancels(h()); }
  @Assert("B(a <= 0)") static void drain(int a, boolean loops) { if (!loops) { a = a - 7; return; } while (a > 0) a--; }
  static void loopExit(boolean leak) { drain(h(), !leak); }

  static class Card {
    static int count;
    int number = h(), cvc = h();
    int[] digits = {h(), h()};
    Card next;
    int last() { return number % 10; }
    int advance() { return ++number; }
    @Assume("A(number % 10)") @Assert("A(result)") int show(Card other) { other.cvc = h(); if (other == this) other.number = h(); return number % 10; }
    @Assume("A(this.number % 10)") @Assert("A(result)") int after(Runnable r) { r.run(); return number % 10; }
    @Assume("A(digits[i] / 2)") @Assert("A(result)") int digit(int i, int j) { return j == i ? digits[i] / 2 : digits[j] / 2; }
    @Assume("A(last())") @Assert("A(result), A(last())") int byCall(boolean changes) { if (changes) number = h(); return last(); }
    @Assert("A(next.number)") void link(int n) { next = new Card(); next.number = n; }
    @Assert("A(Card.count), A(digits.length)") void count(int n) { count = n; }
    @Assume("A(cvc)") void release() {}
    @Assert("A(advance())") void impure() {}
    class Chip { @Assume("A(number % 10)") @Assert("A(result)") int read(boolean all) { return all ? number : number % 10; } }
  }
  static void field(boolean leak) { Card c = new Card(); if (leak) c.show(c); else c.after(() -> c.cvc = h()); }
  static void fieldKilledByCall(boolean leak) { Card c = new Card(); c.after(() -> { if (leak) c.advance(); }); }
  static void element(boolean leak) { new Card().digit(0, leak ? 1 : 0); }
  static void pureCall(boolean leak) { new Card().byCall(leak); }
  static void path(boolean leak) { new Card().link(h(leak)); }
  static void staticField(boolean leak) { new Card().count(h(leak)); }
  static void assumedFieldAgreesAfterwards(boolean leak) { Card c = new Card(); c.release(); assertAgree(leak ? c.number : c.cvc); }
  static void impureCallIsNotMade(boolean leak) { Card c = new Card(); if (leak) c.impure(); }
  static void fieldOfEnclosingInstance(boolean leak) { new Card().new Chip().read(leak); }

  @Assume("A(s.length()), A(s.substring(2)), A(Math.abs(a))") static void library(String s, int a, boolean all) {
    assertAgree(s.length()); assertAgree(s.substring(2)); assertAgree(Math.abs(a)); if (all) assertAgree(s);
  }
  static void libraryCalls(boolean leak) { library(secret("abcd"), h(), leak); }
  @Assume("A(l.size())") @Assert("A(result)") static int size(List<String> l, boolean first) { return first ? l.get(0).length() : l.size(); }
  static void interfaceCall(boolean leak) { size(secret(new ArrayList<>(List.of("a"))), leak); }
  @Assume("B(s.equals(\"admin\")) => A(a)") @Assert("A(a)") static void role(String s, int a) {}
  static void stringLiteral(boolean leak) { role(leak ? "guest" : "admin", h()); }
  @Assume("A(s)") @Assert("A(result)") static String whole(String s, String t) { return s + t; }
  static void reference(boolean leak) { whole(secret("a"), leak ? secret("b") : "b"); }
  @Assert("B(result != null) => A(result.cvc)") static Card find(boolean found) { return found ? new Card() : null; }
  static void guardedPath(boolean leak) { find(leak); }
  @Assert("A(result.length())") static String text(String s) { return s; }
  static void callOnResult(boolean leak) { text(leak ? secret("a") : "a"); }
  enum Role { USER, ADMIN }
  @Assume("B(r == Role.ADMIN) => A(a)") @Assert("A(result)") static int byRole(Role r, int a) { return a; }
  static void enumConstant(boolean leak) { byRole(leak ? Role.USER : Role.ADMIN, h()); }
  @Assume("A(n % 10)") @Assert("A(result)") static int boxed(Integer n, boolean all) { return all ? n : n % 10; }
  static void unboxing(boolean leak) { boxed(h(), leak); }

  @Assert("A(result)") static int shadowed(int result, int other) { return other; }
  static void resultIsNeverAParameter(boolean leak) { shadowed(h(!leak), h(leak)); }
  class Member { @Assert("A($0)") Member(int a, int b) {} }
  static void numbersSkipTheEnclosingInstance(boolean leak) { new Strings().new Member(h(leak), h()); }
  enum Rank { LOW(h(false), h()); @Assert("A($0), B($0 == a)") Rank(int a, int b) {} }
  enum Grade { LOW(h(), h(false)); @Assert("A($0)") Grade(int a, int b) {} }
  static void numbersSkipAnEnumsName(boolean leak) throws Throwable {
    try { if (leak) Grade.values(); else Rank.values(); } catch (ExceptionInInitializerError e) { throw e.getCause(); }
  }
  @Assert("A(result)") static double real(double d) { return d; }
  static void wideResult(boolean leak) { real(h(leak)); }
  @Assert("A(result)") static int[] array(int a) { return new int[] {a}; }
  static void resultIsReached(boolean leak) { array(h(leak)); }
  @Assert("A(a)") static void chosen(int[] a, int x) { if (x < 0) a[0] = 1; }
  static void heapJoinsBeforeTheAssertion(boolean leak) { chosen(new int[1], h(leak)); }
  @Assert("A(a[0])") static void early(int[] a, int x) { if (x > 0) return; a[0] = 1; }
  static void earlyReturnJoinsBeforeTheAssertion(boolean leak) { early(new int[1], h(leak)); }
  @Assert("A(a[i])") static void at(int[] a, int i) {}
  static void secretIndex(boolean leak) { at(new int[9], h(leak)); }
  @Assert("A(c.digits.length)") static void through(Card c) {}
  static void chosenObject(boolean leak) { Card a = new Card(), b = new Card(); b.digits = new int[0]; through(h(leak) > 0 ? a : b); }
  @Assume("A(a[i])") static void releaseAt(int[] a, int i) {}
  static void assumptionAtSecretIndex(boolean leak) { int[] a = {h()}; releaseAt(a, h(leak) - 7); assertAgree(a[0]); }
  @Assume("A(c.cvc)") static void releaseOf(Card c) {}
  static void assumptionThroughChosenObject(boolean leak) { Card a = new Card(), b = new Card(); releaseOf(h(leak) > 0 ? a : b); assertAgree(a.cvc); }
  @Assume("A(c)") static void releaseAll(Card c) {}
  static void assumptionOfChosenObject(boolean leak) { Card a = new Card(), b = new Card(); releaseAll(h() > 0 ? a : b); assertAgree(leak ? b.cvc : a.cvc); }
  @Assume("A(x)") static int released(int x) { return x; }
  static void assumptionStaysInTheCallee(boolean leak) { int x = h(), y = released(x); assertAgree(leak ? x : y); }
  static void assumptionInCalleeUnderBranch(boolean leak) { int y = 0; if (h(leak) > 0) y = released(h()); assertAgree(y); }
  static class Vault { @Secret int pin = 1; int pin() { return pin; } static int last(Vault v) { return v.pin % 10; } }
  @Assert("A(v.pin)") static void direct(Vault v) {}
  @Assert("A(v.pin())") static void getter(Vault v) {}
  @Assert("A(Vault.last(v))") static void helper(Vault v) {}
  @Assert("A(v)") static void reached(Object v) {}
  static void secretFieldInFormula(boolean leak) { if (leak) direct(new Vault()); else reached("a"); }
  static void secretFieldThroughGetter(boolean leak) { if (leak) getter(new Vault()); else reached(new int[1]); }
  static void secretFieldThroughHelper(boolean leak) { if (leak) helper(new Vault()); else reached(null); }
  static int global;
  static int sign() { if (global > 0) return 1; return 0; }
  @Assert("A(sign())") static void signed(int x) { global = x; }
  static void branchInCalledMethod(boolean leak) { signed(h(leak)); }
  @Assert("A(l.size())") static void sized(List<Integer> l) {}
  static void containerInFormula(boolean leak) { List<Integer> l = new ArrayList<>(); if (h(leak) > 0) l.add(1); sized(l); }
}
