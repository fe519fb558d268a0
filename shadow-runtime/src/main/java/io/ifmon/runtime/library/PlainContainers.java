package io.ifmon.runtime.library;

import io.ifmon.runtime.heap.Contents;
import io.ifmon.runtime.heap.Layout;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.PriorityQueue;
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
          IdentityHashMap.class,
          EnumMap.class,
          EnumSet.noneOf(Thread.State.class).getClass(),
          Map.of().getClass(),
          Map.of(0, 0).getClass(),
          Set.of().getClass());

  private PlainContainers() {}

  /** Whether it is the iterator of a list or a deque, which gives nothing but present elements. */
  static boolean iteratesOverASequence(Class<?> type) {
    Class<?> owner = Iterator.class.isAssignableFrom(type) ? type.getEnclosingClass() : null;
    return owner != null && Contents.areKnown(owner) && !Map.class.isAssignableFrom(owner);
  }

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
      return ASK_THE_KEY.contains(type) || (type == PriorityQueue.class && call.inserts());
    }
    if (container instanceof Map<?, ?> && writes && container != receiver) {
      // A map finds the entry that an iterator removes by its key.
      return false;
    }
    return layout.isPassive || (type == PriorityQueue.class && !writes);
  }
}
