package cases;

import java.util.*;
import java.util.concurrent.atomic.AtomicLong;

/** Library state that a tracked subclass reaches through {@code super}, and library code that calls the subclass. */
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

  static class Cache extends LinkedHashMap<Integer, Integer> {
    int asked;
    @Override protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) { asked++; return false; }
  }

  static class Tally extends HashSet<Integer> {
    int added;
    @Override public boolean add(Integer x) { added++; return super.add(x); }
  }

  static class Lazy extends AbstractList<Integer> {
    int read;
    @Override public Integer get(int i) { read++; return i; }
    @Override public int size() { return 2; }
  }

  static class Unsized extends AbstractList<Integer> {
    @Override public Integer get(int i) { return i; }
    @Override public int size() { throw new IllegalStateException(); }
  }

  // leak
  static int putAsksTheSubclass(int h) { Cache c = new Cache(); if (h > 0) c.put(1, 1); return c.asked; }

  // safe from mod
  static int lookUpDoesNotAskTheSubclass(int h) { Cache c = new Cache(); if (h > 0) c.containsKey(1); return c.asked; }

  // leak
  static int putThroughAWrapper(int h) { Cache c = new Cache(); Map<Integer, Integer> m = Collections.synchronizedMap(c); if (h > 0) m.put(1, 1); return c.asked; }

  // safe from mod
  static int putThroughAWrapperOfAnother(int h) { Cache c = new Cache(); Map<Integer, Integer> m = Collections.synchronizedMap(new Cache()); if (h > 0) m.put(1, 1); return c.asked; }

  // leak
  static int addAllCallsAdd(int h) { Tally t = new Tally(); if (h > 0) t.addAll(List.of(1)); return t.added; }

  // safe from mod
  static int containsDoesNotCallAdd(int h) { Tally t = new Tally(); if (h > 0) t.contains(1); return t.added; }

  // leak
  static int loopCallsGet(int h) { Lazy l = new Lazy(); if (h > 0) for (Integer x : l) {} return l.read; }

  // leak
  static int copyCallsGet(int h) { Lazy l = new Lazy(); if (h > 0) new ArrayList<>(l); return l.read; }

  // leak
  static int textCallsGet(int h) { Lazy l = new Lazy(); Object o = List.of(l); if (h > 0) String.valueOf(o); return l.read; }

  // safe from mod
  static int copyOfAnother(int h) { Lazy l = new Lazy(), k = new Lazy(); if (h > 0) new ArrayList<>(k); return l.read; }

  static int emptied(int h, List<Integer> l) { try { if (h > 0) l.isEmpty(); return 0; } catch (IllegalStateException e) { return 1; } }

  // leak
  static int inheritedMethodThrows(int h) { return emptied(h, new Unsized()); }

  // safe from mod
  static int inheritedMethodCannotThrow(int h) { return emptied(h, new Pile()); }

  // leak
  static int unnamedListBesideASubclass(int h) {
    new Pile();
    List<Integer> plain = new ArrayList<>(List.of(1));
    List<List<Integer>> all = List.of(plain);
    if (h > 0) all.get(0).remove(0);
    return plain.size();
  }

  // safe from mod
  static int setBesideAnUnnamedList(int h) {
    new Pile();
    Set<Integer> set = new HashSet<>();
    List<List<Integer>> all = List.of(new ArrayList<>(List.of(1)));
    if (h > 0) all.get(0).remove(0);
    return set.size();
  }
}
