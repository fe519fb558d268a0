package io.ifmon;

/** The paper's three monitors, which differ in what survives the join of a secret branch. */
public enum Mode {
  /** Nothing survives. */
  DYNAMIC,
  /** What no arm may modify survives. */
  MOD,
  /** As {@link #MOD}, and what every arm provably leaves with the same value. */
  INTERVAL
}
