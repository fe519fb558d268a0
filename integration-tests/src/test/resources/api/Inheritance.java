import static io.ifmon.Flow.*;

import io.ifmon.*;
import java.util.*;
import java.util.function.*;

/** An annotation binds every override, bridge and lambda. */
public class Inheritance {
  @Sink static void out(Object value) {}
  static int h(boolean secret) { return secret ? secret(7) : 7; }

  interface Service {
    @Secret int read();
    @Sink void write(int value);
    @Declassify int hash(int value);
    void login(@Secret int pin, boolean show);
    void count(@Public int n);
    @Public int status(int x);
    @Assume("A(x % 10)") @Assert("A(result)") int digit(int x, boolean all);
    @Monitored(Mode.MOD) void run(int x, @Public boolean branches);
  }
  abstract static class Base implements Service {}
  static class Impl extends Base {
    public int read() { return 1; }
    public void write(int value) {}
    public int hash(int value) { return value % 3; }
    public void login(int p, boolean s) { out(s ? p : 0); }
    public void count(int n) {}
    public int status(int x) { return x; }
    public int digit(int y, boolean all) { return all ? y : y % 10; }
    public void run(int x, boolean branches) { int y = 0; if (branches && x > 0) y = 0; assertAgree(y); }
  }
  static Service service() { return new Impl(); }
  static void secretResult(boolean leak) { int x = service().read(); out(leak ? x : 0); }
  static void secretResultDirect(boolean leak) { int x = new Impl().read(); out(leak ? x : 0); }
  static void sink(boolean leak) { service().write(h(leak)); }
  static void sinkDirect(boolean leak) { new Impl().write(h(leak)); }
  static void declassified(boolean leak) { int x = h(true); out(leak ? x : new Impl().hash(x)); }
  static void secretParameter(boolean leak) { new Impl().login(1, leak); }
  static void publicParameter(boolean leak) { service().count(h(leak)); }
  static void publicResult(boolean leak) { new Impl().status(h(leak)); }
  static void formulas(boolean leak) { service().digit(h(true), leak); }
  static void mode(boolean leak) { service().run(1, leak); }

  interface Store<T> { @Secret T get(); @Sink void put(T value); @Public T echo(T value); void hide(@Secret T value, boolean show); }
  static class Texts implements Store<String> {
    public String get() { return "a"; }
    public void put(String value) {}
    public String echo(String value) { return value; }
    public void hide(String value, boolean show) { out(show ? value : ""); }
  }
  static void genericSecret(boolean leak) { Store<String> s = new Texts(); String x = s.get(); out(leak ? x : ""); }
  static void genericSecretDirect(boolean leak) { String x = new Texts().get(); out(leak ? x : ""); }
  static void genericSink(boolean leak) { Store<String> s = new Texts(); s.put("" + h(leak)); }
  static void genericSinkDirect(boolean leak) { new Texts().put("" + h(leak)); }
  static void genericPublicDirect(boolean leak) { new Texts().echo("" + h(leak)); }
  static void genericParameterDirect(boolean leak) { new Texts().hide("a", leak); }

  static class Printer implements Consumer<String> { @Sink public void accept(String text) {} }
  static class Vault implements Supplier<String> { @Secret public String get() { return "a"; } }
  static class Digit implements Function<Integer, Integer> {
    @Monitored @Assume("A(x.intValue() % 10)") @Assert("A(result)") public Integer apply(Integer x) { return x % 10; }
  }
  static void bridgeToSink(boolean leak) { Consumer<String> c = new Printer(); c.accept("" + h(leak)); }
  static void bridgeToSinkFromLibrary(boolean leak) { List.of("" + h(leak)).forEach(new Printer()); }
  static void bridgeToSecret(boolean leak) { Supplier<String> s = new Vault(); String x = s.get(); out(leak ? x : ""); }
  static void bridgeToFormulas(boolean leak) { Function<Integer, Integer> f = new Digit(); out(f.apply(12) + h(leak)); }

  static class Parent { @Sink void send(int x) {} @Assert("A(result)") int view(int x) { return 0; } }
  static class Child extends Parent { void send(int x) {} int view(int x) { return x; } }
  static void overriddenSink(boolean leak) { new Child().send(h(leak)); }
  static void overriddenAssertion(boolean leak) { new Child().view(h(leak)); }
  static void anonymousOverride(boolean leak) { new Parent() { int view(int x) { return x; } }.view(h(leak)); }

  static class Unaware { public void emit(int x) {} }
  interface Sized { @Sink void emit(int x); }
  static class Adopted extends Unaware implements Sized {}
  static void sinkImplementedAbove(boolean leak) { new Adopted().emit(h(leak)); }

  interface Source { @Secret int get(); }
  interface Output { @Sink void put(int x); }
  interface Handler { void handle(long id, @Secret int pin); }
  interface Counter { void count(long id, @Public int n); }
  interface View { @Assume("A(x % 10)") @Assert("A(result)") int of(int x); }
  interface Boxed { @Public Integer of(int x); }
  static int same(int x) { return x; }
  static void lambdaSource(boolean leak) { Source s = () -> 1; int x = s.get(); out(leak ? x : 1); }
  static void lambdaSink(boolean leak) { Output o = x -> {}; o.put(h(leak)); }
  static void lambdaSecretParameter(boolean leak) { Handler l = (id, pin) -> out(leak ? pin : id); l.handle(1, 2); }
  static void lambdaPublicParameter(boolean leak) { int c = h(true); Counter l = (id, n) -> same(c); l.count(h(true), h(leak)); }
  static void lambdaFormulas(boolean leak) { View v = y -> leak ? y : y % 10; v.of(h(true)); }
  static void referenceWithBoxedResult(boolean leak) { Boxed b = Inheritance::same; b.of(h(leak)); }
}
