package io.ifmon.runtime.interval;

import io.ifmon.runtime.formula.Delta;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.OpenBranch;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.join.OtherArms;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import io.ifmon.runtime.value.Value;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The paper's {@code toint}: what Δ says of the minor runs' state at a branch. */
final class ToInt {
  private ToInt() {}

  /** Null if no minor run can be there. */
  static @Nullable Store of(IntervalAnalysis analysis, OtherArms arms) {
    Program program = analysis.program;
    @Nullable Value[] values = new Value[program.variables + analysis.named.size()];
    for (Snapshot inputs :
        arms.branch.isExceptional()
            ? List.of(arms.frame.scope(), arms.branch.inputs)
            : List.of(arms.branch.inputs)) {
      for (int at = 0; at < inputs.size(); at++) {
        values[inputs.variableAt(at)] = arms.input(inputs.variableAt(at), inputs.typeAt(at));
      }
    }
    for (int i = 0; i < analysis.named.size(); i++) {
      values[program.variables + i] = analysis.named.get(i).before;
    }
    Store state = new Store(analysis, values);
    if (arms.branch.isExceptional()) {
      return state;
    }
    return withEnclosingGuards(arms, withFormulas(arms.branch.formulas(), state));
  }

  /**
   * {@code A(e)} gives {@code e} the major run's value, and so {@code B(b)} makes {@code b} true.
   */
  private static @Nullable Store withFormulas(@Nullable Delta delta, Store start) {
    Store state = start;
    for (int round = 0; delta != null && round < 2; round++) {
      for (long rest = delta.valued(); rest != 0; rest &= rest - 1) {
        int bit = Long.numberOfTrailingZeros(rest);
        Expr formula = delta.formulas.get(bit);
        if (formula.op != Op.IMPLIES && !formula.readsHeap()) {
          state = Guards.within(state, formula, delta.value(bit), delta.value(bit));
        }
      }
    }
    return state;
  }

  /** Inside an arm {@code B(guard)} holds, until the arm assigns one of the guard's variables. */
  private static @Nullable Store withEnclosingGuards(OtherArms arms, @Nullable Store start) {
    Store state = start;
    Frame frame = arms.frame;
    for (int i = frame.open - 1;
        i >= 0 && frame.branch(i) != arms.branch && !arms.branch.inputs.isMerged();
        i--) {
      OpenBranch outer = frame.branch(i);
      Statement statement = arms.method.summary().program().statements[outer.site().node];
      if (outer.isExceptional()
          || outer.isLost()
          || statement.action != Action.IF
          || statement.values[1].readsHeap()
          || statement.next[0] == statement.next[1]) {
        continue;
      }
      BitSet variables = new BitSet();
      statement.values[1].freeVariables(variables);
      for (Arm arm : OtherArms.toJoin(frame, outer).region.arms()) {
        if (arm.entry() == outer.taken && !assigns(arms, arm, variables)) {
          state = Guards.assume(state, statement.values[1], outer.taken == statement.next[0]);
        }
      }
    }
    return state;
  }

  /** Whether the enclosing arm may have assigned one of the variables before the inner branch. */
  private static boolean assigns(OtherArms inner, Arm arm, BitSet variables) {
    Program program = inner.method.summary().program();
    BitSet nodes = arm.nodes();
    BitSet waiting = new BitSet();
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      for (int target : program.statements[node].targets) {
        if (variables.get(target)) {
          waiting.set(node);
        }
      }
    }
    BitSet after = new BitSet();
    for (int node = waiting.nextSetBit(0); node >= 0; node = waiting.nextSetBit(0)) {
      waiting.clear(node);
      if (nodes.get(node) && !after.get(node)) {
        after.set(node);
        for (int next : program.statements[node].next) {
          if (next != Program.EXIT) {
            waiting.set(next);
          }
        }
        for (int handler : program.catchers(node)) {
          waiting.set(handler);
        }
      }
    }
    return after.get(inner.region.branch());
  }
}
