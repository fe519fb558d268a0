package io.ifmon.runtime;

import jdk.internal.vm.annotation.ForceInline;

/**
 * Whether a secret has existed yet. Until then every label is zero, every hook returns at once, and
 * the JIT drops the shadow code. The flag is not volatile: a thread can only come by a secret
 * through synchronisation, which publishes the flag too.
 */
public final class Activity {
  private static boolean awake;

  private Activity() {}

  @ForceInline
  public static boolean awake() {
    return awake;
  }

  public static void wake() {
    awake = true;
  }
}
