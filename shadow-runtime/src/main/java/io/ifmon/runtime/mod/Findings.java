package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Location;
import io.ifmon.runtime.heap.Memory;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects into a {@link ModSet} what one walk finds. */
final class Findings {
  final ModSet mod = new ModSet();

  /** Counts whatever makes a method more than a function that may throw. */
  int noise;

  private final ModWalk walk;
  private final Set<Object> listed = new HashSet<>();
  private final Set<FieldShadow> uninitialisedStatics = new HashSet<>();
  private boolean writesUnnamed;

  Findings(ModWalk walk) {
    this.walk = walk;
    mod.version = TrackedClasses.version();
  }

  void readsThrough(FieldShadow field) {
    if (!Memory.isInitialised(field.declaring.type())) {
      uninitialisedStatics.add(field);
    }
  }

  ModSet finish() {
    // What a minor run wrote through such a field is made later here, and so escapes any havoc.
    for (FieldShadow field : writesUnnamed ? uninitialisedStatics : Set.<FieldShadow>of()) {
      mod.writes.add(new Write.OneField(field, null, Ref.NULL));
    }
    return mod;
  }

  void annotation(TrackedMethod method, boolean asserts) {
    noise++;
    mod.annotated = mod.annotated != null ? mod.annotated : method;
    if (asserts && walk.calls.inCallee()) {
      mod.asserting.add(method);
    }
  }

  void readContents(Ref ref) {
    if (ref.kind == Ref.Kind.VIEW) {
      readContents(Ref.cast(ref.parts[0]));
    } else if (walk.wantsReads && !ref.isNew() && !isValue(ref)) {
      if (ref.object == null) {
        mod.readsUnnamedObjects = true;
      } else {
        mod.objectsRead.add(ref.object);
      }
    }
  }

  private static boolean isValue(Ref ref) {
    ClassInfo type = ref.type;
    return type != null
        && (Enum.class.isAssignableFrom(type.type())
            || (type.layout().isLeaf && (ref.typeIsExact || type.layout().hasLibraryState)));
  }

  /** A primitive's value does not matter to its label, so one write stands for all. */
  void writeStatic(FieldShadow field, Value written) {
    boolean isNews = field.isReference || listed.add(field);
    write(field, isNews ? new Write.OneField(field, null, written) : null);
  }

  void writeField(FieldShadow field, Ref base, Value written) {
    if (field.declaring.type().isInstance(base.object)) {
      write(field, new Write.OneField(field, base.object, written));
    } else {
      writesUnnamed = true;
      write(field, listed.add(field) ? new Write.EveryInstance(field) : null);
    }
  }

  void writeEvery(@Nullable ClassInfo type) {
    writesUnnamed = true;
    Write write = type != null && listed.add(type) ? new Write.EveryObject(type) : null;
    if (type == null || type.type().isArray() || type.type() == Object.class) {
      writeElements(type == null ? Object.class : type.type(), write);
    } else {
      writeState(write);
    }
  }

  /** The class is that of the array, or any other if that is not known. */
  void writeElements(Class<?> holder, @Nullable Write write) {
    boolean numbers = holder.isArray() && holder.getComponentType().isPrimitive();
    if (!numbers) {
      mod.written.add(Location.Elements.REFERENCES);
    }
    if (numbers || !holder.isArray()) {
      mod.written.add(Location.Elements.NUMBERS);
    }
    writeState(write);
  }

  void write(FieldShadow field, @Nullable Write write) {
    mod.written.add(field);
    if (walk.calls.inCallee()) {
      mod.writtenByCallees.add(field);
    }
    writeState(write);
  }

  void writeState(@Nullable Write write) {
    noise++;
    if (write != null) {
      mod.writes.add(write);
    }
  }

  /** Library code changes one of its objects, and so perhaps an array that the object wraps. */
  void changeLibraryObject(boolean mayWrapAnArray) {
    mod.writesLibraryState = true;
    if (mayWrapAnArray) {
      writeElements(Object.class, null);
    }
  }

  void release() {
    noise++;
    mod.releases = true;
  }

  void anything() {
    writeState(mod.callsAnything ? null : new Write.Anything());
    mod.callsAnything = true;
  }

  /** The first use of a class runs its initialiser, and those of its superclasses. */
  void initialise(@Nullable ClassInfo type) {
    if (type == null
        || type.tracked == null
        || type == walk.initialising
        || Memory.isInitialised(type.type())) {
      return;
    }
    for (ClassInfo c : type.supertypes()) {
      TrackedMethod initialiser = c.tracked == null ? null : c.tracked.method("<clinit>", "()V");
      if (initialiser != null
          && initialiser.rewritten
          && !Memory.isInitialised(c.type())
          && listed.add(initialiser)) {
        ModSet own = ModSets.ofInitialiser(c, initialiser);
        if (!ModSets.isSelfContained(own)) {
          writeState(new Write.Initialisation(c));
          long thrown = mod.thrown;
          mod.addAll(own);
          mod.thrown = thrown;
          mod.writtenByCallees.addAll(own.written);
        }
      }
    }
  }

  /** The code cannot be followed any further, and so may do anything at all. */
  void giveUp(TrackedMethod method) {
    anything();
    annotation(method, false);
    mod.isTooLarge = true;
    mod.varies = true;
    mod.readsUnnamedObjects = true;
  }
}
