package io.ifmon.runtime.library;

import io.ifmon.runtime.heap.Callbacks;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Thrown;
import java.util.Comparator;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** The label of whether a library call throws, other than from a callback. */
final class Failures {
  private static final int NULL_OR_CLASS = Labels.PRESENCE | Labels.CLASS;

  private Failures() {}

  /** The label of whether an operand that may not be null is null. */
  static int absence(Operands call) {
    int absence = 0;
    for (int i = 0; call.model.nonNull != 0 && i < call.labels.length; i++) {
      if (Model.has(call.model.nonNull, i) && call.site.isReference(i)) {
        absence = Labels.join(absence, Labels.when(call.labels[i], Labels.PRESENCE));
      }
    }
    return absence;
  }

  /** The label of whether it throws for anything else that the model's words say of operands. */
  static int refusal(Operands call) {
    int cause = 0;
    for (int i = 0; i < call.reads.length; i++) {
      cause = Model.has(call.model.throwsOn, i) ? Labels.join(cause, call.reads[i]) : cause;
      if (Model.has(call.model.casts, i) && call.site.isReference(i)) {
        cause = Labels.join(cause, Labels.when(call.labels[i], Labels.CLASS));
      }
    }
    return cause;
  }

  /** What a minor run may throw for these two reasons, as a set of {@link Thrown}. */
  static long types(Operands call, int cause, int absence) {
    return (cause != 0 ? call.target.mayThrow() : 0) | (absence != 0 ? Thrown.NULL : 0);
  }

  /** The label of whether it throws for any reason but an {@link #absence}. */
  static int cause(LibraryCall call, int fromCallbacks) {
    Model model = call.model;
    if (model.result == Model.Result.CALLBACK) {
      return call.input;
    }
    int cause = model.throwsOn == 0 || model.fails.equals("format") ? 0 : fromCallbacks;
    // A task's result is data. That the task may fail marks its label as chosen.
    cause =
        model.waits ? Labels.when(Labels.join(fromCallbacks, call.reads[0]), Labels.CLASS) : cause;
    cause = Labels.join(cause, refusal(call));
    return model.fails.isEmpty()
        ? cause
        : Labels.join(cause, named(call, Labels.join(call.input, fromCallbacks)));
  }

  @DontInline
  private static int named(LibraryCall call, int read) {
    Object last = call.objects[call.objects.length - 1];
    return switch (call.model.fails) {
      case "null-element" -> elements(call, Labels.PRESENCE);
      case "element-class" -> elements(call, Labels.CLASS);
      case "comparison" ->
          last instanceof Comparator<?> && Callbacks.isTracked(last)
              ? 0
              : elements(call, NULL_OR_CLASS);
      case "format" -> format(call, last, read);
      // A malformed replacement fails only if something matches.
      case "replacement" ->
          last instanceof String text && !text.contains("$") && !text.contains("\\") ? 0 : read;
      case "rounding" -> last == java.math.RoundingMode.UNNECESSARY ? read : 0;
      case "stream" -> Pipelines.sorts(call.objects[0]) ? Labels.when(read, NULL_OR_CLASS) : 0;
      case "stream-element" ->
          call.objects[0] instanceof java.util.stream.Stream<?> || Pipelines.sorts(call.objects[0])
              ? Labels.when(read, NULL_OR_CLASS)
              : 0;
      default -> Pipelines.takesAnything(last) && !Pipelines.sorts(call.objects[0]) ? 0 : read;
    };
  }

  /** The label of the operands' elements, if it says that they may differ in one of these ways. */
  private static int elements(LibraryCall call, int flags) {
    int label = 0;
    for (int i = 0; i < call.objects.length; i++) {
      Object object = call.objects[i];
      if (object instanceof Object[] || (object != null && Layout.ofObject(object).isContainer)) {
        label = Labels.join(label, Labels.join(call.reads[i], Containers.anyElement(object)));
      }
    }
    return Labels.when(label, flags);
  }

  /** A conversion fails for an argument of the wrong class, or for a code point out of range. */
  private static int format(LibraryCall call, @Nullable Object arguments, int read) {
    int last = call.objects.length - 1;
    String conversions =
        call.objects[last - 1] instanceof String format
                && call.target.receiver.type() != java.text.MessageFormat.class
            ? conversions(format)
            : "d";
    if (conversions.contains("c") || conversions.contains("t")) {
      return read;
    }
    int count =
        Labels.join(call.labels[last], arguments == null ? 0 : Shadows.structure(arguments));
    return conversions.isEmpty() || arguments == null
        ? count
        : Labels.join(count, Labels.when(Containers.anyElement(arguments), Labels.CLASS));
  }

  /** The letters of the conversions that do not take every argument, in lower case. */
  private static String conversions(String format) {
    StringBuilder letters = new StringBuilder();
    boolean within = false;
    for (int i = 0; i < format.length(); i++) {
      char c = Character.toLowerCase(format.charAt(i));
      if (within && Character.isLetter(c) && "sbhn".indexOf(c) < 0) {
        letters.append(c);
      }
      within = c == '%' ? !within : within && !Character.isLetter(c);
    }
    return letters.toString();
  }
}
