package io.ifmon.runtime.library;

import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.Callbacks;
import io.ifmon.runtime.heap.Contents;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.ObjectShadow;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.heap.SecretKeys;
import io.ifmon.runtime.heap.Shadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Descriptors;
import java.util.AbstractList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Moves the labels of elements into, out of and between containers. */
public final class Containers {
  /** The methods that can write through {@code Arrays.asList} to its array. */
  private static final Set<String> REPLACING =
      Set.of("set", "sort", "replaceAll", "swap", "shuffle", "reverse", "rotate", "fill", "copy");

  private Containers() {}

  /** The label that the value has as an element of the container. */
  static int element(Object container, @Nullable Object value) {
    return elementIn(Shadows.find(Shadows.backing(container)), value);
  }

  /** As {@link #element}, given the shadow of what the container's fields lead to. */
  static int elementIn(@Nullable Shadow own, @Nullable Object value) {
    Shadow behind = Shadows.behind(own);
    int label = own == null ? 0 : own.element(value);
    return behind == null || behind == own ? label : Labels.join(label, behind.element(value));
  }

  static int anyElement(Object container) {
    Shadow shadow = Shadows.findBacking(container);
    return shadow == null ? 0 : shadow.anyElement();
  }

  /** The join of all that {@link #elementIn} may give. */
  static int anyElementIn(Shadow own) {
    Shadow behind = Shadows.behind(own);
    return behind == null || behind == own
        ? own.anyElement()
        : Labels.join(own.anyElement(), behind.anyElement());
  }

  /** Whether this method of such a container may return the entries of the map that it shows. */
  static boolean mayHandOutEntries(Class<?> container, String method) {
    return Iterator.class.isAssignableFrom(container) || method.endsWith("Entry");
  }

  /** Makes a map's entry go on showing its map, and returns the label of any element. */
  static int handedOut(
      CallSite site, Object container, int containerLabel, @Nullable Object element, int label) {
    if (element == null
        || !Contents.isEntry(element)
        || !mayHandOutEntries(container.getClass(), site.callee.name())
        || !Shadows.isOfMap(element)) {
      return label;
    }
    Shadows.view(element, container);
    // Whichever entry a minor run gets, a write to it stays within this one map.
    boolean oneMap =
        (containerLabel & Labels.IDENTITY) == 0
            && Shadows.backing(container) instanceof Map<?, ?>
            && !(container instanceof Iterator<?>
                && !container.getClass().getName().contains("Entry"));
    return oneMap ? label & ~Labels.IDENTITY : label;
  }

  /** The other types of container that a write may reach, if it is through a view of this type. */
  public static List<ClassInfo> behind(ClassInfo view, String method) {
    Class<?> type = view.type();
    boolean replaces = REPLACING.contains(method);
    if (Iterator.class.isAssignableFrom(type)) {
      return replaces
          ? List.of(ClassInfo.of(Collection.class), ClassInfo.of(Object[].class))
          : List.of(ClassInfo.of(Collection.class), ClassInfo.of(Map.class));
    } else if (replaces && (type == List.class || type == AbstractList.class)) {
      return List.of(ClassInfo.of(Object[].class));
    }
    // A map's views take no additions.
    boolean ofAMap =
        type.isInterface()
            && (type == Collection.class || Set.class.isAssignableFrom(type))
            && !method.startsWith("add");
    return ofAMap || type == Map.Entry.class ? List.of(ClassInfo.of(Map.class)) : List.of();
  }

  /** The container whose elements the call gives to its callbacks. */
  static @Nullable Object source(LibraryCall call) {
    Object streamed = call.stream == null ? null : call.stream.source;
    return streamed != null
        ? streamed
        : call.model.container < 0 ? call.objects[0] : call.container(null);
  }

