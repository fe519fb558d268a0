package io.ifmon.runtime.heap;

import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Set;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * A set that only grows, and hashes nothing while it is small. An object's first identity hash
 * costs a call into the JVM, and makes every later search for its shadow slower.
 */
public final class IdentitySet<E> extends AbstractSet<E> {
  private static final int FEW = 16;

  private final Object[] few = new Object[FEW];
  private int count;
  private @Nullable Set<E> many;

  @Override
  public boolean contains(@Nullable Object element) {
    if (many != null) {
      return many.contains(element);
    }
    for (int i = 0; i < count; i++) {
      if (few[i] == element) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean add(E element) {
    if (count == FEW) {
      return addToMany(element);
    } else if (contains(element)) {
      return false;
    }
    few[count++] = element;
    return true;
  }

  @DontInline
  private boolean addToMany(E element) {
    Set<E> all = many;
    if (all == null) {
      all = Collections.newSetFromMap(new IdentityHashMap<>());
      all.addAll(this);
      many = all;
    }
    return all.add(element);
  }

  @Override
  public int size() {
    return many != null ? many.size() : count;
  }

  @Override
  @SuppressWarnings("unchecked") // Only elements of type E are added.
  public Iterator<E> iterator() {
    return many != null
        ? many.iterator()
        : (Iterator<E>) Arrays.asList(few).subList(0, count).iterator();
  }
}
