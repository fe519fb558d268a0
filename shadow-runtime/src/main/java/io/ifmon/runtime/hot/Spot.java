package io.ifmon.runtime.hot;

import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Memory;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.mod.Write;
import org.jspecify.annotations.Nullable;

/** A field or element that the arms not taken store to, as a path from the branch's inputs. */
final class Spot {
  /** The paths of the {@link ClosedForm} that store to it. */
  final long paths;

  /** What stands for it when its holder is unknown. */
  final Write anywhere;

  private final Term base;

  /** Null for an element. */
  private final @Nullable FieldShadow field;

  private final Term index;

  /** The flags that the stored value cannot cause, or that mean nothing for it. */
  private final int spared;

  private @Nullable ArrayShadow last;

  Spot(long paths, Write anywhere, Term base, @Nullable FieldShadow field, Term index, int spared) {
    this.paths = paths;
    this.anywhere = anywhere;
    this.base = base;
    this.field = field;
    this.index = index;
    this.spared = spared;
  }

  /** The object that holds it, null for a static field, or {@link Term#NO_OBJECT}. */
  @Nullable Object holder(Snapshot inputs) {
    Object holder = base.object(inputs, Term.SAME);
    boolean fits =
        field == null
            ? holder != null && holder.getClass().isArray()
            : field.isStatic || field.declaring.type().isInstance(holder);
    return fits ? holder : Term.NO_OBJECT;
  }

  /**
   * Whether the labels allow already for the store, made by a minor run. It counts the store, which
   * ends the formulas over the location even if no label changes.
   */
  boolean has(@Nullable Object holder, Snapshot inputs, int label) {
    int wanted = (label | Labels.CHOSEN) & ~spared;
    if (field != null) {
      return has(field, holder, wanted);
    }
    ArrayShadow shadow = holder == null ? null : shadowOf(holder);
    if (shadow != null && hasEverywhere(shadow, wanted)) {
      return true;
    }
    long at = index.number(inputs);
    return holder == null
        || misses(holder, at)
        || (shadow != null
            && at != Term.NO_NUMBER
            && Labels.coversReference(shadow.get((int) at), wanted));
  }

  private static boolean has(FieldShadow field, @Nullable Object holder, int wanted) {
    field.touch();
    return Labels.coversReference(field.label(holder), wanted);
  }

  /** Whether it is static, or in the object that the input at this position holds. */
  boolean liesIn(int position) {
    return (field != null && field.isStatic)
        || (base instanceof Term.Input input && input.position == position);
  }

  /** As {@link #has}, whatever the index is. */
  boolean hasThroughout(@Nullable Object holder, int label, Frame frame) {
    int wanted = (label | Labels.CHOSEN) & ~spared;
    if (field != null) {
      return frame.context.following == 0
          && (field.isStatic || field.declaring.type().isInstance(holder))
          && has(field, holder, wanted);
    }
    ArrayShadow shadow = last;
    if (shadow == null || holder == null || !shadow.isCurrentFor(holder)) {
      shadow = holder != null && holder.getClass().isArray() ? shadowOf(holder) : null;
    }
    return shadow != null && hasEverywhere(shadow, wanted);
  }

  private static boolean hasEverywhere(ArrayShadow shadow, int wanted) {
    shadow.touchIfWatched();
    return shadow.provesToHaveEverywhere(wanted, 1);
  }

  private static boolean misses(Object array, long at) {
    return at != Term.NO_NUMBER && (at < 0 || at >= Memory.length(array));
  }

  private @Nullable ArrayShadow shadowOf(Object array) {
    ArrayShadow known = last;
    if (known == null || !known.isCurrentFor(array)) {
      known = Shadows.findArray(array, -1);
      last = known;
    }
    return known;
  }

  /** Allows for the store. */
  void raise(@Nullable Object holder, Snapshot inputs, int label) {
    int wanted = (label | Labels.CHOSEN) & ~(spared & Labels.IDENTITY);
    if (field != null) {
      field.raise(holder, wanted);
    } else if (holder != null && !has(holder, inputs, label)) {
      ArrayShadow known = shadowOf(holder);
      ArrayShadow shadow = known != null ? known : (ArrayShadow) Shadows.of(holder);
      long at = index.number(inputs);
      if (at == Term.NO_NUMBER) {
        shadow.raise(wanted);
      } else {
        shadow.set((int) at, Labels.join(shadow.get((int) at), wanted));
      }
    }
  }
}
