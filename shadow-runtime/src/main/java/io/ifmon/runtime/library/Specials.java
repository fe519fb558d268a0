package io.ifmon.runtime.library;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.Callbacks;
import io.ifmon.runtime.heap.Memory;
import io.ifmon.runtime.heap.ObjectShadow;
import io.ifmon.runtime.heap.PrivateFields;
import io.ifmon.runtime.heap.SecretKeys;
import io.ifmon.runtime.heap.Shadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The few library methods whose effect on labels the words of a model cannot express. */
final class Specials {
  /** Those that do nothing without a label, and look only at operands that other words name. */
  static final Set<String> IDLE =
      Set.of("copy-of", "either", "if-present", "reference", "restart", "truncate");

  private Specials() {}

  /** Adds what the call reads beyond its operands. */
  static void before(LibraryCall call) {
    switch (call.model.special) {
      case "field-get", "field-set", "field-update", "invoke" -> Reflection.before(call);
      case "pipeline" -> Pipelines.before(call);
      // A key whose value is null counts as absent.
      case "if-present" ->
          read(call, call.objects[0] == null ? 0 : Containers.element(call.objects[0], null));
      default -> {}
    }
    if (call.model.calls != 0) {
      read(call, Containers.readByLibraryFunction(call));
    }
  }

  /** It counts as if a callback had returned it. */
  private static void read(LibraryCall call, int label) {
    call.frame.returned = Labels.join(call.frame.returned, label);
  }

  /** Adds the special effect, and returns the label of the result. */
  static int apply(LibraryCall call, @Nullable Object result, int label) {
    if (call.model.calls != 0) {
      writeThroughFunctions(call);
    }
    if (!call.submissions.isEmpty()) {
      Tasks.returned(call, result);
    }
    if (call.model.looksUp()) {
      reorder(call);
    }
    return switch (call.model.special) {
      case "" -> label;
      // The result depends on which objects the operands are, and not on what they hold.
      case "reference" -> Labels.join(label, Labels.contents(Labels.joinFrom(0, call.labels)));
      case "either" -> either(call, label);
      case "defaults" -> Labels.join(label, defaults(call, result));
      case "restart" -> restart(call, true, label);
      case "truncate" -> restart(call, isTruncated(call), label);

      case "clone" -> copy(call, 0, result, label);
      case "copy-of" -> copy(call, 1, result, label);
      case "field-get", "field-set", "field-update", "invoke" -> Reflection.after(call, label);
      case "values" ->
          call.objects[0] instanceof Map<?, ?> map && SecretKeys.exist()
              ? Labels.join(label, Labels.contents(SecretKeys.inside(map, call.site)))
              : label;
      case "pipeline" -> Pipelines.after(call, result, label);
      case "entry-value" -> Labels.join(label, entryValue(call, result));
      default -> label;
    };
  }

  private static void writeThroughFunctions(LibraryCall call) {
    int label = Labels.join(Labels.join(call.input, call.frame.returned), call.frame.pc);
    for (int i = 0; label != 0 && i < call.objects.length; i++) {
      for (Object changed :
          Model.has(call.model.calls, i)
              ? Callbacks.changedByCalling(call.objects[i])
              : List.of()) {
        if (!Sinks.isConsole(changed)) {
          Shadows.raise(changed, Labels.with(label, Labels.CHOSEN));
        }
      }
    }
  }

  /** The result is the first argument, or the second if that is null. It is never null. */
  private static int either(LibraryCall call, int label) {
    return Labels.join(label, call.labels[call.objects[1] != null ? 1 : 2]) & ~Labels.PRESENCE;
  }

  private static int defaults(LibraryCall call, @Nullable Object value) {
    // A set of names is a view of a table that was made for it.
    Object names = call.model.key == 0 ? PrivateFields.reference(value, "c") : null;
    if (names != null) {
      Shadows.born(names);
      Shadows.born(Shadows.backing(names));
    }
    int label = 0;
    Object table = call.objects[0];
    while ((table = PrivateFields.reference(table, "defaults")) != null) {
      label =
          Labels.join(
              label, Labels.join(Shadows.structure(table), Containers.element(table, value)));
    }
    return label;
  }

  /** Reading from a map in access order, or a wrapper of one, moves the entry to its end. */
  private static void reorder(LibraryCall call) {
    Object map = call.objects[0];
    int moved = Labels.join(call.control(), call.frame.pc);
    if (moved != 0 && map != null && Memory.isInAccessOrder(Shadows.backing(map))) {
      Shadows.raise(map, Labels.with(moved, Labels.CHOSEN));
    }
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

  private static int entryValue(LibraryCall call, @Nullable Object value) {
    return SecretKeys.exist()
            && call.objects[0] instanceof Map.Entry<?, ?> entry
            && ClassInfo.of(Shadows.backing(entry).getClass()).isJdk
        ? SecretKeys.read(entry.getKey(), value, call.site)
        : 0;
  }
}
