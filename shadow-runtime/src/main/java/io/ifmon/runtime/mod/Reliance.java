package io.ifmon.runtime.mod;

import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Location;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What one walk has taken for granted about fields, which a later round must not if it was wrong.
 */
final class Reliance {
  private final Predicate<Location> unsteady;
  private final Set<Location> goneThrough = new HashSet<>();
  private final Set<FieldShadow> takenToHoldNew = new HashSet<>();
  private final Set<FieldShadow> givenOldObjects = new HashSet<>();

  Reliance(Predicate<Location> unsteady) {
    this.unsteady = unsteady;
  }

  /** Whether a path may go through its present value. */
  boolean isSteady(Location location) {
    if (unsteady.test(location)) {
      return false;
    }
    goneThrough.add(location);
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

  /** The locations that a path went through although they may be written. */
  Set<Location> overwritten(ModSet found) {
    Set<Location> locations = new HashSet<>();
    for (Location location : goneThrough) {
      if (found.mayWrite(location)) {
        locations.add(location);
      }
    }
    return locations;
  }
}
