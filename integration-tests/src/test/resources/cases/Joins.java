package cases;

import io.ifmon.Flow;

/** What survives a join: guards, named fields, paths, loops, and the joins that are skipped. */
public class Joins {
  static class Box { int v, w; Box next; int[] data = new int[4]; Box next() { return next; } }
  interface Shape { int area(); default void grow(Box b) { b.v++; } }
  static class Square implements Shape { public int area() { return 4; } }
  static class Dot implements Shape { public int area() { return 0; } public void grow(Box b) {} }
  static class Base { int inherited; }
  static class Derived extends Base implements Cloneable {
    Derived copy() throws Exception { return (Derived) clone(); }
  }
  static class Reader { static int seen = counter; static void touch() {} }
  static class Writer { static { counter = 1; } static void touch() {} }
  enum Colour { RED, GREEN, BLUE }
  static int counter;
  static int id(int x) { return x; }
  static int twice(int x) { return 2 * x; }

  // safe from interval
  static int equalityInsideTheArm(int h) { int x = 3; if (h == 3) x = h; return x; }

  // leak
  static int equalityEndsAtTheJoin(int h) { int x = 0; if (h == 3) x = h; return h; }

  // leak
  static int equalityGivesAnotherValue(int h) { int x = 0; if (h == 3) x = h; return x; }

  // safe from interval
  static int deadUnderTheEnclosingGuard(int h) { int x = 0; if (h > 5) { if (h < 3) x = 1; } return x; }

  // leak
  static int enclosingGuardWasOverwritten(int h) { int x = 0; if (h > 1) { h -= 5; if (h < 0) x = 1; } return x; }

  // safe from dynamic
  static int loopExitGivesItsGuard(int h) { int n = h & 7; while (n > 0) n--; return n > 0 ? 1 : 0; }

  // safe from interval
  static int staticSeed(int h) { counter = id(3); if (h > 0) counter = counter + 1; else counter += 1; return counter; }

  // leak
  static int staticSeedDiffers(int h) { counter = id(3); if (h > 0) counter += 1; else counter += 2; return counter; }

  // safe from interval
  static int secretFieldOverwrittenInBothArms(int h) { Box b = new Box(); b.v = h; if (h > 0) b.v = 2; else b.v = 2; return b.v; }

  // leak
  static int innerArmUndoesTheSameValue(int h) {
    Box b = new Box();
    if (h > 0) { b.v = 2; if (h > 2) bump(b); } else b.v = 2;
    return b.v;
  }
  static void bump(Box b) { b.v++; }

  // leak
  static int aliasOfANamedField(int h) { Box a = new Box(), b = a; if (h > 0) { a.v = 2; b.v = 3; } else a.v = 2; return a.v; }

  // safe from interval
  static int pureCallee(int h) { int p = id(4), x; if (h > 0) x = twice(p); else x = p + p; return x; }

  // safe from interval
  static int deadHeapWrite(int h) { Box b = new Box(); int p = id(1); if (h > 0) { if (p > 5) b.v = 1; } return b.v; }

  // safe from interval
  static int sameReferenceInBothArms(int h) { Box a = new Box(); Box c = h > 0 ? a : a; c.v = 1; return a.v; }

  // safe from mod
  static int otherElementInOneArm(int h) { int[] t = new int[4]; if (h > 0) t[1] = 1; return t[0]; }

  // safe from mod
  static int pathThroughAGetter(int h) {
    Box a = new Box(), other = new Box();
    a.next = new Box();
    if (h > 0) a.next().v = 1;
    return other.v + a.v;
  }

  // leak
  static int armRedirectsItsOwnPath(int h) {
    Box a = new Box(), target = new Box();
    a.next = new Box();
    if (h > 0) { a.next = target; a.next.v = 1; }
    return target.v;
  }

  // leak
  static int takenArmRedirectsThePath(int h) {
    Box a = new Box(), first = new Box();
    a.next = first;
    if (h > 0) a.next = new Box(); else a.next.v = 1;
    return first.v;
  }

  // safe from mod
  static int overwrittenAfterAHavoc(int h) { Box a = new Box(), b = new Box(); (h > 0 ? a : b).v = 1; a.v = 5; return a.v; }

  // safe from mod
  static int arrayMadeAfterAHavoc(int h) { int[] a = {0}, b = {0}; (h > 0 ? a : b)[0] = 1; return (new int[] {id(2)})[0] + (new int[1])[0]; }

  // safe from mod
  static int objectMadeInsideTheArm(int h) {
    int[] outside = {0};
    if (h > 0) { Box b = new Box(); b.data[0] = 1; b.v = 2; }
    return outside[0];
  }

  // safe from mod
  static int wipingASecretArray(int h) {
    char[] other = {'a'}, password = Flow.secret(new char[] {(char) h});
    password[0] = 0;
    return other[0];
  }

  // safe from dynamic
  static int presenceOfASecret(int h) { String s = "p" + h; return s == null ? 1 : 0; }

