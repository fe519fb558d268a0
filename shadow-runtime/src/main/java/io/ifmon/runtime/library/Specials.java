package io.ifmon.runtime.library;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Memory;
import io.ifmon.runtime.heap.ObjectShadow;
import io.ifmon.runtime.heap.SecretKeys;
import io.ifmon.runtime.heap.Shadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import java.lang.reflect.Field;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The few library methods whose effect on labels the words of a model cannot express. */
final class Specials {
  private Specials() {}

  /** Adds what the call reads beyond its operands. It counts as if a callback had returned it. */
  static void before(LibraryCall call) {
    int label = call.model.calls == 0 ? 0 : Containers.readByLibraryFunction(call);
    Object map = call.objects[0];
    if (map != null && call.model.special.equals("if-present")) {
      // A key whose value is null counts as absent.
      label = Labels.join(label, Containers.element(map, null));
    }
    call.frame.returned = Labels.join(call.frame.returned, label);
  }

  /** Adds the special effect, and returns the label of the result. */
  static int apply(LibraryCall call, @Nullable Object result, int label) {
    if (!call.submissions.isEmpty()) {
      Tasks.returned(call, result);
    }
    return switch (call.model.special) {
      case "" -> label;
      case "reference" -> Labels.join(label, references(call));
      case "either" -> either(call, label);
      case "defaults" -> Labels.join(label, defaults(call, result));
      case "access-order" -> reorder(call, label);
      case "restart" -> restart(call, true, label);
      case "truncate" -> restart(call, isTruncated(call), label);
      case "collect" -> Pipelines.collected(call, result, label);
      case "clone" -> copy(call, 0, result, label);
      case "copy-of" -> copy(call, 1, result, label);
      case "field-get" -> Labels.join(label, get(call));
      case "field-set" -> set(call);
      case "entry-value" -> Labels.join(label, entryValue(call, result));
      default -> label;
    };
  }

  /** The result depends on which objects the operands are, and not on what has been put in them. */
  private static int references(LibraryCall call) {
    int label = 0;
    for (int operand : call.labels) {
      label = Labels.join(label, operand);
    }
    return Labels.contents(label);
  }

  /** The result is the first argument, or the second if that is null. It is never null. */
  private static int either(LibraryCall call, int label) {
    return Labels.join(label, call.labels[call.objects[1] != null ? 1 : 2]) & ~Labels.PRESENCE;
  }

  private static int defaults(LibraryCall call, @Nullable Object value) {
    int label = 0;
    Object table = call.objects[0];
    while ((table = PrivateFields.reference(table, "defaults")) != null) {
      label =
          Labels.join(
              label, Labels.join(Shadows.structure(table), Containers.element(table, value)));
    }
    return label;
  }

  /** Reading from a map in access order moves the entry to its end. */
  private static int reorder(LibraryCall call, int label) {
    Object map = call.objects[0];
    int moved = Labels.join(call.control(), call.frame.pc);
    if (moved != 0 && map != null && Containers.isInAccessOrder(map)) {
      Shadows.raise(map, Labels.with(moved, Labels.CHOSEN));
    }
    return label;
  }

  private static boolean isTruncated(LibraryCall call) {
    return call.labels[1] == 0
        && call.objects[0] instanceof CharSequence text
        && text.length() == 0;
  }

  /** The receiver has forgotten all that it was given. */
  private static int restart(LibraryCall call, boolean forgot, int label) {
    Object receiver = call.objects[0];
    Shadow shadow =
        forgot && receiver != null && (call.labels[0] & Labels.CHOSEN) == 0
            ? Shadows.find(receiver)
            : null;
    if (shadow != null) {
      shadow.reset(Labels.with(call.frame.pc, Labels.CHOSEN));
    }
    return label;
  }

  /** The JVM copies the shadows of a tracked object's fields with them. */
  private static int copy(LibraryCall call, int operand, @Nullable Object copy, int label) {
    Object original = call.objects[operand];
    Shadow shadow = original == null || copy == null ? null : Shadows.findBacking(original);
    if (shadow instanceof ArrayShadow from
        && original != null
        && copy != null
        && copy.getClass().isArray()) {
      ArrayShadow to = (ArrayShadow) Shadows.of(copy);
      to.copy(from, 0, 0, Math.min(Memory.length(original), Memory.length(copy)), 0);
    } else if (shadow instanceof ObjectShadow from && copy != null) {
      from.copyElementsTo(Shadows.ofBacking(copy));
    }
    // A copy of a chosen object holds references that are chosen.
    return Labels.with(label, call.labels[operand] & Labels.CLASS);
  }

  private static @Nullable FieldShadow shadow(LibraryCall call) {
    return call.objects[0] instanceof Field field
        ? FieldShadow.lookUp(ClassInfo.of(field.getDeclaringClass()), field.getName())
        : null;
  }

  private static int get(LibraryCall call) {
    FieldShadow field = shadow(call);
    if (field == null) {
      return 0;
    }
    int label =
        Labels.join(
            field.label(field.isStatic ? null : call.objects[1]), Labels.inside(call.labels[1]));
    return field.secret == null
        ? label
        : Labels.join(label, call.site.source(field.toString(), field.secret));
  }

  private static int set(LibraryCall call) {
    FieldShadow field = shadow(call);
    if (field != null) {
      int label =
          Labels.join(
              Labels.join(call.labels[2], call.frame.pc),
              Labels.with(call.labels[0], Labels.CHOSEN));
      Object holder = field.isStatic ? null : call.objects[1];
      field.setLabel(holder, 0);
      field.raise(holder, Labels.join(label, Labels.when(call.labels[1], Labels.CHOSEN)));
      if ((call.labels[1] & Labels.IDENTITY) != 0) {
        field.havoc(call.site.viaBranch(call.labels[1]), false);
      }
    }
    return 0;
  }

  private static int entryValue(LibraryCall call, @Nullable Object value) {
    return SecretKeys.exist()
            && call.objects[0] instanceof Map.Entry<?, ?> entry
            && ClassInfo.of(Shadows.backing(entry).getClass()).isJdk
        ? SecretKeys.read(entry.getKey(), value, call.site)
        : 0;
  }
}
