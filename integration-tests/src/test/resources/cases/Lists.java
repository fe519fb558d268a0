package cases;

import java.util.*;
import java.util.regex.Pattern;

/** Flows through lists, queues, iterators and arrays. */
public class Lists {
  static class Counter { int n; void add(int x) { n += x; } }
  record User(String name, int pin) {}
  static String secret(int h) { return "p" + h; }
  static List<String> pair(int h) { List<String> l = new ArrayList<>(); l.add("open"); l.add(secret(h)); return l; }
  static int text(Object o) { return o.toString().hashCode(); }

  // leak
  static int iteratorPosition(int h) throws Exception {
    Iterator<Integer> i = List.of(1, 2).iterator();
    if (h > 0) i.next();
    return i.next();
  }

  // safe from mod
  static int listOfMovedIterator(int h) throws Exception {
    List<Integer> l = new ArrayList<>(List.of(1, 2));
    Iterator<Integer> i = l.iterator();
    if (h > 0) i.next();
    return l.get(0);
  }

  // leak
  static int listIteratorSet(int h) throws Exception {
    List<Integer> l = new LinkedList<>(List.of(1));
    ListIterator<Integer> i = l.listIterator();
    i.next(); i.set(h);
    return l.get(0);
  }

  // leak
  static int arrayBehindList(int h) throws Exception { Integer[] t = {0}; Arrays.asList(t).set(0, h); return t[0]; }

  // leak
  static int listOverArray(int h) throws Exception {
    Integer[] t = {0};
    List<Integer> l = Arrays.asList(t);
    t[0] = h;
    return l.get(0);
  }

  // leak
  static int toArray(int h) throws Exception { return text(pair(h).toArray(new String[0])[1]); }

  // safe from dynamic
  static int toArrayOther(int h) throws Exception { return text(pair(h).toArray(new String[0])[0]); }

  // leak
  static int toGivenArray(int h) throws Exception { String[] t = new String[2]; pair(h).toArray(t); return text(t[1]); }

  // leak
  static int swapped(int h) throws Exception { List<String> l = pair(h); Collections.swap(l, 0, 1); return text(l.get(0)); }

  // safe from dynamic
  static int reversedOther(int h) throws Exception { List<String> l = pair(h); Collections.reverse(l); return text(l.get(1)); }

  // leak
  static int sorted(int h) throws Exception {
    List<Integer> l = new ArrayList<>(List.of(1, h));
    Collections.sort(l);
    return l.get(0);
  }

  // leak
  static int sortedByField(int h) throws Exception {
    List<User> l = new ArrayList<>(List.of(new User("a", 1), new User("b", h)));
    l.sort(Comparator.comparingInt(User::pin));
    return text(l.get(0).name());
  }

  // safe from dynamic
  static int sortedByOtherField(int h) throws Exception {
    List<User> l = new ArrayList<>(List.of(new User("b", 1), new User("a", h)));
    l.sort(Comparator.comparing(User::name));
    return text(l.get(0).name());
  }

  // leak
  static int priority(int h) throws Exception { Queue<Integer> q = new PriorityQueue<>(); q.add(1); q.add(h); return q.peek(); }

  // safe from dynamic
  static int dequeHead(int h) throws Exception {
    Deque<String> q = new ArrayDeque<>();
    q.add("a"); q.add(secret(h));
    return text(q.poll());
  }

  // leak
  static int dequeTail(int h) throws Exception { Deque<String> q = new ArrayDeque<>(pair(h)); return text(q.pollLast()); }

  // leak
  static int setSize(int h) throws Exception { Set<Integer> s = new HashSet<>(List.of(1)); s.add(h); return s.size(); }

  // leak
  static int contains(int h) throws Exception { return pair(h).contains("p1") ? 1 : 0; }

  // leak
  static int unboxedForCallback(int h) throws Exception {
    Counter c = new Counter();
    new ArrayList<>(List.of(h)).forEach(c::add);
    return c.n;
  }

  // leak
  static int libraryPredicate(int h) throws Exception {
    List<String> l = pair(h);
    l.removeIf(Pattern.compile("1").asPredicate());
    return l.size();
  }

  // leak
  static int removedIf(int h) throws Exception { List<String> l = pair(h); l.removeIf(s -> s.endsWith("1")); return l.size(); }

  // leak
  static int mutableElement(int h) throws Exception {
    StringBuilder b = new StringBuilder();
    List<StringBuilder> l = List.of(b);
    b.append(h);
    return text(l);
  }

  // leak
  static int enumeration(int h) throws Exception { return text(Collections.list(Collections.enumeration(pair(h)))); }

  // leak
  static int copiedRange(int h) throws Exception { return Arrays.copyOfRange(new int[] {1, h}, 1, 2)[0]; }

  // safe from dynamic
  static int filled(int h) throws Exception { int[] t = {h, h}; Arrays.fill(t, 0); return t[1]; }

  // leak
  static int partlyFilled(int h) throws Exception { int[] t = {h, h}; Arrays.fill(t, 0, 1, 0); return t[1]; }

  // leak
  static int bits(int h) throws Exception { BitSet b = new BitSet(); b.set(h & 7); return b.get(1) ? 1 : 0; }
}
