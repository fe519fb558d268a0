package io.ifmon.agent.rewrite;

import io.ifmon.Mode;
import io.ifmon.agent.analysis.Liveness;
import io.ifmon.agent.bytecode.Api;
import io.ifmon.agent.bytecode.ClassFile;
import io.ifmon.agent.plan.Declarations;
import io.ifmon.agent.plan.FormulaPlan;
import io.ifmon.agent.plan.JoinPlan;
import io.ifmon.agent.plan.Loops;
import io.ifmon.agent.summary.Summary;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.code.ValueSite;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Handler;
import io.ifmon.runtime.program.Loop;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import io.ifmon.runtime.program.Thrown;
import io.ifmon.runtime.value.AnyState;
import io.ifmon.runtime.value.Evaluator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;

/** Rewrites one method, node by node, so that it keeps Δ. */
final class MethodRewriter {
  private final Cursor at;
  private final FormulaCode formulas;
  private final BranchCode branches;
  private final HeapCode heap;
  private final CallCode calls;
  private final FrameCode frame;
  private final HandlerCode handlers;
  private final LoopCode loops;

  MethodRewriter(
      ClassFile file,
      TrackedMethod method,
      Summary summary,
      Declarations.Formulas declared,
      boolean followsBranches,
      boolean lean) {
    Liveness liveness = new Liveness(summary.program());
    FormulaPlan plan = new FormulaPlan(summary, declared, liveness, followsBranches);
    method.annotated = plan.isAnnotated;
    method.formulas = plan.set;
    at = new Cursor(method, summary);
    formulas = new FormulaCode(at, plan, declared);
    JoinPlan joins = new JoinPlan(summary, liveness, followsBranches);
    if (lean) {
      joins.omitValues();
    }
    branches = new BranchCode(at, joins, liveness, formulas, followsBranches);
    List<Loop> quiet =
        lean || method.mode == Mode.DYNAMIC
            ? List.of()
            : new Loops(summary.analysis, liveness, plan, JdkFunctions.OPERATORS).find();
    loops = new LoopCode(at, quiet, branches.bypasses, formulas);
    heap = new HeapCode(at, file.node);
    handlers = new HandlerCode(at);
    calls = new CallCode(at, file, handlers);
    frame = new FrameCode(at, file.node, formulas, branches);
  }

  void rewrite() {
    MutedCode muted = new MutedCode(at);
    InsnList entry = frame.entry();
    branches.planBypasses();
    BitSet blocks = blockStarts();
    int lastBeforeACall = lastBeforeACall();
    for (int node = 0; node < at.code.instructions.length; node++) {
      at.node = node;
      if (blocks.get(node)) {
        at.labels.expect(at.code.stacks[node].length);
      }
      if (node <= lastBeforeACall && endsAnExpression()) {
        at.out.releaseOperands();
      }
      handlers.arrive();
      loops.arrive();
      branches.join();
      formulas.arrive();
      loops.joined();
      instruction();
      int[] next = at.statement().next;
      if (next.length == 1 && next[0] == node + 1 && at.instruction().getOpcode() != Opcodes.GOTO) {
        at.labels.truncate(at.code.stacks[node + 1].length);
        formulas.produced();
        at.labels.settle(blocks.get(node + 1) ? at.labels.size() : 0);
      }
      at.finish();
    }
    frame.complete(entry, handlers);
    loops.complete();
    muted.complete(branches.bypasses);
  }

  /** The last node that a call may follow. Past it, what the frame keeps alive hardly matters. */
  private int lastBeforeACall() {
    int last = -1;
    for (int node = 0; node < at.program.statements.length; node++) {
      Statement statement = at.program.statements[node];
      for (int next : statement.next) {
        last = next != Program.EXIT && next <= last ? node : last;
      }
      last = statement.action == Action.CALL ? node : last;
    }
    return last;
  }

  private boolean endsAnExpression() {
    return at.code.stacks[at.node].length == 0
        || at.statement().branches()
        || at.instruction().getOpcode() == Opcodes.GOTO;
  }

