package cases;

import java.util.*;
import java.util.concurrent.atomic.AtomicLong;

/** Library state that a tracked subclass reaches through {@code super}. */
public class Inherited {
  static class Pile extends Vector<Integer> {
    int count() { return super.size(); }
    int first() { return super.get(0); }
    void put(int x) { super.add(x); }
  }

  static class Counter extends AtomicLong {
    Counter(long start) { super(start); }
    int read() { return (int) super.get(); }
    void step(int x) { super.addAndGet(x); }
  }

  // leak
  static int sizeThroughSuper(int h) { Pile p = new Pile(); if (h > 0) p.add(1); return p.count(); }

  // safe from mod
  static int sizeOfAnotherThroughSuper(int h) { Pile p = new Pile(), q = new Pile(); if (h > 0) p.add(1); return q.count(); }

  // leak
  static int elementThroughSuper(int h) { Pile p = new Pile(); p.put(h); return p.first(); }

  // safe from dynamic
  static int sizeAfterASecretElement(int h) { Pile p = new Pile(); p.put(h); return p.count(); }

  // leak
  static int writeThroughSuperInAnArm(int h) { Pile p = new Pile(); if (h > 0) p.put(1); return p.size(); }

  // leak
  static int stateThroughSuper(int h) { Counter c = new Counter(0); c.step(h); return c.read(); }

  // leak
  static int stateFromTheConstructor(int h) { return new Counter(h).read(); }

  // safe from dynamic
  static int stateOfAnother(int h) { Counter c = new Counter(1); new Counter(h).step(h); return c.read(); }
}
