package io.ifmon.runtime.heap;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.label.Labels;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Objects;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Finds the shadows of arrays and library objects. One with no shadow is as old as the JVM. */
public final class Shadows {
  public static final int VIEW_DEPTH = 16;

  private static final WeakIdentityTable<Shadow> table = new WeakIdentityTable<>();
  private static final ReferenceQueue<Object> collected = new ReferenceQueue<>();
  private static final ThreadLocal<WeakIdentityTable<Shadow>> perThread =
      ThreadLocal.withInitial(WeakIdentityTable::new);

  /** A bit for each {@link #arrayKind} of which some array has a shadow. */
  private static int arrayKinds;

  private Shadows() {}

  /** A bit for the type of array with this descriptor. The JVM reads bytes and booleans alike. */
  public static int arrayKind(String descriptor) {
    char element = descriptor.charAt(1);
    return 1 << ((element == '[' ? 'L' : element == 'Z' ? 'B' : element) - 'A');
  }

  /** The shadow of an array of this kind, or null if all of it agrees. */
  public static @Nullable ArrayShadow findArray(Object array, int kind) {
    Shadow shadow = (arrayKinds & kind) == 0 ? null : table.get(array);
    if (shadow == null) {
      return Havoc.ofObjectsSince(0) ? (ArrayShadow) ifHavocked(array) : null;
    }
    shadow.catchUp(array);
    return (ArrayShadow) shadow;
  }

  /**
   * Whether it is plain, with no look-up, that an array of this kind has no shadow and needs none.
   */
  public static boolean isAbsent(Object array, int kind) {
    return ((arrayKinds & kind) == 0 || Headers.isUnhashed(array)) && !Havoc.ofObjectsSince(0);
  }

  /** The object's own shadow, or null if it needs none. */
  public static @Nullable Shadow find(Object object) {
    return find(object, Layout.ofObject(object));
  }

  /** As the other, given the layout of the object's class. */
  public static @Nullable Shadow find(Object object, Layout layout) {
    Shadow shadow = recorded(object, layout);
    if (shadow == null) {
      return Havoc.ofObjectsSince(0) && !layout.isUnchanging ? ifHavocked(object) : null;
    }
    shadow.catchUp(object);
    return shadow;
  }

  /** Whether it is plain, with no look-up, that the object has no shadow and needs none. */
  public static boolean isAbsent(Object object, Layout layout) {
    return (!layout.shadowed || Headers.isUnhashed(object)) && !Havoc.ofObjectsSince(0);
  }

  /** The object's shadow as it was last left, which may have havocs to take in. */
  public static @Nullable Shadow recorded(Object object, Layout layout) {
    return layout.shadowed ? tableFor(layout).get(object) : null;
  }

  /** As {@link #find}, for a part of a library object, which no havoc affects by itself. */
  static @Nullable Shadow peek(Object object, Layout layout) {
    Shadow shadow = recorded(object, layout);
    if (shadow != null) {
      shadow.catchUp(object);
    }
    return shadow;
  }

  @DontInline
  private static @Nullable Shadow ifHavocked(Object object) {
    return Havoc.of(object, 0) == 0 ? null : add(object, 0);
  }

  /** The object's own shadow, which is made if need be. */
  public static Shadow of(Object object) {
    Shadow shadow = find(object);
    return shadow != null ? shadow : add(object, 0);
  }

  /** Records that an object is new, so that earlier havocs spare it. */
  public static void born(Object object) {
    if (Havoc.ofObjectsSince(0)) {
      spare(object);
      if (!object.getClass().isArray() && Layout.ofObject(object).isOwnContainer()) {
        spare(backing(object));
      }
    }
  }

  @DontInline
  private static void spare(Object object) {
    if (Havoc.of(object, 0) != 0 && !Layout.ofObject(object).isUnchanging) {
      add(object, Havoc.now());
    }
  }

  @DontInline
  private static Shadow add(Object object, int born) {
    for (Reference<?> dead = collected.poll(); dead != null; dead = collected.poll()) {
      ((Shadow) dead).release();
    }
    Layout layout = Layout.ofObject(object);
    boolean array = object.getClass().isArray();
    Shadow shadow =
        array
            ? new ArrayShadow(object, collected, born)
            : new ObjectShadow(object, collected, born);
    if (!layout.shadowed) {
      synchronized (Shadows.class) {
        arrayKinds |= array ? arrayKind(object.getClass().getName()) : 0;
        layout.shadowed = true;
      }
    }
    shadow = tableFor(layout).add(object, shadow);
    shadow.catchUp(object);
    return shadow;
  }

  private static WeakIdentityTable<Shadow> tableFor(Layout layout) {
    return layout.isPerThread ? perThread.get() : table;
  }

  /** The container that a view's own fields lead to, or the object itself. */
  public static Object backing(Object object) {
    Object current = object;
    for (int i = 0; i < VIEW_DEPTH; i++) {
      long field = Layout.ofObject(current).backing;
      Object next = field == Memory.NONE ? null : Memory.reference(current, field);
      if (next == null) {
        break;
      }
      current = next;
    }
    return current;
  }

