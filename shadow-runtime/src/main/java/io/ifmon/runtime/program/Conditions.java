package io.ifmon.runtime.program;

/**
 * Builds conditions in one normal form, so that equal conditions are equal trees: {@link Op#IF}
 * nodes over {@link Op#LT} and {@link Op#EQ} tests, with leaves 1 and 0.
 */
public final class Conditions {
  private Conditions() {}

  public static Expr less(Expr a, Expr b) {
    return test(Op.LT, a, b);
  }

  public static Expr equal(Expr a, Expr b) {
    return test(Op.EQ, a, b);
  }

  private static Expr test(Op op, Expr a, Expr b) {
    // The JVM compares longs in two steps.
    if (a.op == Op.COMPARE && a.operand(0).type == 'J' && b.equals(Expr.FALSE)) {
      return test(op, a.operand(0), a.operand(1));
    }
    if (b.op == Op.COMPARE && b.operand(0).type == 'J' && a.equals(Expr.FALSE)) {
      return test(op, b.operand(1), b.operand(0));
    }
    if (op == Op.EQ && b.equals(Expr.FALSE) && a.op == Op.IF && isCondition(a)) {
      return not(a);
    }
    return Expr.of(Op.IF, 'I', Expr.of(op, 'I', a, b), Expr.TRUE, Expr.FALSE);
  }

  /** The condition that a boolean value is true. */
  public static Expr holds(Expr value) {
    return isCondition(value) ? value : not(equal(value, Expr.FALSE));
  }

  public static Expr not(Expr condition) {
    return choose(condition, Expr.FALSE, Expr.TRUE);
  }

  /** {@code condition ? yes : no}. */
  public static Expr choose(Expr condition, Expr yes, Expr no) {
    if (condition.op != Op.IF) {
      return condition.number != 0 ? yes : no;
    }
    return Expr.of(
        Op.IF,
        yes.type,
        condition.operand(0),
        choose(condition.operand(1), yes, no),
        choose(condition.operand(2), yes, no));
  }

  public static boolean isCondition(Expr e) {
    return e.op == Op.IF
        ? isCondition(e.operand(1)) && isCondition(e.operand(2))
        : e.equals(Expr.TRUE) || e.equals(Expr.FALSE);
  }

  /** Whether the condition has a leaf with this outcome. */
  public static boolean canBe(Expr condition, boolean outcome) {
    return condition.op == Op.IF
        ? canBe(condition.operand(1), outcome) || canBe(condition.operand(2), outcome)
        : (condition.number != 0) == outcome;
  }

  /** Runs agree on {@code b} just when they agree on {@code !b}, so both have this one key. */
  public static Expr key(Expr e) {
    return isNegated(e) ? not(e) : e;
  }

  /** Whether {@link #key} is the opposite of the expression. */
  public static boolean isNegated(Expr e) {
    if (e.op != Op.IF || !isCondition(e)) {
      return false;
    }
    Expr leaf = e;
    while (leaf.op == Op.IF) {
      leaf = leaf.operand(1);
    }
    return leaf.number == 0;
  }

  /** The condition that the first test of this tree holds. */
  public static Expr first(Expr tree) {
    return Expr.of(Op.IF, 'I', tree.operand(0), Expr.TRUE, Expr.FALSE);
  }
}
