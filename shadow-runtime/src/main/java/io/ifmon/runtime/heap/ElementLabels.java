package io.ifmon.runtime.heap;

import io.ifmon.runtime.label.Labels;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The labels of a container's elements, by identity. Strings and numbers that have one label are
 * first just listed, since they are mostly read back in order or not at all; hashing and referring
 * weakly to each would cost many times the container's own work.
 */
final class ElementLabels {
  private static final Object NULL = new Object();
  private static final int FIRST_REVIEW = 64;

  private static final class Element extends WeakIdentityTable.Entry {
    int label;

    Element(Object value) {
      super(value, null);
    }
  }

  private final WeakIdentityTable<Element> table = new WeakIdentityTable<>();
  private final List<Object> listed = new ArrayList<>();
  private int listedLabel;
  private int cursor;
  private boolean tabled;

  /** The join of every label that has been recorded. */
  private int ceiling;

  int ceiling() {
    return ceiling;
  }

  synchronized void record(@Nullable Object value, int label, @Nullable Object container) {
    ceiling = Labels.join(ceiling, label);
    if (!Contents.isScalar(value)
        || tabled
        || (!listed.isEmpty() && label != listedLabel)
        || outgrows(container)) {
      tabulate();
      add(value == null ? NULL : value, label);
    } else {
      listedLabel = label;
      listed.add(value);
    }
  }

  /** The list holds its values strongly, so it may not keep many that have left the container. */
  private boolean outgrows(@Nullable Object container) {
    int size = listed.size();
    if (size < FIRST_REVIEW || (size & (size - 1)) != 0) {
      return false;
    }
    return container == null
        || container.getClass() != ArrayList.class
        || ((ArrayList<?>) container).size() < size / 2;
  }

  private void tabulate() {
    for (Object value : listed) {
      add(value, listedLabel);
    }
    listed.clear();
    tabled = true;
  }

  private void add(Object key, int label) {
    Element element = table.get(key);
    element = element != null ? element : table.add(key, new Element(key));
    element.label = Labels.join(element.label, label);
  }

  synchronized int of(@Nullable Object value) {
    if (!tabled) {
      cursor = cursor < listed.size() && listed.get(cursor) == value ? cursor : 0;
      if (!listed.isEmpty() && listed.get(cursor) == value) {
        cursor++;
        return listedLabel;
      }
      tabulate();
    }
    Element element = table.get(value == null ? NULL : value);
    return element == null ? 0 : element.label;
  }

  /** Gives each value that is on record, with its label. */
  void forEach(java.util.function.ObjIntConsumer<@Nullable Object> action) {
    List<Object> values;
    int label;
    synchronized (this) {
      values = List.copyOf(listed);
      label = listedLabel;
    }
    values.forEach(value -> action.accept(value, label));
    for (Element element : table.entries()) {
      Object value = element.get();
      if (value != null) {
        action.accept(value == NULL ? null : value, element.label);
      }
    }
  }
}
