package io.ifmon.runtime.heap;

/**
 * What a quick call needs to know of its receiver's labels, in one word. It is zero if they all
 * agree.
 */
public final class Gist {
  /** Matches no forecast. It stands for a shadow of which a gist would say too little. */
  public static final long INTRICATE = -1L;

  /** No label has this bit. */
  private static final long UNIFORM = 1L << 31;

  private Gist() {}

  /**
   * Packs the labels.
   *
   * @param elements the join of the elements' labels
   * @param uniform whether each of them has just that label
   */
  public static long of(int state, int elements, boolean uniform) {
    return (long) state << Integer.SIZE | elements | (uniform ? UNIFORM : 0);
  }

  public static int state(long gist) {
    return (int) (gist >>> Integer.SIZE);
  }

  public static int elements(long gist) {
    return (int) (gist & ~UNIFORM);
  }

  public static boolean isUniform(long gist) {
    return (gist & UNIFORM) != 0;
  }
}
