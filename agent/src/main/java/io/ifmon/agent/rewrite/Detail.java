package io.ifmon.agent.rewrite;

/** How closely a method is followed. One that does not fit in a class file takes the next. */
enum Detail {
  FULL,

  /** Its joins are handed no values, so they know less of the arms not taken. */
  LEAN,

  /** It has one label, and hooks only at its entry and exits. */
  COARSE,

  /** It is library code, in which no assertion passes. */
  UNMONITORED,

  /** It has no room even to refuse the assertions in its annotations. */
  UNTOUCHED;

  boolean isMonitored() {
    return compareTo(UNMONITORED) < 0;
  }
}
