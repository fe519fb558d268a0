package io.ifmon.runtime.hook;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.frame.Context;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.label.Labels;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Lets the recursive calls of a closed method run without Δ. Such a method is a function of its
 * arguments, so their labels are sound for its result. They are also exact if the caller has
 * bypassed a branch that will add them to whatever the result reaches.
 */
public final class Muting {
  private Muting() {}

  /** Whether the closed method that is being entered is to run its original code. */
  @ForceInline
  public static boolean isOn() {
    return Activity.awake && callerIsMuted();
  }

  private static boolean callerIsMuted() {
    Context context = Context.current();
    return context.frame(context.depth).expected == Frame.MUTED;
  }

  /** Follows the announcement of a recursive call. */
  @ForceInline
  public static void begin(@Nullable Frame frame, int bypassed, int method, int operands) {
    if (frame != null) {
      muteIfCovered(frame, bypassed, method, operands);
    }
  }

  private static void muteIfCovered(Frame frame, int bypassed, int method, int operands) {
    int label = 0;
    for (int i = 0; i < operands; i++) {
      label = Labels.join(label, frame.out[i]);
    }
    if (Labels.covers(bypassed, label)
        && frame.expected == method
        && ((TrackedMethod) Sites.get(method)).isPlain()) {
      frame.result = label;
      frame.expected = Frame.MUTED;
    }
  }

  @ForceInline
  public static void end(@Nullable Frame frame) {
    if (frame != null && frame.expected == Frame.MUTED) {
      frame.expected = Frame.RETURNED;
    }
  }
}
