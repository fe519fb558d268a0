package cases;

import java.util.*;
import java.util.concurrent.*;

/** Flows through updates of maps, and what containers refuse. */
public class MapUpdates {
  static String secret(int h) { return "p" + h; }
  static <M extends Map<? super String, ? super String>> M settings(M m, int h) { m.put("host", "db"); m.put("password", secret(h)); return m; }
  static Map<String, String> settings(int h) { return settings(new HashMap<String, String>(), h); }
  static List<String> pair(int h) { List<String> l = new ArrayList<>(); l.add("open"); l.add(secret(h)); return l; }
  static String mask(String key, String value) { return key.equals("password") ? "***" : value; }
  static int text(Object o) { return o.toString().hashCode(); }

  // safe from dynamic
  static int replacedAll(int h) throws Exception {
    Map<String, String> m = settings(h);
    m.replaceAll(MapUpdates::mask);
    return text(m);
  }

  // leak
  static int replacedAllKeeps(int h) throws Exception {
    Map<String, String> m = settings(h);
    m.replaceAll((k, v) -> v + "!");
    return text(m);
  }

  // leak
  static int merged(int h) throws Exception {
    Map<String, Integer> m = new HashMap<>();
    m.merge("a", h, Integer::sum);
    m.merge("a", 1000, Integer::sum);
    return m.get("a");
  }

  // leak
  static int computed(int h) throws Exception {
    Map<String, String> m = new HashMap<>();
    m.computeIfAbsent("a", k -> secret(h));
    return text(m.get("a"));
  }

  // leak
  static int nestedList(int h) throws Exception {
    Map<String, List<Integer>> m = new HashMap<>();
    m.computeIfAbsent("a", k -> new ArrayList<>()).add(h);
    return text(m);
  }

  // leak
  static int nullCountsAsAbsent(int h) throws Exception {
    Map<String, String> m = new HashMap<>();
    m.put("a", h > 0 ? "x" : null);
    m.putIfAbsent("a", "y");
    return text(m.get("a"));
  }

  // leak
  static int accessOrder(int h) throws Exception {
    Map<Integer, Integer> m = new LinkedHashMap<>(4, 1, true);
    m.put(0, 0); m.put(1, 1);
    m.get(h & 1);
    return m.keySet().iterator().next();
  }

  // safe from dynamic
  static int insertionOrder(int h) throws Exception {
    Map<Integer, Integer> m = new LinkedHashMap<>();
    m.put(0, 0); m.put(1, 1);
    m.get(h & 1);
    return m.keySet().iterator().next();
  }

  // safe from dynamic
  static int cleared(int h) throws Exception {
    Map<Integer, Integer> m = new HashMap<>();
    m.put(h, h);
    m.clear();
    return m.size();
  }

  // leak
  static int removedThroughKeys(int h) throws Exception {
    Map<Integer, Integer> m = new HashMap<>(Map.of(1, 1));
    m.keySet().remove(h);
    return m.size();
  }

  // leak
  static int nullValueRefused(int h) throws Exception {
    Map<String, String> m = new ConcurrentHashMap<>();
    String v = h > 0 ? "x" : null;
    try { m.put("a", v); return 1; } catch (NullPointerException e) { return 0; }
  }

  // safe from mod
  static int nullValueTaken(int h) throws Exception {
    Map<String, String> m = new HashMap<>();
    String v = h > 0 ? "x" : null;
    try { m.put("a", v); return 1; } catch (NullPointerException e) { return 0; }
  }

  // safe from dynamic
  static int secretValueTaken(int h) throws Exception {
    Map<String, String> m = new ConcurrentHashMap<>();
    try { m.put(secret(h), secret(h)); return 1; } catch (RuntimeException e) { return 0; }
  }

  // leak
  static int incomparableKey(int h) throws Exception {
    Set<Object> s = new TreeSet<>();
    Object key = h > 0 ? "x" : new Object();
    try { s.add(key); return 1; } catch (ClassCastException e) { return 0; }
  }

  // safe from dynamic
  static int comparableKey(int h) throws Exception {
    Set<String> s = new TreeSet<>();
    try { s.add(secret(h)); return 1; } catch (ClassCastException e) { return 0; }
  }

  // leak
  static int immutableListInOneArm(int h) throws Exception {
    List<Integer> l = List.of(1);
    try { if (h > 0) l.add(2); return 1; } catch (UnsupportedOperationException e) { return 0; }
  }

  // safe from mod
  static int mutableListInOneArm(int h) throws Exception {
    List<Integer> l = new ArrayList<>();
    try { if (h > 0) l.add(2); return 1; } catch (UnsupportedOperationException e) { return 0; }
  }

  // leak
  static int chosenKindOfList(int h) throws Exception {
    List<Integer> l = h > 0 ? new ArrayList<>() : List.of();
    try { l.add(2); return 1; } catch (UnsupportedOperationException e) { return 0; }
  }

  // leak
  static int duplicateInLiteralSet(int h) throws Exception {
    try { Set.of(1, h); return 1; } catch (IllegalArgumentException e) { return 0; }
  }

  // leak
  static int nullInCopy(int h) throws Exception {
    List<String> l = new ArrayList<>();
    l.add(h > 0 ? "x" : null);
    try { List.copyOf(l); return 1; } catch (NullPointerException e) { return 0; }
  }

  // safe from dynamic
  static int secretInCopy(int h) throws Exception {
    try { return List.copyOf(pair(h)).size(); } catch (NullPointerException e) { return 0; }
  }

  // leak
  static int fullQueue(int h) throws Exception {
    Queue<Integer> q = new ArrayBlockingQueue<>(1);
    if (h > 0) q.add(1);
    try { q.add(2); return 1; } catch (IllegalStateException e) { return 0; }
  }

  // leak
  static int modifiedWhileIterating(int h) throws Exception {
    List<Integer> l = new ArrayList<>(List.of(1, 2));
    Iterator<Integer> i = l.iterator();
    if (h > 0) l.add(3);
    try { i.next(); return 1; } catch (ConcurrentModificationException e) { return 0; }
  }
}