  /** The shadow that holds the structure and elements seen through this object, if there is one. */
  public static @Nullable Shadow findBacking(Object object) {
    return behind(find(backing(object)));
  }

  /** As {@link #findBacking}, but the shadow is made if need be. */
  public static Shadow ofBacking(Object object) {
    return Objects.requireNonNull(behind(of(backing(object))));
  }

  /** The shadow of the container that a recorded view shows, or else the shadow itself. */
  public static @Nullable Shadow behind(@Nullable Shadow shadow) {
    Shadow backing = shadow instanceof ObjectShadow view ? view.backing : null;
    Object container = backing == null ? null : backing.get();
    if (backing != null && container != null) {
      backing.catchUp(container);
    }
    return backing == null ? shadow : backing;
  }

  /** Itemises the container that the object is or shows, before a call that may change that. */
  public static void itemise(Object object) {
    if (find(backing(object)) instanceof ObjectShadow shadow && shadow.uniformLabel() != 0) {
      shadow.itemise(!isGuarded(object));
    }
  }

  /** Whether a view on the way to the container takes a lock, which its caller need not hold. */
  private static boolean isGuarded(Object view) {
    Object current = view;
    for (int i = 0; i < VIEW_DEPTH && !Layout.ofObject(current).isShared; i++) {
      current = Layout.ofObject(current).next(current);
    }
    return Layout.ofObject(current).isShared;
  }

  /** Records that one object shows another's elements, unless its fields already say so. */
  @DontInline
  public static void view(Object view, Object container) {
    if (view instanceof java.util.Map.Entry<?, ?>) {
      // An entry is as old as its map, which takes in the havocs for it.
      born(view);
    }
    Object end = backing(view);
    Layout layout = Layout.ofObject(end);
    if (end != backing(container) && !layout.isLeaf && of(end) instanceof ObjectShadow shadow) {
      Shadow target = ofBacking(container);
      shadow.backing = target == shadow ? null : target;
    }
  }

  /** Whether the object is a view of a container that is not known. */
  public static boolean isOrphan(Object entry) {
    return entry instanceof Map.Entry<?, ?>
        && isOfMap(entry)
        && !Modifier.isPublic(entry.getClass().getModifiers())
        && !(find(backing(entry)) instanceof ObjectShadow shadow && shadow.backing != null);
  }

  /** The label of an object's own state and, for a container or view, of the structure. */
  public static int structure(Object object) {
    Layout layout = Layout.ofObject(object);
    if (layout.isLeaf) {
      return 0;
    }
    Shadow own = find(object, layout);
    Shadow backing = layout.backing == Memory.NONE ? behind(own) : findBacking(object);
    int label = own == null ? 0 : own.structure();
    if (own instanceof ObjectShadow library) {
      label = Labels.join(label, library.fields());
    }
    return backing == null || backing == own ? label : Labels.join(label, backing.structure());
  }

  /** Makes a library object's state, or an array's elements, depend on the label. */
  public static void raise(Object object, int label) {
    Object end = backing(object);
    Layout layout = Layout.ofObject(end);
    Shadow shadow = layout.isUnchanging ? null : behind(label == 0 ? find(end, layout) : of(end));
    if (shadow != null) {
      shadow.raise(label);
    }
  }

  /** Whether the entry is one that a JDK map hands out, and not the application's own pair. */
  public static boolean isOfMap(Object entry) {
    return !(entry instanceof java.util.AbstractMap.SimpleEntry<?, ?>)
        && !ClassInfo.of(entry.getClass()).inheritsTrackedCode();
  }

  /** As {@link #raise}, for state that a view does not share, such as an iterator's position. */
  public static void raiseOwn(Object object, int label) {
    Layout layout = Layout.ofObject(object);
    Shadow shadow = layout.isUnchanging ? null : label == 0 ? find(object, layout) : of(object);
    if (shadow != null) {
      shadow.raise(label);
    }
  }

  /** Replaces all of a library object's state, unless it is a view of a part of another's. */
  @DontInline
  public static void reset(Object object, int label) {
    if (!isReset(object)) {
      raise(object, label);
      return;
    }
    Object end = backing(object);
    Shadow shadow = Layout.ofObject(end).isUnchanging ? null : label == 0 ? find(end) : of(end);
    if (shadow != null) {
      Objects.requireNonNull(behind(shadow)).raise(label);
      shadow.reset(label);
    }
  }

  /** Whether {@link #reset} replaces the object's state, which it does not for a view. */
  public static boolean isReset(Object object) {
    return Layout.ofObject(object).isOwnContainer()
        || object.getClass().isArray()
        || object instanceof ThreadLocal<?>;
  }

  static int stampOfField(Object holder, FieldShadow field) {
    return find(holder) instanceof ObjectShadow shadow ? shadow.stampOf(field) : 0;
  }

  static void setStampOfField(Object holder, FieldShadow field, int stamp) {
    if ((stamp == 0 ? find(holder) : of(holder)) instanceof ObjectShadow shadow) {
      shadow.setStamp(field, stamp);
    }
  }
}
