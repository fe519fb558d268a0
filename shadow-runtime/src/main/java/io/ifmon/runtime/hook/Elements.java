package io.ifmon.runtime.hook;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.ArraySite;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.Havoc;
import io.ifmon.runtime.heap.Memory;
import io.ifmon.runtime.heap.Shadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.join.Exceptions;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.library.ArrayCopies;
import io.ifmon.runtime.program.Thrown;
import java.lang.reflect.Modifier;
import java.util.Objects;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Reads and writes the labels of arrays, for rewritten code, just before the instruction runs. */
public final class Elements {
  private Elements() {}

  @ForceInline
  public static int load(
      @Nullable Object array,
      int index,
      int reference,
      int position,
      @Nullable Frame frame,
      int id) {
    return Activity.awake ? loadAwake(array, index, reference, position, frame, id) : 0;
  }

  private static int loadAwake(
      @Nullable Object array,
      int index,
      int reference,
      int position,
      @Nullable Frame frame,
      int id) {
    ArraySite site = (ArraySite) Sites.get(id);
    ArrayShadow shadow = site.recall(array);
    if (shadow == null && array != null) {
      shadow = site.shadowOf(array);
    }
    if ((reference | position) == 0) {
      int label = shadow == null ? 0 : shadow.getDirectly(index);
      if (label != ArrayShadow.NO_LABEL) {
        return label;
      }
    }
    return loadInDoubt(Frame.of(frame), site, array, shadow, index, reference, position);
  }

  private static int loadInDoubt(
      Frame frame,
      ArraySite site,
      @Nullable Object array,
      @Nullable ArrayShadow shadow,
      int index,
      int reference,
      int position) {
    if (reference == 0 && shadow != null && shadow.isPlainAt(index)) {
      if (position == 0) {
        return shadow.get(index);
      } else if (isUnheeded(frame, site)) {
        return Labels.join(shadow.anyElement(), position | Labels.CHOSEN);
      }
    }
    if (!checkAccess(frame, site, array, shadow, index, reference, position)) {
      return 0;
    }
    int own = shadow == null ? 0 : position == 0 ? shadow.get(index) : shadow.anyElement();
    return Labels.join(
        Labels.join(own, Labels.inside(reference)), Labels.with(position, Labels.CHOSEN));
  }

  /** Whether it is known that nobody would catch an exception for a bad index. */
  private static boolean isUnheeded(Frame frame, ArraySite site) {
    return !site.covered && (frame.uncaught & Thrown.BOUNDS) != 0;
  }

  /** Treats the null and bounds checks as branches, and returns whether they pass. */
  @DontInline
  private static boolean checkAccess(
      Frame frame,
      ArraySite site,
      @Nullable Object array,
      @Nullable ArrayShadow shadow,
      int index,
      int reference,
      int position) {
    if ((reference & Labels.PRESENCE) != 0) {
      Exceptions.risk(frame, site, reference, Thrown.NULL, array == null);
    }
    if (array == null) {
      return false;
    }
    int length = Memory.length(array);
    int size = Labels.join(reference, shadow == null ? 0 : shadow.structure());
    boolean inBounds = index >= 0 && index < length;
    int cause =
        size == 0 && inBounds && position != 0 && site.alwaysBelow(length)
            ? 0
            : Labels.join(size, position);
    if (cause != 0) {
      Exceptions.risk(frame, site, cause, Thrown.BOUNDS, !inBounds);
    }
    return inBounds;
  }

  @ForceInline
  public static void store(
      @Nullable Object array,
      int index,
      int reference,
      int position,
      int value,
      @Nullable Frame running,
      int id) {
    if (Activity.awake) {
      storeAwake(array, index, reference, position, value, Frame.of(running), id);
    }
  }

  private static void storeAwake(
      @Nullable Object array,
      int index,
      int reference,
      int position,
      int value,
      Frame frame,
      int id) {
    ArraySite site = (ArraySite) Sites.get(id);
    ArrayShadow shadow = site.recall(array);
    if (shadow == null && array != null) {
      shadow = site.shadowOf(array);
    }
    int label = site.initialises ? value : Labels.join(value, frame.pc);
    boolean plain = (reference | position) == 0 && !(site.holdsReferences && frame.pc != 0);
    if (!plain || (shadow == null ? label != 0 : !shadow.setDirectly(index, label))) {
      storeInDoubt(frame, site, array, shadow, index, reference, position, value);
    }
  }

  /** As the other, for an array of references, which may refuse the value's class. */
  @ForceInline
  public static void store(
      @Nullable Object array,
      int index,
      @Nullable Object stored,
      int reference,
      int position,
      int value,
      @Nullable Frame running,
      int id) {
    if (((reference | value) & Labels.CHOSEN) != 0 && array != null) {
      checkStore(
          array,
          stored,
          Labels.when(reference, Labels.CLASS),
          Labels.when(value, Labels.CHOSEN),
          running,
          id);
    }
    if (Activity.awake) {
      int label = refuses(array, stored) ? withOldLabel(array, value) : value;
      storeAwake(array, index, reference, position, label, Frame.of(running), id);
    }
  }

