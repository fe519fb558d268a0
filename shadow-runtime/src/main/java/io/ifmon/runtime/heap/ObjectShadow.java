package io.ifmon.runtime.heap;

import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.label.Labels;
import java.lang.ref.ReferenceQueue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * The labels of a library object: one for its state, which for a container is its structure, and
 * one for each element. Elements are known by identity, which needs no knowledge of the layout.
 *
 * <p>A container that has been filled from empty with one label is <em>uniform</em>: it keeps just
 * that label, until it is <em>itemised</em> for anything that might tell its elements apart.
 */
public final class ObjectShadow extends Shadow {

  /** The shadow of the container that this object is a view of, where its fields do not say. */
  @Nullable Shadow backing;

  /** Where an exception was first thrown. */
  public @Nullable Place thrownAt;

  @Nullable Closure closure;

  private int state;

  /** The label of every element, besides any in {@link #elements}. */
  private int common;

  private @Nullable ElementLabels elements;
  private @Nullable Map<FieldShadow, Integer> fieldStamps;
  private final int born;

  ObjectShadow(Object object, ReferenceQueue<Object> queue, int born) {
    super(object, queue, born);
    this.born = born;
  }

  @Override
  public int structure() {
    return Labels.join(state, shared());
  }

  @Override
  public void raise(int label) {
    if (Labels.join(state, label) != state) {
      synchronized (this) {
        state = Labels.join(state, label);
      }
    }
    wrote(label);
  }

  @Override
  public synchronized void reset(int label) {
    state = label;
    release();
    wrote(label);
  }

  @Override
  public int element(@Nullable Object value) {
    itemise(true);
    int label = commonLabel();
    ElementLabels known = elements;
    return known == null ? label : Labels.join(label, known.of(value));
  }

  @Override
  public void store(@Nullable Object value, int label) {
    itemise(true);
    if (needsRecord(state, label)) {
      elementLabels().record(value, label, get());
    }
    wrote(label);
  }

  /**
   * Whether an element with this label would be more secret than this state makes every element.
   */
  public static boolean needsRecord(int state, int label) {
    return label != 0 && !Labels.coversReference(Labels.with(state, Labels.CHOSEN), label);
  }

  /**
   * As {@link #store}, before the value is put into a container whose {@link Contents} are known.
   */
  public void storeAhead(Object container, @Nullable Object value, int label) {
    if (value != null
        && !hasElements()
        && needsRecord(state, label)
        && Contents.isEmpty(container)) {
      common = label;
      wrote(label);
    } else {
      store(value, label);
    }
  }

  /** The label of each element if the container is uniform, or else zero. */
  public int uniformLabel() {
    return elements == null ? common : 0;
  }

  /** Reads it ahead of the records, which another thread may be putting in its place. */
  private int commonLabel() {
    int label = common;
    Memory.UNSAFE.loadFence();
    return label;
  }

  /**
   * Ends its being uniform.
   *
   * @param mayLook false if another thread may be changing the container, whose later elements then
   *     get the common label too
   */
  public void itemise(boolean mayLook) {
    if (uniformLabel() != 0) {
      recordEach(mayLook);
    }
  }

  @DontInline
  private synchronized void recordEach(boolean mayLook) {
    Object container = get();
    int label = uniformLabel();
    if (label == 0) {
      return;
    }
    ElementLabels each = new ElementLabels();
    @Nullable Object[] values = mayLook && container != null ? Contents.of(container) : null;
    for (int i = 0; values != null && i < values.length; i++) {
      each.record(values[i], label, container);
    }
    elements = each;
    // A reader that finds no common label must find the records.
    Memory.UNSAFE.storeFence();
    common = values == null ? label : 0;
  }

  private ElementLabels elementLabels() {
    ElementLabels known = elements;
    if (known != null) {
      return known;
    }
    synchronized (this) {
      elements = elements != null ? elements : new ElementLabels();
      return elements;
    }
  }

  /** The {@link Gist} of its labels. */
  public long gist() {
    if (group != null || !isSimple() || hasHavocsToTakeIn()) {
      return Gist.INTRICATE;
    }
    int label = commonLabel();
    return elements == null
        ? Gist.of(state, label, label != 0)
        : Gist.of(state, anyElement(), false);
  }

  /** Whether {@link #structure} is all that a reader of the object's shape learns. */
  public boolean isSimple() {
    return backing == null && fieldStamps == null;
  }

  @Override
  public int anyElement() {
    int label = commonLabel();
    ElementLabels known = elements;
    return known == null ? label : Labels.join(label, known.ceiling());
  }

  public boolean hasElements() {
    return commonLabel() != 0 || elements != null;
  }

  /** Gives each element that has a label here the same label in the other object. */
  public void copyElementsTo(Shadow other) {
    itemise(true);
    int label = commonLabel();
    ElementLabels known = elements;
    if (known != null && other != this) {
      known.forEach(other::store);
      if (label != 0) {
        other.raise(Labels.with(label, Labels.CHOSEN));
      }
    }
  }

  /** The join of the labels of the elements that pass the test. Null is taken to be present. */
  int elements(Predicate<Object> present) {
    itemise(true);
    int[] all = {commonLabel()};
    ElementLabels known = elements;
    if (known != null) {
      known.forEach(
          (value, label) ->
              all[0] = value == null || present.test(value) ? Labels.join(all[0], label) : all[0]);
    }
    return all[0];
  }

  synchronized int stampOf(FieldShadow field) {
    int stamp = fieldStamps == null ? -born : fieldStamps.getOrDefault(field, -born);
    int whole = Labels.with(structure(), Labels.CHOSEN);
    return whole == 0 ? stamp : Labels.join(Math.max(stamp, 0), whole);
  }

  synchronized void setStamp(FieldShadow field, int stamp) {
    if (fieldStamps == null) {
      fieldStamps = new HashMap<>();
    }
    fieldStamps.put(field, stamp);
    wrote(Math.max(stamp, 0));
  }

  /** The join of the labels of the fields that tracked code has written. */
  int fields() {
    if (fieldStamps == null) {
      return 0;
    }
    synchronized (this) {
      int all = 0;
      for (int stamp : fieldStamps == null ? List.<Integer>of() : fieldStamps.values()) {
        all = Labels.join(all, Math.max(stamp, 0));
      }
      return all;
    }
  }

  @Override
  void release() {
    common = 0;
    elements = null;
    fieldStamps = null;
  }
}
