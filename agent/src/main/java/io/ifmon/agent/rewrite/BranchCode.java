package io.ifmon.agent.rewrite;

import io.ifmon.Mode;
import io.ifmon.agent.analysis.Liveness;
import io.ifmon.agent.bytecode.Code;
import io.ifmon.agent.plan.Accumulation;
import io.ifmon.agent.plan.Bypasses;
import io.ifmon.agent.plan.JoinPlan;
import io.ifmon.runtime.code.BranchSite;
import io.ifmon.runtime.code.ScopeSite;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Program;
import java.util.BitSet;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.LabelNode;

/** The code that opens secret branches, and that applies the join rule to variables. */
final class BranchCode {
  private static final BranchSite.Test[] TESTS = BranchSite.Test.values();

  private final Cursor at;
  private final JoinPlan plan;
  private final Liveness liveness;
  private final FormulaCode formulas;
  final BypassCode bypasses;
  private final boolean followsBranches;

  BranchCode(
      Cursor at, JoinPlan plan, Liveness liveness, FormulaCode formulas, boolean followsBranches) {
    this.at = at;
    this.plan = plan;
    this.liveness = liveness;
    this.formulas = formulas;
    this.followsBranches = followsBranches;
    bypasses = new BypassCode(at);
  }

  /** Precedes all code, since a loop's join may lie before its branch. */
  void planBypasses() {
    if (at.method.mode == Mode.DYNAMIC || at.method.annotated || !formulas.variables().isEmpty()) {
      return;
    }
    for (Bypasses.Candidate candidate : plan.bypasses.candidates) {
      BitSet variables = new BitSet();
      if (candidate.join() == Program.EXIT) {
        variables.set(at.program.result(), !at.method.descriptor.endsWith(")V"));
      } else {
        variables.or(affected(Objects.requireNonNull(plan.at(candidate.join())), candidate.join()));
        variables.and(candidate.changed());
      }
      bypasses.add(candidate, variables);
    }
  }

  boolean hasJoin(int node) {
    return plan.at(node) != null || plan.sharedAt(node) != null;
  }

  /** Follows the store of a local's label, while the value is still on the stack. */
  void assigning(int local) {
    if (plan.noted.get(local) && at.instruction().getOpcode() == Opcodes.ASTORE) {
      at.out
          .dup('L')
          .load('I', at.slots.labelOf(local))
          .frame()
          .push(local)
          .hook("Branches.note(LIRI)V");
    }
  }

  void branch() {
    int opcode = at.instruction().getOpcode();
    int operands = opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE ? 2 : 1;
    int[] guard = at.labels.joinOfTop(operands);
    if (guard.length > 0 && followsBranches) {
      at.out.label(guard);
      if (opcode >= Opcodes.IFNULL) {
        // A secret reference hides its contents, not its presence.
        at.out.push(Labels.PRESENCE).hook("Labels.when(II)I");
      }
      formulas.entailGuard();
      skipIfOfNoConsequence();
      at.out.dup('I').store('I', at.slots.aside(0));
      LabelNode end = at.out.skipIfZero();
      open(opcode, operands, end);
      at.out.resume(end, at.code, at.node);
    }
    at.labels.truncate(at.labels.size() - operands);
    at.labels.settle(at.labels.size());
    at.execute();
  }

  /** guard → guard, or zero if all that the join could make secret is sure to be so anyway. */
  private void skipIfOfNoConsequence() {
    int end = at.summary.join(at.node);
    JoinPlan.Join join = plan.at(end);
    if (join == null
        || end == Program.EXIT
        || at.method.mode == Mode.DYNAMIC
        || !formulas.variables().isEmpty()) {
      return;
    }
    int[] witnesses =
        Accumulation.witnesses(at.summary.analysis, at.node, end, affected(join, end));
    for (int i = 0; witnesses != null && i < 3; i++) {
      if (i < witnesses.length) {
        at.out.load('I', at.slots.labelOf(witnesses[i]));
      } else {
        at.out.push(Labels.UNKNOWN);
      }
    }
    if (witnesses != null) {
      at.out.hook("Branches.unlessCovered(IIII)I");
    }
  }

  private void open(int opcode, int operands, LabelNode end) {
    boolean jump = at.statement().action == Action.IF;
    BranchSite.Test test =
        !jump
            ? BranchSite.Test.SWITCH
            : TESTS[
                opcode >= Opcodes.IFNULL ? opcode - Opcodes.IFNULL : (opcode - Opcodes.IFEQ) % 6];
    BranchSite site =
        new BranchSite(
            at.position(), test, at.statement().next, at.summary.join(at.node), inputs());
    site.inFormula = formulas.isInsideFormula();
    site.joinsSharedCode = plan.sharesCode.get(at.node);
    boolean references = at.letter(0) == 'L';
    boolean mayBypass = bypasses.describe(site);
    int id = site.register();
    if (mayBypass) {
      copyOperands(operands, references);
      bypasses.attempt(site, references, end);
    }
    copyOperands(operands, references);
    at.out
        .load('I', at.slots.aside(0))
        .frame()
        .push(id)
        .hook(references ? "Branches.open(LLIRI)S" : "Branches.open(IIIRI)S");
    at.handOver(site.inputs);
    at.out.op(Opcodes.POP);
    if (at.method.mode == Mode.INTERVAL && plan.writesFields.get(at.node)) {
      at.out.frame().push(site.id).hook("Branches.opened(RI)V");
    }
  }