  private static boolean refuses(@Nullable Object array, @Nullable Object stored) {
    return array != null
        && stored != null
        && !array.getClass().getComponentType().isInstance(stored);
  }

  /** A store that is refused leaves the element as it was. */
  @DontInline
  private static int withOldLabel(@Nullable Object array, int value) {
    Shadow shadow = array == null ? null : Shadows.find(array);
    return shadow == null ? value : Labels.join(value, shadow.anyElement());
  }

  private static void checkStore(
      Object array,
      @Nullable Object stored,
      int reference,
      int value,
      @Nullable Frame running,
      int id) {
    ArraySite site = (ArraySite) Sites.get(id);
    Class<?> element = array.getClass().getComponentType();
    ClassInfo bound = site.storedType == null ? null : site.find(site.storedType);
    boolean alwaysFits =
        element == Object.class || (bound != null && element.isAssignableFrom(bound.type()));
    // Only an array of a final class is sure to have that very class in every run.
    boolean sameArrayClass =
        reference == 0
            || (Modifier.isFinal(element.getModifiers())
                && array.getClass().descriptorString().equals(site.type));
    int cause = Labels.join(sameArrayClass ? 0 : reference, alwaysFits ? 0 : value);
    if (cause != 0) {
      Exceptions.risk(Frame.of(running), site, cause, Thrown.STORE, refuses(array, stored));
    }
  }

  @DontInline
  private static void storeInDoubt(
      Frame frame,
      ArraySite site,
      @Nullable Object array,
      @Nullable ArrayShadow known,
      int index,
      int reference,
      int position,
      int value) {
    boolean passes =
        reference == 0
            && known != null
            && known.isPlainAt(index)
            && (position == 0 || isUnheeded(frame, site));
    if (!(passes || checkAccess(frame, site, array, known, index, reference, position))
        || array == null) {
      return;
    }
    ArrayShadow shadow = known != null ? known : (ArrayShadow) Shadows.of(array);
    int pc = site.initialises ? 0 : frame.pc;
    if (pc != 0
        && array instanceof Object[] objects
        && objects[index] == null
        && (shadow.get(index) & Labels.IDENTITY) == 0) {
      // A minor run that does not write it keeps null, through which nothing can be written.
      pc &= ~Labels.IDENTITY;
    }
    int chosen =
        (reference & Labels.CHOSEN) == 0 || !Settings.followsBranches()
            ? 0
            : site.viaBranch(reference);
    if ((reference & Labels.IDENTITY) != 0 && chosen != 0) {
      Havoc.instancesOf(
          Objects.requireNonNullElse(site.find(site.type), ClassInfo.of(array.getClass())), chosen);
    }
    int label = Labels.join(Labels.join(value, pc), chosen);
    if (position != 0) {
      // A minor run writes some other element, and leaves this one as it was.
      shadow.raise(Labels.with(position, Labels.CHOSEN));
      label = Labels.join(label, Labels.with(position, Labels.CHOSEN));
    }
    if (!shadow.setDirectly(index, label)) {
      shadow.set(index, label);
    }
  }

  @ForceInline
  public static int length(@Nullable Object array, int reference, @Nullable Frame frame, int id) {
    return Activity.awake ? lengthAwake(array, reference, frame, id) : 0;
  }

  private static int lengthAwake(
      @Nullable Object array, int reference, @Nullable Frame frame, int id) {
    if ((reference & Labels.PRESENCE) != 0) {
      Throws.ifNull(array, reference, frame, id);
    }
    Shadow shadow = array == null || !ArrayShadow.someLengthIsSecret() ? null : Shadows.find(array);
    return shadow == null ? reference : Labels.join(reference, shadow.structure());
  }

  /** Runs before an array is made with a length that has this label. */
  @ForceInline
  public static void sizing(int length, int label, @Nullable Frame frame, int id) {
    if (label != 0
        && (length < 0 || !((ArraySite) Sites.get(id)).alwaysBelow(Integer.MAX_VALUE + 1L))) {
      Exceptions.risk(Frame.of(frame), (NodeSite) Sites.get(id), label, Thrown.SIZE, length < 0);
    }
  }

  /** Runs after an array of so many dimensions is made, with lengths that have this label. */
  @ForceInline
  public static void made(Object array, int dimensions, int label) {
    if (label != 0 || Havoc.ofObjectsSince(0)) {
      register(array, dimensions, label);
    }
  }

  private static void register(Object array, int dimensions, int label) {
    Shadows.born(array);
    if (label != 0) {
      ((ArrayShadow) Shadows.of(array)).setLength(label);
    }
    for (Object row : dimensions > 1 ? (Object[]) array : new Object[0]) {
      register(row, dimensions - 1, label);
    }
  }

  /** Runs before {@code System.arraycopy}, with the labels of its five operands in the frame. */
  public static void copy(
      @Nullable Frame running,
      int id,
      @Nullable Object from,
      int start,
      @Nullable Object to,
      int at,
      int count) {
    if (Activity.awake) {
      ArrayCopies.before(Frame.of(running), (NodeSite) Sites.get(id), from, start, to, at, count);
    }
  }
}