  /** An element that is unboxed on its way to a callback can no longer be told from the others. */
  static void unboxed(LibraryCall call, TrackedMethod method, int[] operands, int from) {
    Object container = from < operands.length && method.takesPrimitives() ? source(call) : null;
    if (container == null || !Layout.ofObject(container).isContainer) {
      return;
    }
    List<String> types = method.parameterTypes();
    for (int i = Math.max(from, operands.length - types.size()); i < operands.length; i++) {
      if (!Descriptors.isReference(types.get(i - operands.length + types.size()))) {
        operands[i] = Labels.join(operands[i], anyElement(container));
      }
    }
  }

  /** A function that is library code reads the elements that it is given, unseen. */
  static int readByLibraryFunction(LibraryCall call) {
    Object container = call.stream != null ? null : source(call);
    for (int i = 1; container != null && i < call.objects.length; i++) {
      Object function = Model.has(call.model.calls, i) ? call.objects[i] : null;
      if (function != null
          && !Callbacks.isTracked(function)
          && Layout.ofObject(container).isContainer) {
        return Reach.label(container, Depth.CONTENTS, call.site);
      }
    }
    return 0;
  }

  static void store(LibraryCall call, @Nullable Object result) {
    Model model = call.model;
    Object container =
        (model.stores | model.copies) != 0 || model.yields ? call.container(result) : null;
    if (container == null
        || Layout.ofObject(container).isLeaf
        || (container instanceof Optional<?> shared && shared.isEmpty())) {
      return;
    }
    if (model.container < 0) {
      Results.noteIfNew(call, result);
    }
    for (int i = 0; i < call.objects.length; i++) {
      Object object = call.objects[i];
      if (Model.has(model.stores, i)) {
        store(container, call.key(), object, call.site.isReference(i), call.labels[i]);
      } else if (Model.has(model.copies, i) && object != null) {
        copy(object, Labels.inside(call.labels[i]), container);
      }
    }
    for (LibraryCall.Yield yielded : call.yields) {
      Shadows.ofBacking(container).store(yielded.value(), yielded.label());
    }
  }

  /** Puts a value with this label into the container, under a key if that matters to the policy. */
  static void store(
      Object container,
      @Nullable Object key,
      @Nullable Object value,
      boolean isReference,
      int label) {
    if (label == 0) {
      SecretKeys.put(key, value);
    } else if (!isReference) {
      Shadows.ofBacking(container).raise(label);
    } else if (value != null || !Layout.ofObject(container).isUnchanging) {
      // An unchanging container that holds null may be a shared empty one.
      Shadows.ofBacking(container).store(value, label);
    }
  }

  @DontInline
  static void copy(Object from, int reference, Object to) {
    Shadow source = Shadows.findBacking(from);
    if (source == null || Layout.ofObject(from).showsKeys) {
      return;
    }
    if (to instanceof Object[] array) {
      ArrayShadow copy = (ArrayShadow) Shadows.of(to);
      for (int i = 0; i < array.length; i++) {
        int label =
            array[i] instanceof Map.Entry<?, ?> ? source.anyElement() : source.element(array[i]);
        copy.set(i, Labels.join(copy.get(i), Labels.join(label, reference)));
      }
    } else if (source instanceof ObjectShadow container) {
      if (container.hasElements()) {
        container.copyElementsTo(Shadows.ofBacking(to));
        if (Shadows.backing(from) instanceof Map<?, ?> && !(to instanceof Map<?, ?>)) {
          linkEntries(to, from);
        }
      }
    } else if (source instanceof ArrayShadow labels && source.get() instanceof Object[] array) {
      for (int i = 0; i < array.length; i++) {
        if (labels.get(i) != 0) {
          Shadows.ofBacking(to).store(array[i], labels.get(i));
        }
      }
    }
  }

  /** A copy of an entry set holds the map's own entries, which must still show its labels. */
  private static void linkEntries(Object copy, Object entries) {
    if (copy instanceof Collection<?> collection
        && ClassInfo.of(Shadows.backing(copy).getClass()).isJdk
        && ClassInfo.of(copy.getClass()).isJdk) {
      for (Object element : collection.toArray()) {
        if (element instanceof Map.Entry<?, ?> && Shadows.isOfMap(element)) {
          Shadows.view(element, entries);
        }
      }
    }
  }
}
