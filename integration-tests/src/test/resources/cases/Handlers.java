package cases;

import java.util.List;

/** Exceptions as branches: finally, resources, locks, wrapping, and what stays public around them. */
public class Handlers {
  static class Box { int v; Box next; }
  static class Resource implements AutoCloseable { int closed; public void close() { closed++; } }
  static class Fussy { Fussy(int n) { if (n > 1) throw new IllegalStateException(); } }
  static class Fussier extends Fussy { Fussier(int n) { super(n); progress = 1; } }
  static int progress;
  static void reject(int n) { if (n > 1) throw new IllegalStateException(); }

  // leak
  static int finallySeesWhetherItFailed(int h) {
    try { guarded(h); } catch (IllegalStateException e) { }
    return progress;
  }
  static void guarded(int h) { boolean ok = false; try { reject(h); ok = true; } finally { if (!ok) progress = 1; } }

  // safe from mod
  static int finallyWithNobodyToCatch(int h) { int x = 0; try { reject(h); x = 1; } finally { progress = 2; } return x + progress; }

  // safe from mod
  static int lockWithNobodyToCatch(int h) { Box b = new Box(); synchronized (b) { reject(h); b.v = 1; } return b.v; }

  // leak
  static int lockInsideAHandler(int h) {
    Box b = new Box();
    try { synchronized (b) { reject(h); b.v = 1; } } catch (RuntimeException e) { }
    return b.v;
  }

  // leak
  static int resourceBodyIsCutShort(int h) {
    int x = 0;
    try (Resource r = new Resource()) { reject(h); x = 1; } catch (IllegalStateException e) { }
    return x;
  }

  // safe from mod
  static int anotherResource(int h) {
    Resource other = new Resource(), used = new Resource();
    try (used) { reject(h); } catch (IllegalStateException e) { }
    return other.closed;
  }

  // leak
  static int wrapped(int h) {
    try { try { reject(h); } catch (IllegalStateException e) { throw new IllegalArgumentException(e); } } catch (IllegalArgumentException e) { return 1; }
    return 0;
  }

  // leak
  static int cause(int h) {
    try { throw new RuntimeException("failed", new Error("pin " + h)); } catch (RuntimeException e) { return e.getCause().getMessage().hashCode(); }
  }

  // leak
  static int indexInTheMessage(int h) {
    try { return (new int[0])[h & 7]; } catch (RuntimeException e) { return e.getMessage().hashCode(); }
  }

  // leak
  static int publicFailureInOneArm(int h) { int zero = 0, x = 0; try { if (h > 0) x = 1 / zero; x = 2; } catch (ArithmeticException e) { } return x; }

  // safe from mod
  static int armCannotFail(int h) {
    Box b = new Box();
    int x = 0;
    try { if (h > 0) b.v = 1; x = 2; } catch (RuntimeException e) { }
    return x;
  }

  // leak
  static int armFailsOnNull(int h) {
    Box b = new Box();
    int x = 0;
    try { if (h > 0) b.next.v = 1; x = 2; } catch (RuntimeException e) { }
    return x;
  }

  // safe from mod
  static int indexCannotFail(int h) { int[] t = new int[4]; int x = 0; try { int unused = t[h & 3]; x = 1; } catch (RuntimeException e) { } return x; }

  // leak
  static int cast(int h) { Object o = h > 0 ? "s" : (Object) 1; try { String s = (String) o; return 0; } catch (ClassCastException e) { return 1; } }

  // safe from mod
  static int castOfASecretString(int h) {
    Object o = "p" + h;
    int x = 0;
    try { String s = (String) o; x = 1; } catch (RuntimeException e) { }
    return x;
  }

  // leak
  static int negativeSize(int h) { try { int[] t = new int[h % 5]; return 0; } catch (NegativeArraySizeException e) { return 1; } }

  // leak
  static int arrayStore(int h) {
    Object[] t = new String[1];
    try { t[0] = h > 0 ? "s" : (Object) 1; return 0; } catch (ArrayStoreException e) { return 1; }
  }

  // leak
  static int whichException(int h) {
    RuntimeException e = h > 0 ? new IllegalStateException() : new IllegalArgumentException();
    try { throw e; } catch (IllegalStateException x) { return 1; } catch (IllegalArgumentException x) { return 2; }
  }

  // leak
  static int superConstructorThrows(int h) { try { new Fussier(h); } catch (IllegalStateException e) { } return progress; }

  // leak
  static int throughALibraryFrame(int h) {
    try { List.of(1, 2).forEach(i -> { reject(h + i - 2); progress++; }); } catch (IllegalStateException e) { }
    return progress;
  }

  // leak
  static int retryLoop(int h) {
    int tries = 0;
    while (true) { try { reject((h & 7) - tries); return tries; } catch (IllegalStateException e) { tries++; } }
  }

  // safe from mod
  static int loopGoesOnAfterEachHandler(int h) {
    int i = 0;
    for (; i < 3; i++) { try { reject(h + i); } catch (IllegalStateException e) { } }
    return i;
  }

  // safe from interval
  static int sameValueEitherWay(int h) { int x; try { int q = 1 / h; x = 1; } catch (ArithmeticException e) { x = 1; } return x; }

  // safe from mod
  static int calleeHandlesIt(int h) { swallow(h); progress = 3; return progress; }
  static void swallow(int h) { try { reject(h); } catch (IllegalStateException e) { } }

  // safe from mod
  static int handlerAboveIsForAnotherType(int h) {
    try { reject(h); progress = 3; } catch (ArithmeticException e) { }
    return progress;
  }

  // safe from mod
  static int localOfTheBlockIsNamed(int h) {
    List<Integer> other = new java.util.ArrayList<>();
    try { List<Integer> own = new java.util.ArrayList<>(); reject(h); own.add(1); } catch (IllegalStateException e) { }
    return other.size();
  }

  // leak
  static int localOfTheBlockIsChosen(int h) {
    Box a = new Box(), b = new Box();
    try { Box c = a; if (h == 3) c = b; reject(3 - h); c.v = 1; } catch (IllegalStateException e) { }
    return b.v;
  }
}