  /** The nodes that control comes to other than from the one before, or that a join precedes. */
  private BitSet blockStarts() {
    BitSet starts = new BitSet();
    Statement[] statements = at.program.statements;
    for (int node = 0; node < statements.length; node++) {
      boolean goesOn =
          statements[node].next.length == 1
              && !(at.code.instructions[node] instanceof JumpInsnNode)
              && !statements[node].branches();
      for (int i = 0; !goesOn && i < statements[node].next.length; i++) {
        starts.set(statements[node].next[i]);
      }
      starts.set(node + 1, starts.get(node + 1) || !goesOn || branches.hasJoin(node + 1));
    }
    for (Handler handler : at.program.handlers) {
      starts.set(handler.target());
    }
    return starts;
  }

  private void instruction() {
    Statement statement = at.statement();
    String flow = Api.flowCall(at.instruction());
    if (!flow.isEmpty()) {
      formulas.flowCall(flow);
      return;
    }
    switch (statement.action) {
      case IF, SWITCH -> branches.branch();
      case CALL -> calls.call();
      case STORE -> heap.store();
      case RETURN -> frame.exit();
      case THROW -> check("Throws.throwing(TIRI)V", true);
      case LOCK -> check("Throws.ifNull(LIRI)V", false);
      default -> assign(statement);
    }
  }

  /** Passes the top of the stack to a hook, unless it is agreed and that would do nothing. */
  private void check(String hook, boolean always) {
    if (always || at.labels.peek(0).length > 0) {
      at.out.dup(at.letter(0)).label(at.labels.peek(0)).at(new NodeSite(at.position())).hook(hook);
    }
    at.execute();
  }

  private void assign(Statement statement) {
    if (statement.values.length == 0) {
      at.labels.settle(at.instruction().getOpcode() == Opcodes.GOTO ? at.labels.size() : 0);
      at.execute();
      return;
    }
    Expr value = statement.values[0];
    if (statement.targets[0] < at.program.locals) {
      storeLocal(statement.targets[0], value);
    } else if (value.op == Op.VAR) {
      copy(statement);
    } else if (value.op == Op.LAMBDA) {
      calls.lambda();
    } else if (!heap.load(value)) {
      operate(value);
    }
  }

  private void storeLocal(int local, Expr value) {
    // An increment leaves the label as it is.
    int slot = at.slots.labelOf(local);
    if (value.op == Op.VAR && !Arrays.equals(at.labels.peek(0), new int[] {slot})) {
      at.out.label(at.labels.peek(0));
      at.labels.truncate(at.labels.size() - 1);
      at.labels.release(slot);
      at.out.store('I', slot);
    } else if (formulas.mayLower(local)) {
      // What is learnt of the variable from now on is not about its old value.
      at.labels.truncate(at.labels.size() - (value.op == Op.VAR ? 1 : 0));
      at.labels.release(slot);
    }
    formulas.kill(local);
    branches.assigning(local);
    at.execute();
  }

  private void copy(Statement statement) {
    int[][] copied = new int[statement.values.length][];
    for (int i = 0; i < copied.length; i++) {
      int from = statement.values[i].index();
      copied[i] =
          from < at.program.locals
              ? new int[] {at.slots.labelOf(from)}
              : at.labels.get(from - at.program.locals);
    }
    for (int i = 0; i < copied.length; i++) {
      at.labels.set(statement.targets[i] - at.program.locals, copied[i]);
    }
    at.execute();
  }

  /** An operator on agreed operands agrees, and so does one whose operands cancel. */
  private void operate(Expr value) {
    if (value.op == Op.CAST && at.labels.peek(0).length > 0) {
      ValueSite site = new ValueSite(at.position(), Descriptors.of(value.member.owner()), "");
      at.out.dup('L').label(at.labels.peek(0)).at(site).hook("Throws.cast(LIRI)V");
    }
    if (at.statement().checks() == Thrown.ARITHMETIC && !isNeverZero(at.expression(0))) {
      check("Throws.ifZero(" + value.type + "IRI)V", false);
    }
    at.execute();
    boolean cancels =
        value.arity() == 2 && Evaluator.cancels(at.expressions.recover(at.node, value));
    at.labels.replace(
        value.arity(), cancels ? LabelStack.AGREED : at.labels.joinOfTop(value.arity()));
  }

  private boolean isNeverZero(Expr divisor) {
    return !divisor.readsHeap()
        && !divisor.contains(Op.INSTANCEOF)
        && !divisor.contains(Op.NEW)
        && !divisor.contains(Op.LAMBDA)
        && !new AnyState(at.method.owner).mayBeZero(divisor);
  }
}
