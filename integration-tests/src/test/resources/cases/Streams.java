package cases;

import static java.util.stream.Collectors.*;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** Flows through streams, collectors and composed functions. */
public class Streams {
  static class Counter { int n; }
  record User(String name, int pin) {}
  static String secret(int h) { return "p" + h; }
  static <M extends Map<? super String, ? super String>> M settings(M m, int h) { m.put("host", "db"); m.put("password", secret(h)); return m; }
  static Map<String, String> settings(int h) { return settings(new HashMap<String, String>(), h); }
  static List<String> pair(int h) { List<String> l = new ArrayList<>(); l.add("open"); l.add(secret(h)); return l; }
  static String mask(String key, String value) { return key.equals("password") ? "***" : value; }
  static int text(Object o) { return o.toString().hashCode(); }

  // leak
  static int streamJoined(int h) throws Exception { return text(pair(h).stream().collect(joining(","))); }

  // safe from dynamic
  static int streamCounted(int h) throws Exception { return (int) pair(h).stream().count(); }

  // leak
  static int streamMapped(int h) throws Exception { return text(pair(h).stream().map(String::trim).toList()); }

  // leak
  static int streamKept(int h) throws Exception { return text(pair(h).stream().skip(1).toList()); }

  // leak
  static int streamKeptByCollector(int h) throws Exception { return text(pair(h).stream().collect(toList()).get(1)); }

  // safe from dynamic
  static int streamLimited(int h) throws Exception { return text(pair(h).stream().limit(1).collect(toList())); }

  // leak
  static int streamFirst(int h) throws Exception { return text(pair(h).stream().skip(1).findFirst().get()); }

  // leak
  static int streamDistinct(int h) throws Exception { return (int) Stream.of(1, h).distinct().count(); }

  // leak
  static int streamSorted(int h) throws Exception {
    return new ArrayList<>(List.of(1, h)).stream().sorted().map(x -> x).findFirst().get();
  }

  // leak
  static int streamSummed(int h) throws Exception { return pair(h).stream().mapToInt(String::hashCode).sum(); }

  // leak
  static int streamOfEntries(int h) throws Exception {
    return text(settings(h).entrySet().stream().map(e -> e.getKey() + e.getValue()).collect(joining()));
  }

  // safe from dynamic
  static int streamOfEntriesMasked(int h) throws Exception {
    return text(settings(h).entrySet().stream().map(e -> e.getKey() + mask(e.getKey(), e.getValue())).collect(joining()));
  }

  // leak
  static int streamToMap(int h) throws Exception {
    return text(settings(h).entrySet().stream().collect(toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  // safe from dynamic
  static int streamToMapFiltered(int h) throws Exception {
    var open = settings(h).entrySet().stream().filter(e -> !e.getKey().equals("password"));
    return text(open.collect(toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  // leak
  static int streamToMapByIdentity(int h) throws Exception {
    return text(pair(h).stream().collect(toMap(x -> x.charAt(0) == 'o', Function.identity())));
  }

  // leak
  static int streamKeptEntries(int h) throws Exception {
    return text(settings(new TreeMap<String, String>(), h).entrySet().stream().toList().get(1).getValue());
  }

  // leak
  static int streamOfProperties(int h) throws Exception {
    return text(settings(new Properties(), h).entrySet().stream().map(e -> e.getValue()).toList());
  }

  // safe from dynamic
  static int streamOfOtherField(int h) throws Exception { return text(Stream.of(new User("a", h)).map(User::name).toList()); }

  // leak
  static int streamGrouped(int h) throws Exception {
    return Stream.of(new User("a", h), new User("b", 1)).collect(groupingBy(User::pin)).size();
  }

  // leak
  static int streamBoundLate(int h) throws Exception {
    List<Integer> l = new ArrayList<>();
    Stream<Integer> s = l.stream();
    if (h > 0) l.add(1);
    return (int) s.count();
  }

  // leak
  static int streamFlattened(int h) throws Exception { return text(Stream.of(1).flatMap(x -> pair(h).stream()).toList()); }

  // leak
  static int streamStopsEarly(int h) throws Exception {
    Counter c = new Counter();
    Stream.of(0, 1, 2).peek(x -> c.n++).anyMatch(x -> x >= h);
    return c.n;
  }

  // leak
  static int streamNeverReaches(int h) throws Exception {
    Counter c = new Counter();
    Stream.of(0).filter(x -> x < h).forEach(x -> c.n++);
    return c.n;
  }

  // leak
  static int streamIterator(int h) throws Exception {
    Iterator<Integer> i = Stream.of(0, 1, 2, 99999).filter(x -> x > h).iterator();
    i.hasNext();
    return i.next();
  }

  // leak
  static int streamIntoOldList(int h) throws Exception {
    List<String> l = new ArrayList<>();
    pair(h).stream().collect(toCollection(() -> l));
    return text(l);
  }

  // leak
  static int streamDuplicateKey(int h) throws Exception {
    try { Stream.of(1, h).collect(toMap(x -> x, x -> 0)); return 1; } catch (IllegalStateException e) { return 0; }
  }

  // safe from dynamic
  static int streamCannotFail(int h) throws Exception {
    try { pair(h).stream().map(String::trim).collect(toList()).size(); return 1; } catch (RuntimeException e) { return 0; }
  }

  // leak
  static int rangeOfSecretLength(int h) throws Exception { return IntStream.range(0, h & 3).sum(); }

  // leak
  static int composedFunction(int h) throws Exception {
    Function<Integer, Integer> f = x -> x + h;
    return f.andThen(x -> x * 2).apply(1);
  }

  // safe from dynamic
  static int composedPublicFunction(int h) throws Exception {
    Function<Integer, Integer> f = x -> x + 1, g = f.andThen(x -> x * 2);
    g.apply(h);
    return g.apply(1);
  }

  // leak
  static int emittedByMapper(int h) { int[] t = {h}; return Stream.of(1).<Integer>mapMulti((x, out) -> out.accept(t[0])).findFirst().get(); }

  // leak
  static int emittedInOneArm(int h) {
    Counter c = new Counter();
    c.n = h;
    return (int) Stream.of(1).mapMulti((x, out) -> { if (c.n > 0) out.accept(x); }).count();
  }

  // leak
  static int flattenedCount(int h) {
    Counter c = new Counter();
    Stream.of(1).flatMap(x -> Collections.nCopies(h & 1, 0).stream()).forEach(x -> c.n++);
    return c.n;
  }

  // safe from dynamic
  static int mappedCount(int h) { Counter c = new Counter(); pair(h).stream().map(x -> x + "!").forEach(x -> c.n++); return c.n; }
}
