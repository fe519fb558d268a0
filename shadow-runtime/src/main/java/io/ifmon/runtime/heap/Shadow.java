package io.ifmon.runtime.heap;

import java.lang.ref.ReferenceQueue;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** The labels of an array or of a library object. It dies with the object. */
public abstract sealed class Shadow extends WeakIdentityTable.Entry
    permits ArrayShadow, ObjectShadow {
  /** The library objects that may alias or retain this one. */
  @Nullable Group group;

  /** How often the object may have been written, which formulas that read it watch. */
  int writes;

  private int seen;

  Shadow(Object object, ReferenceQueue<Object> queue, int born) {
    super(object, queue);
    seen = born;
  }

  /** Takes in the havocs that have happened since the shadow was last used. */
  final void catchUp(Object object) {
    if (hasHavocsToTakeIn()) {
      applyHavocs(object);
    }
  }

  /** Whether it is this object's shadow, and has no havoc to take in. */
  public final boolean isCurrentFor(Object object) {
    // Only the last compiler has refersTo without a call into the JVM.
    return get() == object && !hasHavocsToTakeIn();
  }

  final boolean hasHavocsToTakeIn() {
    return Havoc.ofObjectsSince(seen);
  }

  @DontInline
  private void applyHavocs(Object object) {
    int now = Havoc.now();
    int label = Havoc.of(object, seen);
    if (label != 0 && !Layout.ofObject(object).isUnchanging) {
      raise(label);
    }
    seen = now;
  }

  /** Makes all of the object's contents depend on the label as well. */
  public abstract void raise(int label);

  /** Gives all of the object's contents this label. */
  public abstract void reset(int label);

  /** The label of the object's shape: an array's length, or a container's structure. */
  public abstract int structure();

  /** The label of an element that was found in the object. */
  public abstract int element(@Nullable Object value);

  /** The join of the labels of everything that may be an element. */
  public abstract int anyElement();

  /** Records that a value with this label has been put somewhere in the object. */
  public abstract void store(@Nullable Object value, int label);

  /** Drops what is large, once the object is gone. */
  abstract void release();

  public int writes() {
    Group linked = group;
    return writes + (linked == null ? 0 : linked.writes());
  }

  /** Counts a write that changes no label. */
  public final void touch() {
    writes++;
  }

  public final @Nullable Group group() {
    return group;
  }

  void join(Group linked) {
    group = linked;
  }

  final int shared() {
    Group linked = group;
    return linked == null ? 0 : linked.label();
  }

  final void wrote(int label) {
    writes++;
    Group linked = group;
    if (linked != null) {
      linked.raise(label);
    }
  }
}
