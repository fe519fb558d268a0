package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Location;
import io.ifmon.runtime.label.Labels;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The paper's Mod for the heap, closed through calls, with what else the code may do. */
public final class ModSet {
  public final List<Write> writes = new ArrayList<>();

  /** What may be thrown out of the method, as a set of {@link Thrown}. */
  public long thrown;

  /** Whether a handler of the method itself may run, and whether one may carry on. */
  public boolean handledLocally;

  public boolean caughtLocally;

  /** A method in which the code reaches an annotation or a public output. */
  public @Nullable TrackedMethod annotated;

  /** The callees that assert something. */
  public final Set<TrackedMethod> asserting = new HashSet<>();

  /** The callees whose effects are included. */
  public final Set<TrackedMethod> callees = new HashSet<>();

  public boolean callsAnything;

  /** Whether it calls a declassifier, whose release depends on the pc as a write does. */
  public boolean releases;

  /** Whether the code reaches too much to be followed, so that asking again would gain nothing. */
  public boolean isTooLarge;

  /** The mutable fields and objects that it reads, if that was asked for. */
  public final Set<FieldShadow> fieldsRead = new HashSet<>();

  public final List<Object> objectsRead = new ArrayList<>();
  public boolean readsUnnamedObjects;

  /** Whether it calls library code that may give another result each time. */
  public boolean varies;

  final Set<Location> written = new HashSet<>();

  final Set<Location> writtenByCallees = new HashSet<>();

  /** Whether library code may change its own objects, some of whose fields tracked code reads. */
  boolean writesLibraryState;

  int version;

  /** How many calls were followed to find it. */
  int cost;

  /** Whether no class that has appeared since it was found can add to it. */
  boolean isCurrent() {
    return isTooLarge || version == TrackedClasses.version();
  }

  public boolean mayWrite(Location location) {
    return callsAnything
        || written.contains(location)
        || (location instanceof FieldShadow field && libraryMayWrite(field));
  }

  public boolean calleeMayWrite(FieldShadow field) {
    return callsAnything || writtenByCallees.contains(field) || libraryMayWrite(field);
  }

  private boolean libraryMayWrite(FieldShadow field) {
    return writesLibraryState && !field.isFinal && field.declaring.tracked == null;
  }

  /** Whether it may run a class's initialiser whose moment matters. */
  public boolean mayInitialise() {
    for (Write write : writes) {
      if (write instanceof Write.Initialisation) {
        return true;
      }
    }
    return false;
  }

  /** Whether applying the label would make anything more secret than it is. */
  public boolean addsTo(int label) {
    for (Write write : writes) {
      if (!write.has(label)) {
        return true;
      }
    }
    return false;
  }

  public void apply(int label, boolean forever) {
    for (Write write : writes) {
      // One havoc of everything stands for those of fields and types, which may be hundreds.
      if (!callsAnything
          || forever
          || !(write instanceof Write.EveryInstance || write instanceof Write.EveryObject)) {
        write.apply(label | Labels.CHOSEN, forever);
      }
    }
  }

  public ModSet andEverything() {
    ModSet all = new ModSet();
    all.addAll(this);
    all.writes.add(new Write.Everything());
    return all;
  }

  /** Adds what the other writes, throws and asserts. What it reads is its own affair. */
  void addAll(ModSet other) {
    writes.addAll(other.writes);
    thrown |= other.thrown;
    handledLocally |= other.handledLocally;
    caughtLocally |= other.caughtLocally;
    annotated = annotated != null ? annotated : other.annotated;
    asserting.addAll(other.asserting);
    callsAnything |= other.callsAnything;
    releases |= other.releases;
    writesLibraryState |= other.writesLibraryState;
    isTooLarge |= other.isTooLarge;
    written.addAll(other.written);
    writtenByCallees.addAll(other.writtenByCallees);
  }
}
