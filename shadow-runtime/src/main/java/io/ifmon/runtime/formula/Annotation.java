package io.ifmon.runtime.formula;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.code.FormulaSite;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.heap.Relabelling;
import io.ifmon.runtime.host.Mishaps;
import io.ifmon.runtime.join.Alignment;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.value.Range;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;

/** One execution of the paper's {@code assume} or {@code assert}. */
public final class Annotation {
  private final FormulaSite site;
  private final Frame frame;
  private final Snapshot scope;
  private final MajorRun major;

  public Annotation(Frame frame, FormulaSite site, Snapshot scope) {
    this.site = site;
    this.frame = frame;
    this.scope = scope;
    major = new MajorRun(site, frame, scope);
  }

  /** Runs a formula whose operands no code has computed. */
  public void run() {
    try {
      if (site.role == FormulaSite.Role.KNOWN) {
        learn(0, Range.exactly(1));
        return;
      }
      Range condition = major.range(site.condition);
      boolean applies = condition.contains(1);
      Value value = applies ? major.evaluate(site.expression) : Value.any(site.expression.type);
      // A condition that cannot be evaluated releases nothing, and excuses nothing.
      if (condition.isSingleton() || site.role == FormulaSite.Role.ASSERT) {
        run(
            applies,
            major.label(site.condition),
            value,
            applies ? major.label(site.expression) : 0);
      }
    } catch (RuntimeException | LinkageError failure) {
      failed(failure);
    } finally {
      scope.clear();
    }
  }

  /** Runs a formula whose condition and expression have these values and labels. */
  public void run(boolean condition, int conditionLabel, Value value, int label) {
    try {
      Alignment.checkTakenArm(frame, site, site.text);
      boolean isFalse =
          site.form == FormulaSite.Form.BOTH
              && !(value instanceof Range range && !range.contains(0));
      if (isFalse) {
        Fault.Type type =
            site.role == FormulaSite.Role.ASSUME ? Fault.Type.ASSUMPTION : Fault.Type.ASSERTION;
        boolean known = value instanceof Range range && range.isSingleton();
        String why = known ? ", which is false in this run" : ", which cannot be evaluated here";
        Faults.raise(type, site, site.text + why, label, 0);
      } else if (condition
          && (site.role == FormulaSite.Role.ASSUME || holds(value, label))
          && Activity.awake) {
        learn(conditionLabel, value);
      }
    } catch (RuntimeException | LinkageError failure) {
      failed(failure);
    } finally {
      scope.clear();
    }
  }

  /** An assertion that could not be checked does not pass. */
  private void failed(Throwable failure) {
    Mishaps.report(failure, site);
    if (site.role == FormulaSite.Role.ASSERT) {
      Faults.raise(
          Fault.Type.ASSERTION, site, site.text + ", which cannot be evaluated here", 0, 0);
    }
  }

  private boolean holds(Value value, int label) {
    int doubt =
        value instanceof Ref ref
            ? Labels.join(label, Reach.label(ref.object, Depth.EVERYTHING, site))
            : label;
    Delta delta = frame.delta;
    if (doubt != 0 && delta != null) {
      boolean implied = isImplied(delta);
      boolean tested =
          site.expression.type == 'I'
              && site.isBoolean
              && delta.holds(delta.formulas.bit(Conditions.holds(site.expression)));
      doubt = implied || tested ? 0 : doubt;
    }
    doubt = Labels.join(doubt, Alignment.outOfStep(frame, site));
    if (doubt != 0) {
      Faults.raise(Fault.Type.ASSERTION, site, site.text, doubt, 0);
    }
    return doubt == 0;
  }

  /**
   * Labels cannot say that a reference's contents agree only in this arm, but an implication can.
   */
  private boolean isImplied(Delta delta) {
    for (long rest = delta.held(); rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      Expr formula = delta.formulas.get(bit);
      if (formula.op == Op.IMPLIES
          && formula.operand(1).equals(site.expression)
          && delta.holds(bit)
          && (formula.operand(0).equals(site.condition) || major.label(formula.operand(0)) == 0)) {
        return true;
      }
    }
    return false;
  }

  private Expr implication() {
    return Expr.of(Op.IMPLIES, 'I', site.condition, site.expression);
  }

  private void learn(int conditionLabel, Value value) {
    try {
      Entailment entailment = new Entailment(site, frame, scope, major);
      if (conditionLabel != 0) {
        entailment.imply(implication(), value);
      } else {
        if (value instanceof Ref ref && site.role == FormulaSite.Role.ASSUME) {
          Relabelling.release(ref.object, frame.pc);
          if (frame.pc != 0) {
            entailment.imply(implication(), value);
          }
        }
        entailment.agree(site.expression, value);
      }
      entailment.saturate();
    } catch (RuntimeException | LinkageError failure) {
      // What has not been learnt is only missing from Δ.
      Mishaps.report(failure, site);
    }
  }
}
