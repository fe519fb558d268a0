package cases;

import java.util.*;
import java.util.concurrent.*;

/** Flows through copies and views of maps. */
public class MapCopies {
  static class Counter { int n; void add(int x) { n += x; } }
  static String secret(int h) { return "p" + h; }
  static <M extends Map<? super String, ? super String>> M settings(M m, int h) { m.put("host", "db"); m.put("password", secret(h)); return m; }
  static Map<String, String> settings(int h) { return settings(new HashMap<String, String>(), h); }
  static String mask(String key, String value) { return key.equals("password") ? "***" : value; }
  static int text(Object o) { return o.toString().hashCode(); }

  // leak
  static int propertiesCopy(int h) throws Exception {
    Properties copy = new Properties();
    copy.putAll(settings(new Properties(), h));
    return text(copy);
  }

  // safe from dynamic
  static int propertiesCopyOverwritten(int h) throws Exception {
    Properties copy = new Properties();
    copy.putAll(settings(new Properties(), h));
    copy.setProperty("password", "-");
    return text(copy);
  }

  // leak
  static int propertiesClone(int h) throws Exception { return text(settings(new Properties(), h).clone()); }

  // safe from dynamic
  static int propertiesCloneOverwritten(int h) throws Exception {
    Properties copy = (Properties) settings(new Properties(), h).clone();
    copy.put("password", "-");
    return text(copy);
  }

  // leak
  static int originalOfOverwrittenClone(int h) throws Exception {
    Properties p = settings(new Properties(), h);
    ((Properties) p.clone()).put("password", "-");
    return text(p);
  }

  // leak
  static int constructedCopy(int h) throws Exception { return text(new TreeMap<>(settings(new Properties(), h))); }

  // safe from dynamic
  static int constructedCopyWithoutIt(int h) throws Exception {
    Map<Object, Object> copy = new TreeMap<>(settings(new Properties(), h));
    copy.remove("password");
    return text(copy);
  }

  // leak
  static int defaultsSetLater(int h) throws Exception {
    Properties base = new Properties(), p = new Properties(base);
    settings(base, h);
    return text(p.getProperty("password"));
  }

  // safe from dynamic
  static int defaultsOverridden(int h) throws Exception {
    Properties p = new Properties(settings(new Properties(), h));
    p.setProperty("password", "-");
    return text(p.getProperty("password") + p.getProperty("host"));
  }

  // leak
  static int propertiesEntries(int h) throws Exception {
    int n = 0;
    for (var e : settings(new Properties(), h).entrySet()) n += text(e.getValue());
    return n;
  }

  // safe from dynamic
  static int propertiesNames(int h) throws Exception {
    return text(new TreeSet<>(settings(new Properties(), h).stringPropertyNames()));
  }

  // leak
  static int entriesByLoop(int h) throws Exception {
    int n = 0;
    for (var e : settings(h).entrySet()) n += text(e.getValue());
    return n;
  }

  // safe from dynamic
  static int entriesByLoopMasked(int h) throws Exception {
    int n = 0;
    for (var e : settings(h).entrySet()) n += text(mask(e.getKey(), e.getValue()));
    return n;
  }

  // leak
  static int entriesByCallback(int h) throws Exception {
    Counter c = new Counter();
    settings(h).entrySet().forEach(e -> c.add(text(e.getValue())));
    return c.n;
  }

  // safe from dynamic
  static int maskedByCallback(int h) throws Exception {
    Counter c = new Counter();
    settings(h).forEach((k, v) -> c.add(text(mask(k, v))));
    return c.n;
  }

  // leak
  static int entriesCopied(int h) throws Exception {
    return text(new ArrayList<>(settings(new TreeMap<String, String>(), h).entrySet()).get(1).getValue());
  }

  // leak
  static int entriesInAnArray(int h) throws Exception {
    return text(((Map.Entry<?, ?>) settings(new TreeMap<String, String>(), h).entrySet().toArray()[1]).getValue());
  }

  // leak
  static int lastEntry(int h) throws Exception { return text(settings(new TreeMap<String, String>(), h).lastEntry().getValue()); }

  // safe from dynamic
  static int firstEntry(int h) throws Exception {
    return text(settings(new TreeMap<String, String>(), h).firstEntry().getValue());
  }

  // leak
  static int entrySetValue(int h) throws Exception {
    Map<String, String> m = new HashMap<>(Map.of("a", "b"));
    for (var e : m.entrySet()) e.setValue(secret(h));
    return text(m.get("a"));
  }

  // leak
  static int valuesView(int h) throws Exception { return text(settings(h).values()); }

  // safe from dynamic
  static int keysView(int h) throws Exception { return text(settings(h).keySet()); }

  // leak
  static int immutableCopy(int h) throws Exception { return text(Map.copyOf(settings(h)).get("password")); }

  // safe from dynamic
  static int immutableCopyOther(int h) throws Exception { return text(Map.copyOf(settings(h)).get("host")); }

  // leak
  static int literalMap(int h) throws Exception { return text(Map.of("a", "b", "c", secret(h)).get("c")); }

  // safe from dynamic
  static int literalMapOther(int h) throws Exception { return text(Map.of("a", "b", "c", secret(h)).get("a")); }

  // leak
  static int literalMapValues(int h) throws Exception { return text(Map.of("c", secret(h)).values().iterator().next()); }

  // leak
  static int unmodifiableViewSeesLaterWrite(int h) throws Exception {
    Map<String, String> m = new HashMap<>(), view = Collections.unmodifiableMap(m);
    settings(m, h);
    return text(view.get("password"));
  }

  // leak
  static int subMap(int h) throws Exception {
    return text(settings(new TreeMap<String, String>(), h).tailMap("p").get("password"));
  }

  // leak
  static int concurrentMap(int h) throws Exception {
    return text(settings(new ConcurrentHashMap<String, String>(), h).values().toArray()[0]);
  }

  // safe from dynamic
  static int concurrentMapOther(int h) throws Exception {
    return text(settings(new ConcurrentHashMap<String, String>(), h).get("host"));
  }
}
