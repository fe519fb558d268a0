package io.ifmon.runtime.hot;

/**
 * How long one question at one join is still worth a full analysis. It runs out when the analysis
 * has many times in a row kept no more than the closed form, which is sound by itself. Threads may
 * race on the counts, as no count is unsafe.
 */
public final class Patience {
  /** Tests set it to zero, to hold the closed forms to the ideal monitor. */
  private static final int AT_FIRST = Integer.getInteger("io.ifmon.internal.patience", 200);

  private static final int AT_MOST = 1 << 14;

  private int allowed = AT_FIRST;
  private int fruitless;

  boolean isSpent() {
    return fruitless >= allowed;
  }

  /** Records whether a full analysis did better than the closed form. */
  void learn(boolean didBetter) {
    if (didBetter) {
      fruitless = 0;
      allowed = Math.min(4 * allowed, AT_MOST);
    } else if (!isSpent()) {
      fruitless++;
    }
  }

  public static boolean isNone() {
    return AT_FIRST == 0;
  }
}
