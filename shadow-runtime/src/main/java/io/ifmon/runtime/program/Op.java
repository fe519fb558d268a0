package io.ifmon.runtime.program;

/** The operators of {@link Expr}. Their order is part of the stored format: only append. */
public enum Op {
  /** A primitive whose bits are the number. */
  CONST,
  NULL,
  /** A string constant, held as the member's name. */
  STRING,
  /** The variable with that number. */
  VAR,
  /** Any value; the number and operands mark the special ones that {@link Expr} names. */
  UNKNOWN,
  /** A new object or array of the member's owner; the operands are an array's lengths. */
  NEW,
  /** A new lambda that runs the member; the operands are its captures. */
  LAMBDA,
  FIELD,
  STATIC,
  /** An array and an index; the member's owner is the array's type. */
  ELEMENT,
  LENGTH,
  /** A call of the member; the number is an {@link Invoke}. */
  CALL,
  /** A checked cast to the member's owner. */
  CAST,
  /** The operand, which the verifier knows to be of the member's owner. */
  TYPED,
  INSTANCEOF,
  ADD,
  SUB,
  MUL,
  DIV,
  REM,
  NEG,
  SHL,
  SHR,
  USHR,
  AND,
  OR,
  XOR,
  /** A primitive conversion to the type whose descriptor letter is the number. */
  CONVERT,
  /** -1, 0 or 1; the number is the result when an operand is NaN. */
  COMPARE,
  LT,
  EQ,
  /**
   * A test, the value if it holds, and the value if not. Every compound condition is such a tree.
   */
  IF,
  /** The formula {@code B(b) => A(e)}. */
  IMPLIES
}
