package io.ifmon.runtime.hook;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.call.Entries;
import io.ifmon.runtime.call.Exits;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.frame.Context;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.join.Joins;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The callee's end of the calling convention: it enters, reads its labels, and exits. {@link
 * Callers} is the other end.
 */
public final class Calls {
  private Calls() {}

  /** The subject is the receiver, the closure of a capturing lambda, or null. */
  @ForceInline
  public static @Nullable Frame enter(@Nullable Object subject, int method) {
    return Activity.awake ? push(subject, method) : null;
  }

  private static Frame push(@Nullable Object subject, int method) {
    Context context = Context.current();
    Frame caller = context.frame(context.depth);
    TrackedMethod entered = (TrackedMethod) Sites.get(method);
    if (entered.isPlain() && caller.expected == method && caller.dispatch == 0) {
      caller.expected = Frame.ENTERED;
      return caller.push(caller.pc);
    }
    return Entries.enter(caller, entered, subject);
  }

  @ForceInline
  public static int parameter(@Nullable Frame frame, int index) {
    return frame == null
        ? 0
        : frame.entry == null ? frame.caller.out[index] : frame.entry.labels[index];
  }

  @ForceInline
  public static int parameter(@Nullable Object value, @Nullable Frame frame, int index) {
    return frame == null
        ? 0
        : frame.entry == null
            ? frame.caller.out[index]
            : Entries.parameter(frame.entry, index, value);
  }

  @ForceInline
  public static void exit(@Nullable Frame frame, int method) {
    exit('V', 0, null, 0, frame, method);
  }

  @ForceInline
  public static void exit(int value, int label, @Nullable Frame frame, int method) {
    exit('I', value, null, label, frame, method);
  }

  @ForceInline
  public static void exit(long value, int label, @Nullable Frame frame, int method) {
    exit('J', value, null, label, frame, method);
  }

  @ForceInline
  public static void exit(float value, int label, @Nullable Frame frame, int method) {
    exit('F', Float.floatToRawIntBits(value), null, label, frame, method);
  }

  @ForceInline
  public static void exit(double value, int label, @Nullable Frame frame, int method) {
    exit('D', Double.doubleToRawLongBits(value), null, label, frame, method);
  }

  @ForceInline
  public static void exit(@Nullable Object value, int label, @Nullable Frame frame, int method) {
    exit('L', 0, value, label, frame, method);
  }

  @ForceInline
  private static void exit(
      char type,
      long bits,
      @Nullable Object reference,
      int label,
      @Nullable Frame frame,
      int method) {
    if (Activity.awake) {
      pop(type, bits, reference, label, frame, method);
    }
  }

  private static void pop(
      char type,
      long bits,
      @Nullable Object reference,
      int label,
      @Nullable Frame frame,
      int method) {
    if (frame != null
        && !frame.unusual
        && (frame.open == 0 || Joins.closesQuickly(frame, method, type, label))) {

      Frame caller = frame.caller;
      caller.result = label;
      caller.expected = Frame.RETURNED;
      frame.context.depth = caller.depth;
    } else {
      Exits.leave(Frame.of(frame), (TrackedMethod) Sites.get(method), type, bits, reference, label);
    }
  }
}
