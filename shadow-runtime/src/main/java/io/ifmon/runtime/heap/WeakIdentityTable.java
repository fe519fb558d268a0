package io.ifmon.runtime.heap;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hash table keyed weakly by identity, which never calls the application. Reads take no lock. */
public final class WeakIdentityTable<E extends WeakIdentityTable.Entry> {
  /** An entry, which refers to its key. */
  public static class Entry extends WeakReference<Object> {
    final int hash;

    public Entry(Object key, @Nullable ReferenceQueue<Object> queue) {
      super(key, queue);
      hash = spread(key);
    }

    /**
     * The hash comes first, as fetching another entry's key would keep that alive a little longer.
     */
    final boolean has(Object key, int hashOfKey) {
      return hash == hashOfKey && get() == key;
    }
  }

  // A full table is replaced, never rearranged, so that a reader cannot miss an entry.
  private @Nullable Entry[] slots = new Entry[8];
  private int used;

  private static int spread(Object key) {
    return System.identityHashCode(key);
  }

  @SuppressWarnings("unchecked") // Only entries of type E are added.
  public @Nullable E get(Object key) {
    if (Headers.isUnhashed(key)) {
      return null;
    }
    @Nullable Entry[] table = slots;
    int mask = table.length - 1;
    int hash = spread(key);
    Entry entry = table[hash & mask];
    return (E) (entry == null || entry.has(key, hash) ? entry : probe(table, hash, key));
  }

  private static @Nullable Entry probe(@Nullable Entry[] table, int hash, Object key) {
    for (int at = hash + 1; ; at++) {
      Entry entry = table[at & (table.length - 1)];
      if (entry == null || entry.has(key, hash)) {
        return entry;
      }
    }
  }

  /** Adds the entry unless its key has one, and returns the key's entry. */
  public synchronized E add(Object key, E entry) {
    E known = get(key);
    if (known != null) {
      return known;
    }
    if (2 * (used + 1) > slots.length) {
      List<E> live = entries();
      @Nullable Entry[] larger = new Entry[Math.max(8, Integer.highestOneBit(live.size() + 1) * 8)];
      for (E kept : live) {
        insert(larger, kept);
      }
      Memory.UNSAFE.storeFence();
      slots = larger;
      used = live.size();
    }
    Memory.UNSAFE.storeFence();
    insert(slots, entry);
    used++;
    return entry;
  }

  private static void insert(@Nullable Entry[] table, Entry entry) {
    int at = entry.hash & (table.length - 1);
    while (table[at] != null) {
      at = (at + 1) & (table.length - 1);
    }
    table[at] = entry;
  }

  /** The entries whose keys are alive. */
  @SuppressWarnings("unchecked") // Only entries of type E are added.
  public List<E> entries() {
    List<E> live = new ArrayList<>();
    for (Entry entry : slots) {
      if (entry != null && !entry.refersTo(null)) {
        live.add((E) entry);
      }
    }
    return live;
  }
}
