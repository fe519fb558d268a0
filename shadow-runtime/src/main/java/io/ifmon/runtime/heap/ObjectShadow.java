package io.ifmon.runtime.heap;

import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.label.Labels;
import java.lang.ref.ReferenceQueue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The labels of a library object: one for its state, which for a container is its structure, and
 * one for each element. Elements are known by identity, which needs no knowledge of the layout.
 */
public final class ObjectShadow extends Shadow {

  /** The shadow of the container that this object is a view of, where its fields do not say. */
  @Nullable Shadow backing;

  /** Where an exception was first thrown. */
  public @Nullable Place thrownAt;

  @Nullable Closure closure;

  private int state;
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
    ElementLabels known = elements;
    return known == null ? 0 : known.of(value);
  }

  @Override
  public void store(@Nullable Object value, int label) {
    if (label != 0 && !Labels.coversReference(Labels.with(state, Labels.CHOSEN), label)) {
      elementLabels().record(value, label, get());
    }
    wrote(label);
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

  /** Whether {@link #structure} is all that a reader of the object's shape learns. */
  public boolean isSimple() {
    return backing == null && fieldStamps == null;
  }

  @Override
  public int anyElement() {
    ElementLabels known = elements;
    return known == null ? 0 : known.ceiling();
  }

  public boolean hasElements() {
    return elements != null;
  }

  /** Gives each element that has a label here the same label in the other object. */
  public void copyElementsTo(Shadow other) {
    ElementLabels known = elements;
    if (known != null && other != this) {
      known.forEach(other::store);
    }
  }

  /** The join of the labels of the elements that pass the test. Null is taken to be present. */
  int elements(Predicate<Object> present) {
    ElementLabels known = elements;
    int[] all = {0};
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
    elements = null;
    fieldStamps = null;
  }
}
