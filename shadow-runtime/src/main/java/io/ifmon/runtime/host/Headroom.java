package io.ifmon.runtime.host;

import jdk.internal.vm.annotation.DontInline;

/** Overflows the stack at a harmless moment, if it would overflow in the work that follows. */
public final class Headroom {
  private static final int FRAMES = 160;

  private Headroom() {}

  /** Throws a {@link StackOverflowError} unless some tens of kilobytes are free. */
  public static void require() {
    descend(FRAMES, 1, 2, 3, 4, 5, 6, 7, 8);
  }

  /** The values are needed after the call, so that even a compiled frame is large. */
  @DontInline
  private static long descend(
      int frames, long a, long b, long c, long d, long e, long f, long g, long h) {
    if (frames == 0) {
      return a;
    }
    long below = descend(frames - 1, b, c, d, e, f, g, h, a);
    return (((((((below ^ a) + b) ^ c) + d) ^ e) + f) ^ g) + h;
  }
}