  // leak
  static int presenceOfAChoice(int h) { String s = h > 0 ? "p" : null; return s == null ? 1 : 0; }

  // safe from dynamic
  static int elementOfAnArrayOfSecretLength(int h) { int[] t = new int[(h & 3) + 1]; t[0] = 5; return t[0]; }

  // leak
  static int defaultMethod(int h) { Box b = new Box(); Shape s = h > 0 ? new Square() : new Dot(); s.grow(b); return b.v; }

  // leak
  static int inheritedAndCloned(int h) throws Exception { Derived d = new Derived(); d.inherited = h; return d.copy().inherited; }

  // safe from dynamic
  static int cloneIsSeparate(int h) throws Exception { Derived d = new Derived(), e = d.copy(); d.inherited = h; return e.inherited; }

  // leak
  static int fieldOfALibraryClass(int h) { java.awt.Point p = new java.awt.Point(); if (h > 0) p.x = 1; return p.x; }

  // leak
  static int initialiserReadsOutside(int h) { counter = 1; if (h > 0) Reader.touch(); counter = 2; return Reader.seen; }

  // leak
  static int initialiserRunsLaterInTheOtherRun(int h) { if (h > 0) Writer.touch(); counter = 0; Writer.touch(); return counter; }

  // safe from mod
  static int enumSwitchFirstUsedInAnArm(int h) { if (h > 0) shade(Colour.RED); return shade(Colour.BLUE); }
  static int shade(Colour c) { switch (c) { case RED: return 1; case BLUE: return 2; default: return 3; } }

  // leak
  static int accumulatorThatIsStillPublic(int h) { int sum = 0; for (int i = 0; i < 40; i++) if (i == 39 && h > 0) sum += 2; return sum; }

  // leak
  static int accumulatorIsReset(int h) { int sum = h; for (int i = 0; i < 9; i++) { if (i == 8) sum = 0; if (h > 0) sum++; } return sum; }

  // leak
  static int accumulatorIsReleased(int h) { int x = Flow.secret(5); if (h > 0) x = Flow.declassify(x) + 1; else x = Flow.declassify(x); return x; }

  // safe from mod
  static int accumulatorIsReleasedAndReset(int h) { int x = Flow.secret(5); if (h > 0) x = Flow.declassify(x) + 1; x = 2; return x; }

  // leak
  static int hotJoinMeetsANewObject(int h) {
    Box b = null;
    for (int i = 0; i < 9; i++) { if (i % 4 == 0) b = new Box(); if (i == 8) b.v = 0; if (h > 0) b.v++; }
    return b.v;
  }

  // leak
  static int hotJoinMeetsANewElement(int h) { int[] t = new int[40]; for (int i = 0; i < 40; i++) if (h > 0) t[i] = 1; return t[39]; }

  // leak
  static int hotJoinMeetsANewInput(int h) { int x = 0; for (int i = 0; i < 9; i++) { int k = i / 8; x = h > 0 ? k : 0; } return x; }

  // safe from interval
  static int hotJoinMeetsAHarmlessInput(int h) { int x = 0; for (int i = 8; i >= 0; i--) { int k = i / 4; x = h > 0 ? k : 0; } return x; }

  // leak
  static int longLoopWithABreak(int h) {
    Box[] boxes = new Box[40];
    for (int i = 0; i < 40; i++) boxes[i] = new Box();
    for (int i = 0; i < 40; i++) { Box b = boxes[i]; if (i == 30 + h) break; b.v = 1; }
    return boxes[31].v;
  }

  // leak
  static int builderChain(int h) { return new StringBuilder().append("a").append(h).append('c').toString().length(); }

  // leak
  static int builderChainWithAnAlias(int h) { StringBuilder b; (b = new StringBuilder()).append(h).toString(); return b.length(); }

  // leak
  static int secretBesideThePublicElement(int h) {
    java.util.List<String> l = new java.util.ArrayList<>();
    for (int i = 0; i < 100; i++) l.add(i == 50 ? "public" : i + ":" + h);
    return l.get(70).hashCode();
  }

  // safe from dynamic
  static int publicAmongManySecretElements(int h) {
    java.util.List<String> l = new java.util.ArrayList<>();
    for (int i = 0; i < 100; i++) l.add(i == 50 ? "public" : i + ":" + h);
    return l.get(50).hashCode();
  }

  // leak
  static int objectMadeInsideTheArmHoldsAnOldOne(int h) {
    int[] outside = {0};
    if (h > 0) wrapping(outside).data[0] = 1;
    return outside[0];
  }
  static Box wrapping(int[] data) { Box b = new Box(); b.data = data; return b; }

  // leak
  static int hotJoinAtAnOffset(int h) { int[] t = new int[40]; t[0] = h; for (int i = 0; i < 39; i++) if (h > 0) t[i + 1] = 1; return t[39]; }
}
