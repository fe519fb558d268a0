package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Havoc;
import io.ifmon.runtime.heap.Memory;
import io.ifmon.runtime.heap.ObjectShadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.value.Range;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Heap locations that a minor run may have written. */
public interface Write {
  /** Makes the locations depend on the label; with {@code forever}, even once overwritten. */
  void apply(int label, boolean forever);

  /** Whether applying the label is known to change nothing. */
  default boolean has(int label) {
    return false;
  }

  /** Stands in for applying a label that it {@link #has}: the formulas over it must still end. */
  default void touch() {}

  /** The flags that a reference gets when the other run writes this value in its place. */
  static int flags(Value written, int label) {
    boolean old =
        written instanceof Ref ref && ref.kind != Ref.Kind.NOTHING && ref.kind != Ref.Kind.FRESH;
    return old ? label : label & ~Labels.IDENTITY;
  }

  /** One field of one object, or a static field. */
  record OneField(FieldShadow field, @Nullable Object holder, Value written) implements Write {
    @Override
    public void apply(int label, boolean forever) {
      if (forever) {
        field.havoc(label, true);
      } else {
        field.raise(holder, flags(written, label));
      }
    }

    @Override
    public boolean has(int label) {
      int now = field.label(holder);
      return field.isReference
          ? Labels.coversReference(now, flags(written, label))
          : Labels.covers(now, label);
    }

    @Override
    public void touch() {
      field.touch();
    }
  }

  /** One field of every object. */
  record EveryInstance(FieldShadow field) implements Write {
    @Override
    public void apply(int label, boolean forever) {
      field.havoc(label, forever);
    }
  }

  /** The elements of one array within a range. */
  record Elements(Object array, Range index, Value written) implements Write {
    private static final int FEW = 16;

    @Override
    public void apply(int label, boolean forever) {
      ArrayShadow shadow = (ArrayShadow) Shadows.of(array);
      Range within = index.meet(0, Memory.length(array) - 1L);
      if (within != null && within.high() - within.low() >= FEW) {
        shadow.raise(flags(written, label));
      } else if (within != null) {
        for (int i = (int) within.low(); i <= within.high(); i++) {
          shadow.set(i, Labels.join(shadow.get(i), flags(written, label)));
        }
      }
    }

    @Override
    public boolean has(int label) {
      return Shadows.find(array) instanceof ArrayShadow shadow
          && (shadow.hasEverywhere(label)
              || (index.isSingleton()
                  && index.meet(0, Memory.length(array) - 1L) != null
                  && !(array instanceof Object[])
                  && Labels.covers(shadow.get((int) index.low()), label)));
    }

    @Override
    public void touch() {
      ((ArrayShadow) Shadows.of(array)).touchIfWatched();
    }
  }

  /** The state of one library object; with {@code own}, not that of a container that it views. */
  record State(Object object, boolean own) implements Write {
    @Override
    public void apply(int label, boolean forever) {
      if (own) {
        Shadows.raiseOwn(object, label);
      } else {
        Shadows.raise(object, label);
      }
    }

    @Override
    public boolean has(int label) {
      return (own ? Shadows.find(object) : Shadows.findBacking(object))
              instanceof ObjectShadow shadow
          && shadow.group() == null
          && Labels.coversReference(shadow.structure(), label | Labels.CHOSEN);
    }

    @Override
    public void touch() {
      apply(0, false);
    }
  }

  /** The contents of every array or library object of a type. */
  record EveryObject(ClassInfo type) implements Write {
    @Override
    public void apply(int label, boolean forever) {
      Havoc.instancesOf(type, label);
    }
  }

  /** Whether a class has been initialised. */
  record Initialisation(ClassInfo type) implements Write {
    @Override
    public void apply(int label, boolean forever) {
      type.initialisation = Labels.join(type.initialisation, label);
    }
  }

  /** Every mutable location, and the statics of every class that is yet to be initialised. */
  record Anything() implements Write {
    @Override
    public void apply(int label, boolean forever) {
      Havoc.everything(label);
      TrackedClasses.addUnseenWrites(label);
    }
  }

  /** Every mutable location. */
  record Everything() implements Write {
    @Override
    public void apply(int label, boolean forever) {
      Havoc.everything(label);
    }
  }
}
