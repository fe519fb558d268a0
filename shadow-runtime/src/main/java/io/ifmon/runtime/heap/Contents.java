package io.ifmon.runtime.heap;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Asks the commonest containers what they hold, which runs none of the application's code. */
public final class Contents {
  private static final Set<Class<?>> LISTED =
      Set.of(
          ArrayList.class,
          ArrayDeque.class,
          LinkedList.class,
          HashMap.class,
          LinkedHashMap.class,
          TreeMap.class);

  private Contents() {}

  /** Whether objects of exactly this class can be asked. */
  public static boolean areKnown(Class<?> type) {
    return LISTED.contains(type);
  }

  /** Whether it is one of the commonest values. Failing a test for an interface is much slower. */
  public static boolean isScalar(@Nullable Object value) {
    return value instanceof String || value instanceof Integer || value instanceof Long;
  }

  /** Whether it is an entry of a map, or a pair. */
  public static boolean isEntry(Object value) {
    return !isScalar(value) && Layout.ofObject(value).hasKeys && value instanceof Map.Entry<?, ?>;
  }

  static boolean isEmpty(Object container) {
    return container instanceof Map<?, ?> map
        ? map.isEmpty()
        : ((Collection<?>) container).isEmpty();
  }

  /**
   * A collection's elements or a map's values, or null if another thread is seen to change them.
   */
  static @Nullable Object @Nullable [] of(Object container) {
    try {
      return (container instanceof Map<?, ?> map ? map.values() : (Collection<?>) container)
          .toArray();
    } catch (RuntimeException changedMeanwhile) {
      return null;
    }
  }
}
