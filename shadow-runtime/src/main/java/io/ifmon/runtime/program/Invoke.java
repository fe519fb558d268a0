package io.ifmon.runtime.program;

/** How a call finds its callee. Their order is part of the stored format: only append. */
public enum Invoke {
  STATIC,
  SPECIAL,
  VIRTUAL,
  /** An {@code invokedynamic}, named as a static method of its bootstrap class. */
  DYNAMIC;

  public boolean hasReceiver() {
    return this == SPECIAL || this == VIRTUAL;
  }
}
