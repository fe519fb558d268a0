package io.ifmon.runtime.hook;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.code.LambdaSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.Closure;
import java.util.Arrays;
import jdk.internal.vm.annotation.ForceInline;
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

  @ForceInline
  public static void made(Object lambda, int id) {
    ((LambdaSite) Sites.get(id)).made(lambda);
  }
}
