package cases;

import java.lang.reflect.*;
import java.util.*;

/** Flows through reflection. */
public class Reflective {
  static class Pair {
    static int count;
    int a, b;
    public Pair() {}
    public Pair(int a, int b) { this.a = a; this.b = b; }
    public int first() { return a; }
    public int second() { return b; }
    public void setFirst(int x) { a = x; }
    public static int left(int x, int y) { return x; }
    public static int invert(int x) { return 1 / x; }
  }
  static class Other extends Pair { public int second() { return 9; } }
  static Field field(String name) throws Exception { return Pair.class.getDeclaredField(name); }
  static Method method(String name, Class<?>... types) throws Exception { return Pair.class.getMethod(name, types); }

  // leak
  static int fieldRead(int h) throws Exception { return field("a").getInt(new Pair(h, 1)); }

  // safe from dynamic
  static int otherFieldRead(int h) throws Exception { return (Integer) field("b").get(new Pair(h, 1)); }

  // leak
  static int fieldWritten(int h) throws Exception { Pair p = new Pair(); field("a").set(p, h); return p.a; }

  // safe from dynamic
  static int fieldOverwritten(int h) throws Exception { Pair p = new Pair(h, 1); field("a").setInt(p, 3); return p.a; }

  // leak
  static int staticFieldWritten(int h) throws Exception { field("count").setInt(null, h); return Pair.count; }

  // leak
  static int staticFieldRead(int h) throws Exception { Pair.count = h; return field("count").getInt(null); }

  // leak
  static int fieldWrittenInOneArm(int h) throws Exception {
    Pair p = new Pair();
    Field f = field("a");
    if (h > 0) f.setInt(p, 1);
    return p.a;
  }

  // safe from mod
  static int otherFieldWrittenInOneArm(int h) throws Exception {
    Pair p = new Pair();
    Field f = field("a");
    if (h > 0) f.setInt(p, 1);
    return p.b;
  }

  // leak
  static int fieldChosenByName(int h) throws Exception {
    Pair p = new Pair();
    field("" + (char) ('a' + (h & 1))).setInt(p, 1);
    return p.a;
  }

  // leak
  static int fieldOfChosenObject(int h) throws Exception {
    Pair p = new Pair(), q = new Pair();
    field("a").setInt(h > 0 ? p : q, 1);
    return p.a;
  }

  // leak
  static int methodArgument(int h) throws Exception { return (Integer) method("left", int.class, int.class).invoke(null, h, 1); }

  // safe from dynamic
  static int methodOtherArgument(int h) throws Exception {
    return (Integer) method("left", int.class, int.class).invoke(null, 1, h);
  }

  // leak
  static int methodWrites(int h) throws Exception { Pair p = new Pair(); method("setFirst", int.class).invoke(p, h); return p.a; }

  // leak
  static int methodInOneArm(int h) throws Exception {
    Pair p = new Pair();
    Method m = method("setFirst", int.class);
    if (h > 0) m.invoke(p, 1);
    return p.a;
  }

  // safe from mod
  static int methodInOneArmOtherField(int h) throws Exception {
    Pair p = new Pair();
    Method m = method("setFirst", int.class);
    if (h > 0) m.invoke(p, 1);
    return p.b;
  }

  // leak
  static int methodChosen(int h) throws Exception { return (Integer) method(h > 0 ? "first" : "second").invoke(new Pair(1, 2)); }

  // leak
  static int methodDispatched(int h) throws Exception {
    return (Integer) method("second").invoke(h > 0 ? new Pair() : new Other());
  }

  // leak
  static int methodThrows(int h) throws Exception {
    try { method("invert", int.class).invoke(null, h); return 1; } catch (InvocationTargetException e) { return 0; }
  }

  // leak
  static int libraryMethodWrites(int h) throws Exception {
    StringBuilder b = new StringBuilder();
    StringBuilder.class.getMethod("append", int.class).invoke(b, h);
    return b.toString().hashCode();
  }

  // leak
  static int libraryMethodThrows(int h) throws Exception {
    try { Byte.class.getMethod("parseByte", String.class).invoke(null, "" + h); return 1; } catch (InvocationTargetException e) { return 0; }
  }

  // leak
  static int constructed(int h) throws Exception { return Pair.class.getConstructor(int.class, int.class).newInstance(h, 1).a; }

  // safe from dynamic
  static int constructedOtherField(int h) throws Exception {
    return Pair.class.getConstructor(int.class, int.class).newInstance(h, 1).b;
  }

  // leak
  static int classChosen(int h) throws Exception {
    return (h > 0 ? Pair.class : Other.class).getDeclaredConstructor().newInstance().second();
  }

  // leak
  static int arrayElement(int h) throws Exception {
    int[] t = new int[1];
    Array.setInt(t, 0, h);
    return (Integer) Array.get(t, 0);
  }

  // leak
  static int arrayLength(int h) throws Exception { return Array.getLength(Array.newInstance(int.class, h & 3)); }

  // safe from dynamic
  static int lengthOfSecretElements(int h) throws Exception { return Array.getLength(new int[] {h}); }
}
