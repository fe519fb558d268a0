package io.ifmon.runtime.program;

/** What a {@link Statement} does. Their order is part of the stored format: only append. */
public enum Action {
  /** Gives the targets the values, all at once. */
  ASSIGN,
  /** Writes the second value to the heap location that is the first. */
  STORE,
  /** Makes the call that is its value. */
  CALL,
  /** Goes to the first successor if the value holds. The second value is the recovered guard. */
  IF,
  /** Goes to the successor of the matching key, or the last. Values: operand, recovered, keys. */
  SWITCH,
  RETURN,
  THROW,
  /** Takes the value's monitor. */
  LOCK,
  ASSUME,
  ASSERT
}