  /** a b → a b a b, or a → a a 0 */
  private void copyOperands(int operands, boolean references) {
    if (operands == 2) {
      at.out.op(Opcodes.DUP2);
    } else {
      at.out.op(Opcodes.DUP).op(references ? Opcodes.ACONST_NULL : Opcodes.ICONST_0);
    }
  }

  private int[] inputs() {
    BitSet inputs = (BitSet) plan.inputs(at.node).clone();
    if (at.method.annotated) {
      inputs.or(formulas.variables());
    }
    return at.usable(inputs);
  }

  /** Emits the joins that precede the current node. */
  void join() {
    JoinPlan.Join join = plan.at(at.node);
    if (join != null) {
      bypasses.join();
      BitSet changed = affected(join, at.node);
      int[] unchanged = at.usable(join.unchanged());
      at.out.frame().push(at.node);
      if (changed.isEmpty() && unchanged.length == 0) {
        at.out.hook("Branches.join(RI)V");
      } else {
        at.out.hook("Branches.joins(RI)Z");
        apply(changed, unchanged, false, "Branches.close(R)V");
      }
    }
    JoinPlan.Join shared = plan.sharedAt(at.node);
    if (shared != null) {
      at.out.frame().push(at.node).hook("Branches.shares(RI)Z");
      apply(affected(shared, at.node), new int[0], false, "Branches.closeShared(R)V");
    }
  }

  /** Whether the join at a return needs more than the result, which the exit hook has anyway. */
  boolean needsVariablesAtExit() {
    JoinPlan.Join join = plan.at(Program.EXIT);
    return join != null && at.usable(join.unchanged()).length > 0;
  }

  void joinAtExit(boolean hasResult, boolean asserts) {
    JoinPlan.Join join = plan.at(Program.EXIT);
    // A branch that an unforeseen exception has left joins here too, whatever the plan says.
    BitSet changed = asserts ? (BitSet) formulas.variables().clone() : new BitSet();
    changed.clear(at.program.locals, at.program.variables);
    at.out.frame().hook("Branches.joinsAtExit(R)Z");
    apply(
        changed,
        join == null ? new int[0] : at.usable(join.unchanged()),
        hasResult,
        "Branches.close(R)V");
  }

  /** The variables that the join rule may change and that the code may still use. */
  private BitSet affected(JoinPlan.Join join, int node) {
    BitSet affected = new BitSet();
    for (int v = 0; v < at.program.locals + at.code.stacks[node].length; v++) {
      boolean inFormula = formulas.variables().get(v);
      boolean used =
          v >= at.program.locals
              || (!Opcodes.TOP.equals(at.code.local(node, v))
                  && (liveness.isLive(v, node) || (inFormula && at.method.annotated)));
      affected.set(v, used && (join.changed.get(v) || inFormula || at.method.mode == Mode.DYNAMIC));
    }
    return affected;
  }

  /** Pops whether any branch joins, and if so asks for the label of each variable. */
  private void apply(BitSet variables, int[] unchanged, boolean result, String close) {
    LabelNode end = at.out.skipIfZero();
    if (unchanged.length > 0) {
      at.out.at(new ScopeSite(at.position(), unchanged)).hook("Branches.unchanged(RI)S");
      at.handOver(unchanged);
      at.out.op(Opcodes.POP);
    }
    int top = at.program.locals + at.code.stacks[at.node].length - 1;
    for (int v = variables.nextSetBit(0); v >= 0; v = variables.nextSetBit(v + 1)) {
      if (v < at.program.locals) {
        Object type = at.code.local(at.node, v);
        if (Code.isUsable(type)) {
          at.out.load(Code.letter(type), v);
        }
        keep(Code.isUsable(type) ? String.valueOf(Code.letter(type)) : "", at.slots.labelOf(v), v);
      } else if (v == top && Code.isUsable(at.type(0))) {
        at.out.dup(at.letter(0));
        keep(String.valueOf(at.letter(0)), at.slots.pooled(v - at.program.locals), v);
      } else if (!(at.code.stacks[at.node][v - at.program.locals] instanceof LabelNode)) {
        keep("", at.slots.pooled(v - at.program.locals), v);
      }
    }
    if (result) {
      at.out.dup(at.letter(0));
      keep(
          String.valueOf(at.letter(0)),
          at.slots.pooled(top - at.program.locals),
          at.program.result());
    }
    at.out.frame().hook(close);
    at.out.resume(end, at.code, at.node);
  }

  /** value? → */
  private void keep(String type, int label, int variable) {
    at.out
        .load('I', label)
        .frame()
        .push(variable)
        .hook("Branches.keep(" + type + "IRI)I")
        .store('I', label);
  }
}
