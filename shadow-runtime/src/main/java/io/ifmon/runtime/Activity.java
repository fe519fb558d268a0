package io.ifmon.runtime;

import io.ifmon.runtime.host.Headroom;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Whether a secret has existed yet. Until then every label is zero, every hook returns at once, and
 * the JIT drops the shadow code. The flag is not volatile: a thread can only come by a secret
 * through synchronisation, which publishes the flag too.
 */
public final class Activity {
  /** A field, since hooks that called a method for it would cost more until the JIT is done. */
  @Stable public static boolean awake;

  private static @Nullable Runnable preparation;

  private Activity() {}

  public static void wake() {
    if (!awake) {
      prepare();
      awake = true;
    }
  }

  /** Sets what must run before the first secret exists. */
  public static void beforeWaking(Runnable task) {
    preparation = task;
  }

  private static void prepare() {
    Runnable task = preparation;
    if (task != null) {
      Headroom.require();
      task.run();
    }
  }
}
