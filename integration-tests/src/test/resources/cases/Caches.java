package cases;

import java.util.*;

/** Maps that a look-up reorders, and subclasses that a secret key makes library code call. */
public class Caches {
  static Map<Integer, Integer> filled(boolean inAccessOrder) {
    Map<Integer, Integer> map = new LinkedHashMap<>(4, 1, inAccessOrder);
    map.put(0, 0); map.put(1, 1);
    return map;
  }

  static int eldestAfterGet(int h, Map<Integer, Integer> map) { map.get(h > 0 ? 0 : 1); return map.keySet().iterator().next(); }

  // leak
  static int synchronizedCache(int h) { return eldestAfterGet(h, Collections.synchronizedMap(filled(true))); }

  // safe from mod
  static int synchronizedMapInOrder(int h) { return eldestAfterGet(h, Collections.synchronizedMap(filled(false))); }

  // leak
  static int unmodifiableCache(int h) { return eldestAfterGet(h, Collections.unmodifiableMap(filled(true))); }

  // safe from mod
  static int unmodifiableMapInOrder(int h) { return eldestAfterGet(h, Collections.unmodifiableMap(filled(false))); }

  static int eldestBehindTwoWrappers(int h, Map<Integer, Integer> map) {
    Collections.synchronizedMap(Collections.checkedMap(map, Integer.class, Integer.class)).getOrDefault(h > 0 ? 0 : 1, 2);
    return map.keySet().iterator().next();
  }

  // leak
  static int checkedCache(int h) { return eldestBehindTwoWrappers(h, filled(true)); }

  // safe from mod
  static int checkedMapInOrder(int h) { return eldestBehindTwoWrappers(h, filled(false)); }

  // leak
  static int wrappedCacheIsReadInTheArmTaken(int h) {
    Map<Integer, Integer> map = Collections.synchronizedMap(filled(true));
    if (h > 0) map.get(0); else map.get(1);
    return map.keySet().iterator().next();
  }

  static class Cache extends LinkedHashMap<Integer, Integer> {
    int asked, reads;
    Cache() { put(0, 0); }
    @Override protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) { asked++; return false; }
    @Override public Integer get(Object key) { reads++; return super.get(key); }
  }

  // leak
  static int secretKeyMayBeNew(int h) { Cache c = new Cache(); c.put(h > 0 ? 0 : 1, 1); return c.asked; }

  // leak
  static int secretKeyMayBeNewBehindAWrapper(int h) { Cache c = new Cache(); Collections.synchronizedMap(c).put(h > 0 ? 0 : 1, 1); return c.asked; }

  // safe from mod
  static int secretKeyIsOnlyLookedUp(int h) { Cache c = new Cache(); c.containsKey(h); return c.asked; }

  // safe from mod
  static int secretKeyGoesIntoAnother(int h) { Cache c = new Cache(); new Cache().put(h, 1); return c.asked; }

  // safe from mod
  static int everyLookUpIsCounted(int h) { Cache c = new Cache(); c.get(h); return c.reads; }
}
