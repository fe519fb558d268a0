package cases;

import java.util.*;

/** Library calls at a site that has run before, and containers that are filled with one label. */
public class Repeated {
  static int calls;
  record Rank(int n) implements Comparable<Rank> {
    @Override public int compareTo(Rank other) { calls++; return n - other.n; }
  }
  static void add(Collection<String> c, String s) { c.add(s); }
  static void put(Map<String, String> m, String key, String s) { m.put(key, s); }
  static int at(List<String> l, int i) { return l.get(i).hashCode(); }
  static <C extends Collection<String>> C fill(C c, int h) { for (int i = 0; i < 4; i++) add(c, i + "p" + h); return c; }
  static List<String> secrets(int h) { return fill(new ArrayList<>(), h); }
  static List<String> open() { return fill(new ArrayList<>(), 0); }
  static Map<String, String> table(int h) {
    Map<String, String> m = new HashMap<>();
    for (int i = 0; i < 4; i++) put(m, "k" + i, i + "p" + h);
    return m;
  }
  static int sum(List<String> l) { int n = 0; for (String s : l) n += s.hashCode(); return n; }

  // leak
  static int element(int h) { List<String> l = secrets(h); at(l, 0); at(l, 1); return at(l, 3); }

  // safe from dynamic
  static int size(int h) { return secrets(h).size(); }

  // leak
  static int secondList(int h) { List<String> l = secrets(h); sum(open()); sum(open()); return sum(l); }

  // safe from dynamic
  static int secondOpenList(int h) { sum(secrets(h)); sum(secrets(h)); return sum(open()); }

  // leak
  static int secretAfterOpen(int h) { List<String> l = open(); at(l, 0); add(l, "p" + h); return at(l, 4); }

  // leak
  static int secretBeforeOpen(int h) { List<String> l = secrets(h); add(l, "open"); return at(l, 3); }

  // safe from dynamic
  static int openAfterSecrets(int h) { List<String> l = secrets(h); at(l, 0); add(l, "open"); return at(l, 4); }

  // safe from dynamic
  static int openAddedInBulk(int h) { List<String> l = secrets(h); l.addAll(List.of("open")); return at(l, 4); }

  // safe from dynamic
  static int openSetThroughView(int h) { List<String> l = secrets(h); l.subList(1, 2).set(0, "open"); return at(l, 1); }

  // leak
  static int replaced(int h) { return secrets(h).set(0, "open").hashCode(); }

  // leak
  static int removedLast(int h) { Deque<String> d = fill(new ArrayDeque<>(), h); d.poll(); d.poll(); d.poll(); return d.poll().hashCode(); }

  // safe from dynamic
  static int drained(int h) { Deque<String> d = fill(new ArrayDeque<>(), h); for (int i = 0; i < 4; i++) d.poll(); return d.poll() == null ? 1 : 0; }

  // leak
  static int removedThroughView(int h) { return secrets(h).subList(1, 2).remove(0).hashCode(); }

  // leak
  static int removedBehindLock(int h) { return Collections.synchronizedList(secrets(h)).remove(0).hashCode(); }

  // leak
  static int copied(int h) { return at(new LinkedList<>(secrets(h)), 2); }

  // leak
  static int givenToCallback(int h) { int[] n = {0}; secrets(h).forEach(s -> n[0] = s.hashCode()); return n[0]; }

  // safe from dynamic
  static int countedByCallback(int h) { int[] n = {0}; secrets(h).forEach(s -> n[0]++); return n[0]; }

  // leak
  static int nullAmongSecrets(int h) {
    List<String> l = new ArrayList<>();
    for (int i = 0; i < 4; i++) add(l, new String[] {"a", i == 3 ? null : "b"}[h & 1]);
    return l.get(3) == null ? 1 : 0;
  }

  // leak
  static int value(int h) { return table(h).getOrDefault("k1", "none").hashCode(); }

  // safe from dynamic
  static int defaultValue(int h) { return table(h).getOrDefault("k9", "none").hashCode(); }

  // leak
  static int previousValue(int h) { return table(h).put("k1", "open").hashCode(); }

  // leak
  static int valueOfEntry(int h) { return table(h).entrySet().iterator().next().getValue().hashCode(); }

  // safe from dynamic
  static int key(int h) { return table(h).keySet().iterator().next().hashCode(); }

  // leak
  static int addedInArm(int h) { List<String> l = open(); if (h > 0) add(l, "open"); return l.size(); }

  // leak
  static int secretKeyAfterOpen(int h) { Map<String, String> m = table(0); put(m, "k" + h, "open"); return m.size(); }

  // leak
  static int throwsAtWarmSite(int h) {
    List<String> l = open();
    int n = 0;
    for (int i = 0; i < 4; i++) {
      try { l.get((h & 1) + i); n = 1; } catch (IndexOutOfBoundsException e) { n = 2; }
    }
    return n;
  }

  // leak
  static int untakenCallbackWrites(int h) { calls = 0; Optional.ofNullable(h > 0 ? "a" : null).ifPresent(s -> calls++); return calls; }

  // safe from mod
  static int untakenCallbackIsPure(int h) { calls = 0; Optional.ofNullable(h > 0 ? "a" : null).map(s -> 1); return calls; }

  // leak
  static int untakenCallbackThrows(int h) {
    try { Optional.ofNullable(h > 0 ? "a" : null).ifPresent(s -> { throw new IllegalStateException(); }); } catch (IllegalStateException e) { return 1; }
    return 0;
  }

  // leak
  static int queueComparesOnRemoval(int h) {
    Queue<Rank> q = new PriorityQueue<>(List.of(new Rank(1), new Rank(2), new Rank(3)));
    if (h > 0) q.clear();
    calls = 0;
    q.poll();
    return calls;
  }

  // leak
  static int queueComparesOnInsertion(int h) {
    calls = 0;
    Queue<Rank> q = new PriorityQueue<>(List.of(new Rank(1)));
    if (h > 0) q.clear();
    q.add(new Rank(2));
    return calls;
  }

  // leak
  static int untakenRemovalCompares(int h) {
    Queue<Rank> q = new PriorityQueue<>(List.of(new Rank(1), new Rank(2), new Rank(3)));
    calls = 0;
    if (h > 0) q.poll();
    return calls;
  }

  // leak
  static int comparatorOfUnnamedMap(int h) {
    calls = 0;
    List<TreeMap<String, String>> maps = List.of(new TreeMap<>((a, b) -> calls++));
    if (h > 0) maps.get(0).put("a", "b");
    return calls;
  }

  // safe from mod
  static int unnamedHashMap(int h) {
    calls = 0;
    List<HashMap<String, String>> maps = List.of(new HashMap<>());
    if (h > 0) maps.get(0).put("a", "b");
    return calls;
  }

  // safe from mod
  static int queueOnlyPeeked(int h) { calls = 0; Queue<Rank> q = new PriorityQueue<>(List.of(new Rank(1))); if (h > 0) q.clear(); q.peek(); return calls; }
}
