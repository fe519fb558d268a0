package io.ifmon.runtime.formula;

import org.jspecify.annotations.Nullable;

/**
 * The formulas in a frame's Δ other than {@code A(x)}, which labels hold. {@code B(b)} is kept as
 * {@code A(b)} with the value that {@code b} has in the major run.
 */
public final class Delta {
  public final FormulaSet formulas;

  private long held;
  private long valued;
  private long[] values = new long[FormulaSet.CAPACITY];
  private @Nullable Watch[] watches = new Watch[FormulaSet.CAPACITY];

  public Delta(FormulaSet formulas) {
    this.formulas = formulas;
  }

  public Delta copy() {
    Delta copy = new Delta(formulas);
    copy.held = held;
    copy.valued = valued;
    copy.values = values.clone();
    copy.watches = watches.clone();
    return copy;
  }

  public long held() {
    return held;
  }

  /** The formulas that hold and whose value is known. An implication's is that of its condition. */
  public long valued() {
    return held & valued;
  }

  public long value(int bit) {
    return values[bit];
  }

  public boolean holds(int bit) {
    if (bit < 0 || (held >>> bit & 1) == 0) {
      return false;
    }
    Watch watch = watches[bit];
    if (watch != null && !watch.isIntact()) {
      held &= ~(1L << bit);
      return false;
    }
    return true;
  }

  /** Whether the formula is about the same heap here as there. */
  public boolean isSameAs(Delta other, int bit) {
    return watches[bit] == other.watches[bit];
  }

  void add(int bit, @Nullable Watch watch) {
    held |= 1L << bit;
    valued &= ~(1L << bit);
    watches[bit] = watch;
  }

  void setValue(int bit, long value) {
    valued |= 1L << bit;
    values[bit] = value;
  }

  public void retain(long mask) {
    held &= mask;
  }
}
