package io.ifmon.runtime.mod;

import io.ifmon.runtime.heap.FieldShadow;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What one walk has taken for granted about fields, which a later round must not if it was wrong.
 */
final class Reliance {
  private final Predicate<@Nullable FieldShadow> unsteady;
  private final Set<@Nullable FieldShadow> goneThrough = new HashSet<>();
  private final Set<FieldShadow> takenToHoldNew = new HashSet<>();
  private final Set<FieldShadow> givenOldObjects = new HashSet<>();

  Reliance(Predicate<@Nullable FieldShadow> unsteady) {
    this.unsteady = unsteady;
  }

  /** Whether a path may go through the field's present value. Null stands for array elements. */
  boolean isSteady(@Nullable FieldShadow field) {
    if (unsteady.test(field)) {
      return false;
    }
    goneThrough.add(field);
    return true;
  }

  /**
   * Whether the walk may take it that, in an object that it has seen made, the field's is new too.
   */
  boolean holdsOnlyNewObjects(FieldShadow field) {
    if (field.declaring.tracked == null || unsteady.test(field)) {
      return false;
    }
    takenToHoldNew.add(field);
    return true;
  }

  /** The fields for which that has proved wrong. */
  Set<FieldShadow> misjudged() {
    takenToHoldNew.retainAll(givenOldObjects);
    return takenToHoldNew;
  }

  void givenAnOldObject(FieldShadow field) {
    givenOldObjects.add(field);
  }

  boolean holdsFor(ModSet found) {
    return misjudged().isEmpty() && overwritten(found).isEmpty();
  }

  /** The fields that a path went through although they may be written. */
  Set<@Nullable FieldShadow> overwritten(ModSet found) {
    Set<@Nullable FieldShadow> fields = new HashSet<>();
    for (FieldShadow field : goneThrough) {
      if (found.mayWrite(field)) {
        fields.add(field);
      }
    }
    return fields;
  }
}
