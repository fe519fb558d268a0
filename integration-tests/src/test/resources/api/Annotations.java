import static io.ifmon.Flow.*;

import io.ifmon.*;
import java.util.*;
import java.util.function.*;

/** Each annotation in each position. */
public class Annotations {
  @Sink static void out(long value) {}
  @Sink static void out(Object value) {}
  static int h(boolean secret) { return secret ? secret(7) : 7; }

  static class User { @Secret int pin = 1; @Secret static long key = 2; @Secret("card") char[] card = {'4'}; int age = 3; }
  static class Admin extends User {}
  static void secretField(boolean leak) { User u = new User(); out(leak ? u.pin : u.age); }
  static void secretStatic(boolean leak) { out(leak ? User.key : 0); }
  static void secretFieldInherited(boolean leak) { Admin a = new Admin(); out(leak ? a.pin : a.age); }
  static void secretFieldOverwritten(boolean leak) { User u = new User(); u.pin = 0; u.age = 0; out(leak ? u.pin : u.age); }
  static void secretFieldContents(boolean leak) { User u = new User(); out(leak ? u.card[0] : u.card == null ? 0 : 1); }
  static void secretFieldReached(boolean leak) { out(List.of(leak ? new User() : new Plain())); }

  record Login(String name, @Secret String password) {}
  record Checked(long id, @Secret int pin) { Checked { if (id == 0) out(pin); } }
  record Masked(@Secret String password) { public String password() { return password; } }
  record Receipt(@Public int total, int note) {}
  static void componentAccessor(boolean leak) { Login l = new Login("a", "b"); out(leak ? l.password() : l.name()); }
  static void componentToString(boolean leak) { out((leak ? new Login("a", "b") : new Receipt(1, 2)).toString()); }
  static void componentInConstructor(boolean leak) { new Checked(leak ? 0 : 1, 2); }
  static void componentWithOwnAccessor(boolean leak) { String p = new Masked("b").password(); out(leak ? p : declassify(p)); }
  record Card(@Secret("card") long number) {}
  static void componentPartlyReleased(boolean leak) { Card c = new Card(123456); assumeAgree(c.number() % 10000); out("*" + (leak ? c.number() : c.number() % 10000)); }
  static void componentByReflection(boolean leak) throws Exception { out(Login.class.getMethod(leak ? "password" : "name").invoke(new Login("a", "b"))); }
  static void componentByReference(boolean leak) { out(Optional.of(new Login("a", "b")).map(leak ? Login::password : Login::name).get()); }
  static void publicComponent(boolean leak) { new Receipt(h(leak), h(true)); }

  static void take(long wide, @Secret int a, int b, boolean first) { out(first ? a : b); }
  @Secret static int draw() { return 4; }
  @Secret static List<String> names() { return new ArrayList<>(List.of("a")); }
  static void secretParameter(boolean leak) { take(0, 1, 2, leak); }
  static void secretResult(boolean leak) { int x = draw(); out(leak ? x : 4); }
  static void secretResultContents(boolean leak) { List<String> n = names(); out(leak ? n.get(0) : "a"); }
  static void secretResultByReference(boolean leak) { IntSupplier s = leak ? Annotations::draw : () -> 4; out(s.getAsInt()); }
  static void secretResultThroughLibrary(boolean leak) { out(Optional.<Integer>empty().orElseGet(leak ? Annotations::draw : () -> 4)); }

  static class Plain { int x; Plain() {} Plain(@Secret int a, int b, boolean first) { x = first ? a : b; } }
  class Inner { Inner(@Secret int a, int b, boolean first) { out(first ? a : b); } Inner(@Public int a, int b) {} }
  enum Level { LOW(1, 2); final int a, b; Level(@Secret int a, int b) { this.a = a; this.b = b; } }
  static void constructorParameter(boolean leak) { out(new Plain(1, 2, leak).x); }
  static void innerConstructorParameter(boolean leak) { new Annotations().new Inner(1, 2, leak); }
  static void innerConstructorPublic(boolean leak) { new Annotations().new Inner(h(leak), h(true)); }
  static void enumConstructorParameter(boolean leak) { out(leak ? Level.LOW.a : Level.LOW.b); }
  static void localConstructorParameter(boolean leak) {
    int captured = h(false);
    class Local { Local(int b, @Secret int a) { out(leak ? a : b + captured); } }
    new Local(1, 2);
  }
  void localIn(boolean first) { class Local { Local(@Secret int a, int b) { out(first ? a : b); } } new Local(1, 2); }
  static void localConstructorInInstance(boolean leak) { new Annotations().localIn(leak); }

