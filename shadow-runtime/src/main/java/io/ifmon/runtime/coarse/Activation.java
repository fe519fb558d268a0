package io.ifmon.runtime.coarse;

import org.jspecify.annotations.Nullable;

/** One run of a method that is followed only at its entry and exits. */
public final class Activation {
  public final @Nullable Object[] operands;

  /** The label for which its outputs were checked, and under which its callees have run. */
  public int checked;

  public Activation(@Nullable Object[] operands) {
    this.operands = operands;
  }
}
