package io.ifmon.runtime.hook;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.code.LambdaSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.Closure;
import java.util.Arrays;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Hidden;
import org.jspecify.annotations.Nullable;

/** Gives lambdas their closures, for rewritten code. */
public final class Lambdas {
  private Lambdas() {}

  /** The closure for a lambda whose captures have the labels that are in the frame. */
  @ForceInline
  public static Closure closure(@Nullable Frame frame, int captures) {
    return new Closure(Activity.awake ? labels(Frame.of(frame), captures) : null);
  }

  private static int @Nullable [] labels(Frame frame, int captures) {
    for (int i = 0; i < captures; i++) {
      if (frame.out[i] != 0) {
        return Arrays.copyOf(frame.out, captures);
      }
    }
    return null;
  }

  /** Fails on a null receiver as a method reference does: with no message, in a hidden frame. */
  @Hidden
  @ForceInline
  public static void receiver(@Nullable Object receiver) {
    if (receiver == null) {
      throw new NullPointerException();
    }
  }

  @ForceInline
  public static void made(Object lambda, int id) {
    ((LambdaSite) Sites.get(id)).made(lambda);
  }
}
