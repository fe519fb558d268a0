package io.ifmon.runtime.library;

import io.ifmon.runtime.heap.Layout;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Knows which calls on the JDK's containers run no method of anything that they hold. */
final class PlainContainers {
  /** These find a key by calling its methods, and never those of a key that they hold. */
  private static final Set<Class<?>> ASK_THE_KEY =
      Set.of(
          HashMap.class,
          LinkedHashMap.class,
          ConcurrentHashMap.class,
          java.util.IdentityHashMap.class,
          java.util.EnumMap.class,
          java.util.EnumSet.noneOf(Thread.State.class).getClass(),
          Map.of().getClass(),
          Map.of(0, 0).getClass(),
          Set.of().getClass());

  private PlainContainers() {}

  /**
   * Whether that holds for this call on a receiver whose fields lead to this container. The answer
   * is the same for all of their classes; a comparator must be looked for each time.
   */
  static boolean isPlain(QuickModel call, Object receiver, Object container, Layout layout) {
    Class<?> type = container.getClass();
    boolean writes = call.changes() && !call.moves();
    if (type == TreeMap.class) {
      // A view of a range compares keys with its bounds.
      return call.layout().next(receiver) == container
          && !receiver.getClass().getName().contains("SubMap");
    }
    if (call.compares()) {
      return ASK_THE_KEY.contains(type);
    }
    if (container instanceof Map<?, ?> && writes && container != receiver) {
      // A map finds the entry that an iterator removes by its key.
      return false;
    }
    return layout.isPassive || (type == java.util.PriorityQueue.class && !writes);
  }
}
