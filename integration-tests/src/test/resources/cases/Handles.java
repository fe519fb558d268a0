package cases;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.*;
import java.util.*;
import java.util.concurrent.atomic.*;

/** Flows through method handles, variable handles and field updaters. */
public class Handles {
  static class Pair {
    static int count, other;
    volatile int a, b;
    Pair() {}
    Pair(int a, int b) { this.a = a; this.b = b; }
    void setFirst(int x) { a = x; }
    static int left(int x, int y) { return x; }
  }
  static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
  static final AtomicIntegerFieldUpdater<Pair> A = AtomicIntegerFieldUpdater.newUpdater(Pair.class, "a");
  static VarHandle variable(String name) throws Exception { return LOOKUP.findVarHandle(Pair.class, name, int.class); }
  static MethodHandle left() throws Exception { return LOOKUP.findStatic(Pair.class, "left", methodType(int.class, int.class, int.class)); }

  // leak
  static int handleArgument(int h) throws Throwable { return (int) left().invokeExact(h, 1); }

  // safe from dynamic
  static int handleOtherArgument(int h) throws Throwable { return (int) left().invokeExact(1, h); }

  // leak
  static int handleWithArguments(int h) throws Throwable { return (Integer) left().invokeWithArguments(List.of(h, 1)); }

  // leak
  static int handleBound(int h) throws Throwable {
    return (int) MethodHandles.insertArguments(left(), 0, h).invoke(1);
  }

  // leak
  static int handleOfBoundObject(int h) throws Throwable {
    Pair p = new Pair();
    MethodHandle get = LOOKUP.findGetter(Pair.class, "a", int.class).bindTo(p);
    p.a = h;
    return (int) get.invoke();
  }

  // leak
  static int handleGetter(int h) throws Throwable {
    return (int) LOOKUP.findGetter(Pair.class, "a", int.class).invoke(new Pair(h, 1));
  }

  // safe from dynamic
  static int handleOtherGetter(int h) throws Throwable {
    return (int) LOOKUP.findGetter(Pair.class, "b", int.class).invoke(new Pair(h, 1));
  }

  // leak
  static int handleSetter(int h) throws Throwable {
    Pair p = new Pair();
    LOOKUP.findSetter(Pair.class, "a", int.class).invoke(p, h);
    return p.a;
  }

  // leak
  static int handleStaticGetter(int h) throws Throwable {
    Pair.count = h;
    return (int) LOOKUP.findStaticGetter(Pair.class, "count", int.class).invoke();
  }

  // leak
  static int handleStaticSetter(int h) throws Throwable {
    LOOKUP.findStaticSetter(Pair.class, "count", int.class).invoke(h);
    return Pair.count;
  }

  // leak
  static int handleInOneArm(int h) throws Throwable {
    Pair p = new Pair();
    MethodHandle set = LOOKUP.findVirtual(Pair.class, "setFirst", methodType(void.class, int.class)).bindTo(p);
    if (h > 0) set.invoke(1);
    return p.a;
  }

  // leak
  static int handleConstructor(int h) throws Throwable {
    return ((Pair) LOOKUP.findConstructor(Pair.class, methodType(void.class, int.class, int.class)).invoke(h, 1)).a;
  }

  // leak
  static int handleOfArray(int h) throws Throwable {
    int[] t = new int[1];
    MethodHandles.arrayElementSetter(int[].class).invoke(t, 0, h);
    return t[0];
  }

  // leak
  static int variableRead(int h) throws Exception { return (int) variable("a").getVolatile(new Pair(h, 1)); }

  // safe from dynamic
  static int otherVariableRead(int h) throws Exception { return (int) variable("b").get(new Pair(h, 1)); }

  // leak
  static int variableWritten(int h) throws Exception { Pair p = new Pair(); variable("a").set(p, h); return p.a; }

  // safe from dynamic
  static int variableOverwritten(int h) throws Exception { Pair p = new Pair(h, 1); variable("a").setRelease(p, 2); return p.a; }

  // leak
  static int variableCompared(int h) throws Exception {
    Pair p = new Pair(1, 1);
    variable("a").compareAndSet(p, h, 5);
    return p.a;
  }

  // leak
  static int variableWrittenInOneArm(int h) throws Exception {
    Pair p = new Pair();
    VarHandle v = variable("a");
    if (h > 0) v.set(p, 1);
    return p.a;
  }

  // safe from mod
  static int otherVariableWrittenInOneArm(int h) throws Exception {
    Pair p = new Pair();
    VarHandle v = variable("a");
    if (h > 0) v.set(p, 1);
    return p.b;
  }

  // leak
  static int staticVariableWritten(int h) throws Exception {
    LOOKUP.findStaticVarHandle(Pair.class, "count", int.class).set(h);
    return Pair.count;
  }

  // leak
  static int staticVariableRead(int h) throws Exception {
    Pair.count = h;
    return (int) LOOKUP.findStaticVarHandle(Pair.class, "count", int.class).get();
  }

  // safe from dynamic
  static int otherStaticVariableRead(int h) throws Exception {
    Pair.count = h; Pair.other = 1;
    return (int) LOOKUP.findStaticVarHandle(Pair.class, "other", int.class).get();
  }

  // leak
  static int elementVariable(int h) throws Exception {
    int[] t = new int[2];
    MethodHandles.arrayElementVarHandle(int[].class).set(t, h & 1, 1);
    return t[0];
  }

  // leak
  static int bytesAsVariable(int h) throws Exception {
    return (int) MethodHandles.byteArrayViewVarHandle(int[].class, java.nio.ByteOrder.BIG_ENDIAN).get(new byte[] {0, 0, 0, (byte) h}, 0);
  }

  // leak
  static int updaterAdds(int h) throws Exception { Pair p = new Pair(); A.addAndGet(p, h); return p.a; }

  // safe from dynamic
  static int updaterOtherField(int h) throws Exception { Pair p = new Pair(); A.addAndGet(p, h); return p.b; }

  // leak
  static int updaterReads(int h) throws Exception { return A.get(new Pair(h, 1)); }

  // leak
  static int updaterGivesToFunction(int h) throws Exception {
    Pair p = new Pair(h, 1), q = new Pair();
    A.updateAndGet(p, x -> q.b = x);
    return q.b;
  }

  // leak
  static int updaterInOneArm(int h) throws Exception { Pair p = new Pair(); if (h > 0) A.incrementAndGet(p); return p.a; }
}
