package io.ifmon.runtime.formula;

import io.ifmon.runtime.code.FormulaSite;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.Memory;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.value.Range;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Adds formulas to Δ, with all that follows from them. */
final class Entailment {
  private final FormulaSite site;
  private final Frame frame;
  private final Snapshot scope;
  private final MajorRun major;
  private final FormulaSet formulas;
  private boolean grew;

  Entailment(FormulaSite site, Frame frame, Snapshot scope, MajorRun major) {
    this.site = site;
    this.frame = frame;
    this.scope = scope;
    this.major = major;
    formulas = site.method.formulas;
  }

  /** Adds {@code A(e)}, where the major run's value is as given. */
  void agree(Expr formula, Value value) {
    Expr e = formula.bare();
    if (e.op == Op.VAR) {
      lower(e.index());
      return;
    }
    if (e.op == Op.CONVERT && e.type == 'J' && e.operand(0).type == 'I') {
      agree(e.operand(0), value);
    }
    if (frame.pc == 0) {
      lowerLocation(e);
    }
    int bit = hold(e, null);
    if (value instanceof Range range && range.isSingleton()) {
      if (bit >= 0) {
        frame
            .delta(formulas)
            .setValue(bit, Conditions.isNegated(e) ? 1 - range.low() : range.low());
      }
      if (e.op == Op.IF && Conditions.isCondition(e)) {
        decompose(e, range.low() != 0);
      }
    }
  }

  /** Adds {@code B(b) => A(e)}, where {@code b} is true in the major run. */
  void imply(Expr implication, Value value) {
    int bit = hold(implication, value instanceof Ref ref ? ref.object : null);
    if (bit >= 0) {
      frame.delta(formulas).setValue(bit, 1);
    }
  }

  /** Applies the rules to the formulas in Δ until nothing more follows. */
  void saturate() {
    for (int round = 0; round < FormulaSet.CAPACITY && (round == 0 || grew); round++) {
      grew = false;
      Delta delta = frame.delta;
      for (long rest = delta == null ? 0 : delta.valued();
          delta != null && rest != 0;
          rest &= rest - 1) {
        int bit = Long.numberOfTrailingZeros(rest);
        Expr formula = formulas.get(bit);
        if (!delta.holds(bit)) {
          continue;
        }
        if (formula.op == Op.IMPLIES && major.label(formula.operand(0)) == 0) {
          agreeNow(formula.operand(0));
          agreeNow(formula.operand(1));
        } else if (formula.op == Op.IF && Conditions.isCondition(formula)) {
          decompose(formula, delta.value(bit) != 0);
        }
      }
    }
  }

  private void agreeNow(Expr e) {
    agree(e, major.evaluate(e));
  }

  /**
   * If only one outcome of the first test leads to this outcome of the condition, all runs took it.
   */
  private void decompose(Expr condition, boolean outcome) {
    boolean viaYes = Conditions.canBe(condition.operand(1), outcome);
    boolean viaNo = Conditions.canBe(condition.operand(2), outcome);
    Expr first = Conditions.first(condition);
    Expr test = condition.operand(0);
    if (viaYes == viaNo) {
      Range now = major.range(test);
      if (now.isSingleton()
          && major.label(first) == 0
          && condition.operand(now.low() != 0 ? 1 : 2).op == Op.IF) {
        agree(condition.operand(now.low() != 0 ? 1 : 2), Range.exactly(outcome ? 1 : 0));
      }
      return;
    }
    if (!Conditions.key(condition).equals(first)) {
      agree(first, Range.exactly(viaYes ? 1 : 0));
      Expr rest = condition.operand(viaYes ? 1 : 2);
      if (rest.op == Op.IF) {
        agree(rest, Range.exactly(outcome ? 1 : 0));
      }
    } else if (test.op == Op.EQ && test.operand(0).type != 'L') {
      equality(test.operand(0), test.operand(1), viaYes);
      equality(test.operand(1), test.operand(0), viaYes);
    }
  }

  /**
   * {@code B(x == e)} with {@code A(e)} gives {@code A(x)}; for booleans so does {@code B(x != e)}.
   */
  private void equality(Expr x, Expr e, boolean equal) {
    if (x.op != Op.CONST
        && (equal || formulas.isBoolean(x))
        && major.label(x) != 0
        && major.label(e) == 0) {
      agreeNow(x);
    }
  }

  private int hold(Expr e, @Nullable Object covered) {
    int bit = formulas.bit(e);
    if (bit < 0 || frame.delta(formulas).holds(bit)) {
      return bit;
    }
    boolean watched = e.readsHeap() || covered != null;
    Watch watch = watched ? Watch.of(site.method, e, scope, covered) : null;
    if (watched && watch == null) {
      return -1;
    }
    frame.delta(formulas).add(bit, watch);
    grew = true;
    return bit;
  }

  private void lower(int variable) {
    int at = scope.position(variable);
    if (at >= 0 && scope.labelAt(at) != 0) {
      // An assumption made inside a secret arm ends at the join.
      for (int i = 0; i < frame.open; i++) {
        frame.branch(i).lowered(variable, scope.labelAt(at));
      }
      scope.setLabelAt(at, 0);
      grew = true;
    }
  }

  /**
   * With no branch open, agreement on a location holds for every minor run, wherever it is read.
   */
  private void lowerLocation(Expr e) {
    if (e.op != Op.STATIC && e.op != Op.FIELD && e.op != Op.ELEMENT) {
      return;
    }
    Object holder = e.op == Op.STATIC ? null : major.reference(e.operand(0)).object;
    if (e.op != Op.STATIC && (holder == null || major.label(e.operand(0)) != 0)) {
      return;
    }
    if (e.op != Op.ELEMENT) {
      major.shadowOf(e).release(holder);
    } else if (holder != null
        && major.label(e.operand(1)) == 0
        && Shadows.find(holder) instanceof ArrayShadow shadow) {
      Range index = major.range(e.operand(1));
      if (index.isSingleton()
          && index.meet(0, Memory.length(holder) - 1L) != null
          && shadow.get((int) index.low()) != 0) {
        shadow.set((int) index.low(), 0);
      }
    }
  }
}