  static class Board { @Public int score; @Public static long total; @Public int[] rows; int hidden; }
  static void publicField(boolean leak) { Board b = new Board(); b.hidden = h(true); b.score = h(leak); }
  static void publicStatic(boolean leak) { Board.total = h(leak); }
  static void publicFieldUnderBranch(boolean leak) { Board b = new Board(); if (h(leak) > 0) b.score = 1; }
  static void publicFieldReaches(boolean leak) { new Board().rows = new int[] {h(leak)}; }
  static void accept(double wide, @Public int a, int b) {}
  static void acceptAll(@Public List<Integer> all) {}
  @Public static int give(int x) { return x; }
  @Public static int sign(int x) { if (x > 0) return 1; return -1; }
  static void publicParameter(boolean leak) { accept(0, h(leak), h(true)); }
  static void publicParameterReaches(boolean leak) { acceptAll(new ArrayList<>(List.of(h(leak)))); }
  static void publicResult(boolean leak) { give(h(leak)); }
  static void publicResultOfBranch(boolean leak) { sign(h(leak)); }

  static class Page { @Sink Page(Object text) {} Page() {} @Sink void show(int a, Object... rest) {} @Sink void ping() {} }
  @Sink(allow = "card") static void bank(long value) {}
  @Sink(allow = {"card", "pii"}) static void archive(long value) {}
  static void sinkConstructor(boolean leak) { new Page("n" + h(leak)); }
  static void sinkVarargs(boolean leak) { new Page().show(1, "a", h(leak)); }
  static void sinkUnderBranch(boolean leak) { if (h(leak) > 0) new Page().ping(); }
  static void sinkInArmNotTaken(boolean leak) { if (h(true) < 0 != leak) new Page().ping(); }
  static void sinkByReference(boolean leak) { List.of(h(leak)).forEach(Annotations::out); }
  static void sinkAllows(boolean leak) { bank(secret(1, leak ? "pii" : "card")); }
  static void sinkAllowsNoMixture(boolean leak) { long m = secret(1, "card") + secret(2, "pii"); if (leak) bank(m); else archive(m); }
  static void sinkAllowsBranch(boolean leak) { if (secret(true, leak ? "pii" : "card")) bank(1); }
  static void sinkAllowsNotTheDefault(boolean leak) { bank(leak ? secret(1) : new User().card[0]); }
  @Sink(allow = {"k0", "k39"}) static void firstAndLast(long value) {}
  static void fortyKinds(boolean leak) {
    int[] v = new int[40];
    for (int i = 0; i < v.length; i++) v[i] = secret(i, "k" + i);
    firstAndLast(v[0] + v[leak ? 38 : 39]);
  }

  @Declassify static int parity(int x) { if (x % 2 == 0) return 0; return 1; }
  @Declassify static char[] mask(char[] text) { return new char[] {'*', text[0]}; }
  static void declassifiedResult(boolean leak) { int x = h(true); int p = parity(x); out(leak ? x : p); }
  static void declassifiedContents(boolean leak) { char[] c = secret(new char[] {'a'}); char[] m = mask(c); out(leak ? c : m); }

