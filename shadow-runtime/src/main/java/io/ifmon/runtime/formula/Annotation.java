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
    if (site.role == FormulaSite.Role.KNOWN) {
      learn(0, Range.exactly(1));
      return;
    }
    Range condition = major.range(site.condition);
    boolean applies = condition.contains(1);
    Value value = applies ? major.evaluate(site.expression) : Value.any(site.expression.type);
    // A condition that cannot be evaluated releases nothing, and excuses nothing.
    if (condition.isSingleton() || site.role == FormulaSite.Role.ASSERT) {
      run(applies, major.label(site.condition), value, applies ? major.label(site.expression) : 0);
    }
  }

  /** Runs a formula whose condition and expression have these values and labels. */
  public void run(boolean condition, int conditionLabel, Value value, int label) {
    Alignment.checkTakenArm(frame, site, site.text);
    boolean isFalse =
        site.form == FormulaSite.Form.BOTH && !(value instanceof Range range && !range.contains(0));
    if (isFalse) {
      Fault.Type type =
          site.role == FormulaSite.Role.ASSUME ? Fault.Type.ASSUMPTION : Fault.Type.ASSERTION;
      Faults.raise(type, site, site.text + ", which is false in this run", label, 0);
    } else if (condition
        && (site.role == FormulaSite.Role.ASSUME || holds(value, label))
        && Activity.awake()) {
      learn(conditionLabel, value);
    }
  }

  private boolean holds(Value value, int label) {
    int doubt =
        value instanceof Ref ref
            ? Labels.join(label, Reach.label(ref.object, Depth.EVERYTHING, site))
            : label;
    Delta delta = frame.delta;
    if (doubt != 0 && delta != null) {
      boolean implied =
          site.form == FormulaSite.Form.AGREE_IF && delta.holds(delta.formulas.bit(implication()));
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

  private Expr implication() {
    return Expr.of(Op.IMPLIES, 'I', site.condition, site.expression);
  }

  private void learn(int conditionLabel, Value value) {
    Entailment entailment = new Entailment(site, frame, scope, major);
    if (conditionLabel != 0) {
      entailment.imply(implication());
    } else {
      if (value instanceof Ref ref && site.role == FormulaSite.Role.ASSUME) {
        Relabelling.release(ref.object, frame.pc);
      }
      entailment.agree(site.expression, value);
    }
    entailment.saturate();
  }
}
