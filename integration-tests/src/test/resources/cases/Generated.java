package cases;

import java.io.Serializable;
import java.lang.reflect.*;
import java.util.*;
import java.util.function.*;

/** Flows through proxies, serializable lambdas, clones and the switches that compilers expand. */
public class Generated {
  static class Pair implements Cloneable {
    int a, b;
    Pair() {}
    Pair(int a, int b) { this.a = a; this.b = b; }
    static int left(int x, int y) { return x; }
    Pair copy() throws CloneNotSupportedException { return (Pair) clone(); }
  }
  public interface Chooser { int pick(int x, int y); }
  interface Saved extends IntUnaryOperator, Serializable {}
  enum Colour { RED, GREEN { int code() { return 5; } }; int uses; int code() { return 1; } }
  static Chooser proxy(InvocationHandler handler) { return (Chooser) Proxy.newProxyInstance(Chooser.class.getClassLoader(), new Class<?>[] {Chooser.class}, handler); }

  // leak
  static int proxyArgument(int h) throws Exception { return proxy((self, m, args) -> args[0]).pick(h, 1); }

  // safe from dynamic
  static int proxyOtherArgument(int h) throws Exception { return proxy((self, m, args) -> args[0]).pick(1, h); }

  // leak
  static int proxyCapture(int h) throws Exception { return proxy((self, m, args) -> h).pick(0, 1); }

  // safe from dynamic
  static int proxyUsedAgain(int h) throws Exception {
    Chooser real = Pair::left, c = proxy((self, m, args) -> m.invoke(real, args));
    c.pick(h, h);
    return c.pick(1, 2);
  }

  // leak
  static int proxyForwards(int h) throws Exception {
    Chooser real = Pair::left;
    return proxy((self, m, args) -> m.invoke(real, args)).pick(h, 2);
  }

  // leak
  static int proxyInOneArm(int h) throws Exception {
    Pair p = new Pair();
    Chooser c = proxy((self, m, args) -> p.a = 1);
    if (h > 0) c.pick(0, 0);
    return p.a;
  }

  // leak
  static int serializableCapture(int h) throws Exception { Saved f = x -> x + h; return f.applyAsInt(1); }

  // leak
  static int serializableArgument(int h) throws Exception { Saved f = x -> x + 1; return f.applyAsInt(h); }

  // safe from dynamic
  static int serializableUsedAgain(int h) throws Exception { Saved f = x -> x + 1; f.applyAsInt(h); return f.applyAsInt(1); }

  // leak
  static int serializableInOneArm(int h) throws Exception {
    Pair p = new Pair();
    Saved f = x -> p.a = x;
    if (h > 0) f.applyAsInt(1);
    return p.a;
  }

  // leak
  static int serializableReferenceToLibrary(int h) throws Exception {
    List<Integer> l = new ArrayList<>();
    Consumer<Integer> add = (Consumer<Integer> & Serializable) l::add;
    add.accept(h);
    return l.get(0);
  }

  // leak
  static int cloned(int h) throws Exception { return new Pair(h, 1).copy().a; }

  // safe from dynamic
  static int clonedOtherField(int h) throws Exception { return new Pair(h, 1).copy().b; }

  // safe from dynamic
  static int cloneIsApart(int h) throws Exception { Pair p = new Pair(), q = p.copy(); p.a = h; return q.a; }

  // leak
  static int clonedList(int h) throws Exception { return (Integer) ((List<?>) new ArrayList<>(List.of(h)).clone()).get(0); }

  // leak
  static int clonedSet(int h) throws Exception {
    Set<Integer> s = new HashSet<>();
    s.add(h);
    return ((HashSet<?>) s).clone().hashCode();
  }

  // leak
  static int clonedDate(int h) throws Exception { Date d = new Date(0); d.setTime(h); return d.clone().hashCode(); }

  // leak
  static int enumSwitch(int h) throws Exception { switch (Colour.values()[h & 1]) { case RED: return 1; default: return 2; } }

  // safe from mod
  static int enumSwitchOtherVariable(int h) throws Exception {
    int x = 0, y = 3;
    switch (Colour.values()[h & 1]) { case RED -> x = 1; case GREEN -> x = 2; }
    return y;
  }

  // leak
  static int enumByName(int h) throws Exception { return Colour.valueOf(List.of("RED", "GREEN").get(h & 1)).code(); }

  // leak
  static int enumWrittenByName(int h) throws Exception {
    Colour.valueOf(List.of("RED", "GREEN").get(h & 1)).uses++;
    return Colour.RED.uses;
  }

  // leak
  static int stringSwitch(int h) throws Exception { switch ("p" + h) { case "p1": return 1; default: return 2; } }

  // safe from mod
  static int stringSwitchOtherVariable(int h) throws Exception {
    int x = 0, y = 3;
    switch ("p" + h) { case "p1" -> x = 1; default -> x = 2; }
    return y;
  }
}
