package io.ifmon.runtime.heap;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.label.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A record that every location of some sort that existed at a moment became secret. A location
 * remembers when it was last known exactly, so this takes constant time and spares later ones.
 */
public record Havoc(int time, int label, @Nullable Havoc earlier) {
  /** Later than every location, even those yet to be written. */
  private static final int ALWAYS = Integer.MAX_VALUE;

  private record OfType(ClassInfo type, Havoc havoc) {}

  private static int now;
  private static @Nullable Havoc ofEverything;
  private static List<OfType> ofTypes = List.of();
  private static int lastOfObjects;
  private static long countOfEverything;

  /** The present time. It is 0 until the first havoc. */
  public static int now() {
    return now;
  }

  /** Whether an array or library object of unknown age may be secret. */
  public static boolean ofObjectsSince(int time) {
    return lastOfObjects > time;
  }

  /** How often the whole heap has been made secret. */
  public static long countOfEverything() {
    return countOfEverything;
  }

  static boolean touchedEverything() {
    return ofEverything != null;
  }

  /** Makes every mutable location that exists now secret. */
  public static synchronized void everything(int label) {
    FieldShadow.disturb();
    ofEverything = add(ofEverything, label | Labels.CHOSEN, false);
    lastOfObjects = ofEverything.time;
    countOfEverything++;
  }

  /** Makes the contents of every existing array or library object of this type secret. */
  public static synchronized void instancesOf(ClassInfo type, int label) {
    List<OfType> updated = new ArrayList<>();
    Havoc known = null;
    for (OfType entry : ofTypes) {
      if (entry.type == type) {
        known = entry.havoc;
      } else if (!entry.type.refersTo(null)) {
        updated.add(entry);
      }
    }
    Havoc added = add(known, label | Labels.CHOSEN, false);
    updated.add(new OfType(type, added));
    ofTypes = List.copyOf(updated);
    lastOfObjects = added.time;
  }

  static synchronized Havoc add(@Nullable Havoc history, int label, boolean forever) {
    // When the clock runs out, havocs stop sparing later locations, which is sound.
    int time = forever || now == ALWAYS - 1 ? ALWAYS : ++now;
    return new Havoc(time, label, without(history, time, label));
  }

  private static @Nullable Havoc without(@Nullable Havoc history, int time, int label) {
    if (history == null) {
      return null;
    }
    Havoc rest = without(history.earlier, time, label);
    boolean superseded = history.time <= time && Labels.coversReference(label, history.label);
    return superseded ? rest : new Havoc(history.time, history.label, rest);
  }

  static int since(@Nullable Havoc history, int time) {
    int label = 0;
    for (Havoc havoc = history; havoc != null; havoc = havoc.earlier) {
      if (havoc.time > time) {
        label = Labels.join(label, havoc.label);
      }
    }
    return label;
  }

  /** What has happened to every location since then. */
  public static int ofEverythingSince(int time) {
    return since(ofEverything, time);
  }

  /** What has happened since then to the objects of this class, but not to everything. */
  static int ofInstances(ClassInfo type, int time) {
    int label = 0;
    for (OfType entry : ofTypes) {
      if (type.isSubtypeOf(entry.type)) {
        label = Labels.join(label, since(entry.havoc, time));
      }
    }
    return label;
  }

  /** What has happened to this array or library object since then. */
  static int of(Object object, int time) {
    // A map's own entry has no state but the map's, whose age is known where the entry's is not.
    if (object instanceof Map.Entry<?, ?> && Layout.ofObject(object).isNode) {
      return 0;
    }
    int label = ofEverythingSince(time);
    for (OfType entry : ofTypes) {
      if (entry.type.type().isInstance(object)) {
        label = Labels.join(label, since(entry.havoc, time));
      }
    }
    return label;
  }
}