  @Monitored static void program(int a, @Public int b, @Public boolean first) { out(first ? a : b); }
  @Monitored static void strings(String a, int[] b, @Public boolean show) { out(show ? b[0] : a == null ? 0 : 1); }
  static class Account {
    int id = 1;
    Account() {}
    @Monitored Account(int a, @Public boolean show) { out(show ? a : id); }
    @Monitored void use(int a, @Public boolean show) { out(show ? a : id); }
    class Card { @Monitored Card(int a, @Public boolean show) { out(show ? a : id); } }
  }
  static void monitored(boolean leak) { program(1, 2, leak); }
  static void monitoredPublicIsAsserted(boolean leak) { program(1, h(leak), false); }
  static void monitoredReferences(boolean leak) { strings("a", new int[1], leak); }
  static void monitoredConstructor(boolean leak) { new Account(1, leak); }
  static void monitoredKeepsThis(boolean leak) { new Account().use(1, leak); }
  static void monitoredKeepsEnclosingInstance(boolean leak) { new Account().new Card(1, leak); }
  @Monitored(Mode.MOD) static void byMod(int a) { int x; if (a > 0) x = 1; else x = 1; assertAgree(x); }
  @Monitored(Mode.INTERVAL) static void byInterval(int a) { int x; if (a > 0) x = 1; else x = 1; assertAgree(x); }
  static void monitoredMode(boolean leak) { if (leak) byMod(1); else byInterval(1); }

  static class Pair {
    int a, b;
    @Assume("A(x)") @Assert("A(a)") Pair(int x, int y, boolean swap) { a = swap ? y : x; b = y; }
  }
  static void formulasOnConstructor(boolean leak) { new Pair(h(true), h(true), leak); }
  @Assert("A(result)") static int twoExits(int x, int y) { if (x > 0) return 1; return y; }
  static void assertAfterJoin(boolean leak) { twoExits(h(true), leak ? 2 : 1); }
  @Assert("A(x)") static void scrub(int x, boolean keep) { if (!keep) x = 0; }
  static void assertSeesFinalValue(boolean leak) { scrub(h(true), leak); }
  @Assert("A(result)") static int fails(int x, boolean returns) { if (returns) return x; throw new IllegalStateException(); }
  static void assertOnlyAtNormalExit(boolean leak) { try { fails(h(true), leak); } catch (IllegalStateException e) {} }
  @Assert("A(result)") static int cleaned(int x, int y) { try { return x; } finally { x = y; } }
  static void assertWithFinally(boolean leak) { cleaned(h(leak), h(!leak)); }

  static void publicFieldByReflection(boolean leak) throws Exception { Board.class.getDeclaredField(leak ? "score" : "hidden").setInt(new Board(), h(true)); }
  static void publicFieldInCallee(boolean leak) { Board b = new Board(); Runnable r = () -> b.score = 1; if (h(leak) > 0) r.run(); }
  static void publicFieldOfChosenObject(boolean leak) { Board a = new Board(), b = new Board(); (h(leak) > 0 ? a : b).score = 1; }
  static void publicFieldLeftByArmNotTaken(boolean leak) { Board b = new Board(); if (h(leak) < 0) b.score = 1; out(b.score); }
  static void publicParameterUnderBranch(boolean leak) { if (h(leak) > 0) accept(0, 1, 0); else accept(0, 2, 0); }
  static void sinkOnChosenReceiver(boolean leak) { Page a = new Page(), b = new Page() { void ping() {} }; (h(leak) > 0 ? a : b).ping(); }
  static void sinkByReflection(boolean leak) throws Throwable {
    try { Annotations.class.getDeclaredMethod("out", long.class).invoke(null, h(leak)); }
    catch (java.lang.reflect.InvocationTargetException e) { throw e.getCause(); }
  }
  static void sinkSeesCaptures(boolean leak) { int x = h(leak); out((IntSupplier) () -> x); }
  @Declassify static int failing(int x) { if (x < 0) throw new IllegalStateException(); return x; }
  static void declassifiedUnderBranch(boolean leak) { int y = 0; if (h(leak) > 0) y = failing(1); out(y); }
  @Declassify static int sneaky(int x, int[] side) { side[0] = x; return 0; }
  static void declassifierReleasesOnlyItsResult(boolean leak) { int[] side = {0}; int r = sneaky(h(true), side); out(leak ? side[0] : r); }
  @Monitored static void boxedProgram(Account a, @Public boolean show) { if (show) out(a); }
  static void monitoredObject(boolean leak) { boxedProgram(new Account(), leak); }
  @Monitored @Assume("A(a)") static void assumedProgram(Account a, int b, @Public boolean show) { out(a); if (show) out(b); }
  static void monitoredObjectAssumed(boolean leak) { assumedProgram(new Account(), 1, leak); }
}
