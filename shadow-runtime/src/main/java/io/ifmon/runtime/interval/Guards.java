package io.ifmon.runtime.interval;

import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.value.Arithmetic;
import io.ifmon.runtime.value.Range;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The paper's {@code guard}: what is left of a state once a condition is known. Null is ⊥. */
final class Guards {
  private Guards() {}

  static @Nullable Store assume(@Nullable Store state, Expr condition, boolean outcome) {
    if (state == null || !Conditions.canBe(condition, outcome)) {
      return null;
    }
    if (condition.op != Op.IF) {
      return state;
    }
    Store yes =
        Conditions.canBe(condition.operand(1), outcome)
            ? assume(test(state, condition.operand(0), true), condition.operand(1), outcome)
            : null;
    Store no =
        Conditions.canBe(condition.operand(2), outcome)
            ? assume(test(state, condition.operand(0), false), condition.operand(2), outcome)
            : null;
    return hull(yes, no);
  }

  private static @Nullable Store test(Store state, Expr atom, boolean holds) {
    Expr a = atom.operand(0);
    Expr b = atom.operand(1);
    if (!state.range(atom).contains(holds ? 1 : 0)) {
      return null;
    }
    if (a.isRepeatable() && !a.contains(Op.CALL) && a.equals(b)) {
      return holds == (atom.op == Op.EQ) ? state : null;
    }
    if (a.type == 'L') {
      return a.op == Op.VAR && b.op == Op.NULL ? nullness(state, a, holds) : state;
    }
    if (atom.op == Op.LT) {
      return holds ? ordered(state, a, b, 1) : ordered(state, b, a, 0);
    }
    // Unequal is the join of less and greater.
    return holds ? equal(state, a, b) : hull(ordered(state, a, b, 1), ordered(state, b, a, 1));
  }

  private static @Nullable Store equal(Store state, Expr a, Expr b) {
    return within(within(state, a, state.range(b)), b, state.range(a));
  }

  private static Store nullness(Store state, Expr variable, boolean isNull) {
    Store refined = state.copy();
    refined.values[variable.index()] =
        isNull ? Ref.NULL : state.reference(variable).nullable(false);
    return refined;
  }

  /** Given {@code a + gap <= b}, without wrap-around in that sum. */
  private static @Nullable Store ordered(@Nullable Store state, Expr a, Expr b, int gap) {
    if (state == null) {
      return null;
    }
    Range x = state.range(a);
    Range y = state.range(b);
    if (gap == 0 ? x.low() > y.high() : x.low() >= y.high()) {
      return null;
    }
    return within(within(state, a, x.low(), y.high() - gap), b, x.low() + gap, y.high());
  }

  /** The paper's backward step: given that the expression lies between these bounds. */
  static @Nullable Store within(@Nullable Store state, Expr e, long low, long high) {
    if (state == null || (e.type != 'I' && e.type != 'J')) {
      return state;
    }
    Range known = state.range(e);
    Range wanted = known.meet(low, high);
    if (wanted == null) {
      return null;
    }
    if (wanted.contains(known)) {
      return state;
    }
    int slot = state.slotOf(e);
    if (slot >= 0) {
      Store refined = state.copy();
      refined.values[slot] = wanted;
      return refined;
    }
    return switch (e.op) {
      case ADD, SUB -> sum(state, e, wanted);
      case NEG -> within(state, e.operand(0), Arithmetic.negate(e.type, wanted));
      case CONVERT -> e.type == 'J' ? within(state, e.operand(0), wanted) : state;
      case IF -> Conditions.isCondition(e) ? assume(state, e, wanted.low() != 0) : state;
      default -> state;
    };
  }

  private static @Nullable Store within(@Nullable Store state, Expr e, Range range) {
    return within(state, e, range.low(), range.high());
  }

  private static @Nullable Store sum(Store state, Expr e, Range result) {
    Range a = state.range(e.operand(0));
    Range b = state.range(e.operand(1));
    // If the sum cannot wrap it can be undone without wrapping, which loses less.
    char type =
        e.type == 'I' && Range.INT.contains(Arithmetic.apply(e.op, 'J', a, b)) ? 'J' : e.type;
    Range first = Arithmetic.apply(e.op == Op.ADD ? Op.SUB : Op.ADD, type, result, b);
    Range second =
        e.op == Op.ADD
            ? Arithmetic.apply(Op.SUB, type, result, a)
            : Arithmetic.apply(Op.SUB, type, a, result);
    return within(within(state, e.operand(0), first), e.operand(1), second);
  }

  static @Nullable Store hull(@Nullable Store a, @Nullable Store b) {
    if (a == null || b == null) {
      return a == null ? b : a;
    }
    Store merged = a;
    for (int i = 0; i < a.values.length; i++) {
      Value x = a.values[i];
      Value y = b.values[i];
      Value both = x == null || y == null ? null : Value.hull(x, y);
      if (both != x) {
        merged = merged == a ? a.copy() : merged;
        merged.values[i] = both;
      }
    }
    return merged;
  }
}
