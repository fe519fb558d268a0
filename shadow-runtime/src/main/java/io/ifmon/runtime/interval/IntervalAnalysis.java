package io.ifmon.runtime.interval;

import io.ifmon.runtime.code.BranchSite;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.frame.NamedField;
import io.ifmon.runtime.heap.Location;
import io.ifmon.runtime.join.OtherArms;
import io.ifmon.runtime.mod.Callees;
import io.ifmon.runtime.mod.ModSets;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Dataflow;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import io.ifmon.runtime.value.Range;
import io.ifmon.runtime.value.Value;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs the interval program of the arms not taken, or of a small callee that writes nothing. */
public final class IntervalAnalysis extends Dataflow<Store> {
  private static final int STEPS = 20_000;
  private static final int SMALL_CALLEE = 120;
  private static final int CALL_DEPTH = 3;

  /** How often a loop's state may grow before widening. Formulas are worth more patience. */
  private static final int PATIENCE = 2;

  private static final int PATIENCE_WITH_FORMULAS = 40;

  final TrackedMethod method;
  final Program program;
  final List<NamedField> named;

  private final OtherArms arms;
  private final int depth;
  private final int join;
  private final BitSet nodes = new BitSet();
  private final BitSet feasible = new BitSet();
  private final BitSet failing = new BitSet();
  private final BitSet assigned = new BitSet();
  private final Map<Integer, Integer> growth = new HashMap<>();
  private @Nullable Store start;
  private @Nullable Store atJoin;
  private @Nullable Widening widening;
  private int current;
  private boolean entered;

  /** Whether it, or the analysis of a callee, has looked at a static field. */
  boolean readsStatics;

  private IntervalAnalysis(OtherArms arms, TrackedMethod method, int join, int depth) {
    this.arms = arms;
    this.method = method;
    this.join = join;
    this.depth = depth;
    program = method.summary().program();
    named = depth == 0 ? arms.branch.named() : List.of();
  }

  /** Null if the analysis runs out of its budget. */
  public static @Nullable Outcome of(OtherArms arms) {
    IntervalAnalysis analysis = started(arms);
    Outcome outcome = analysis.run();
    if (outcome != null && Recollection.isPossible(arms.frame, arms.branch)) {
      analysis.remember(outcome);
    }
    return outcome;
  }

  /** Whether a minor run may execute anything in the arms. This costs little. */
  public static boolean entersAnArm(OtherArms arms) {
    return started(arms).entered;
  }

  private static IntervalAnalysis started(OtherArms arms) {
    IntervalAnalysis analysis = new IntervalAnalysis(arms, arms.method, arms.region.join(), 0);
    for (Arm arm : arms.arms) {
      analysis.nodes.or(arm.nodes());
    }
    Store start = ToInt.of(analysis, arms);
    analysis.start = start;
    analysis.current = -1;
    for (int i = 0; start != null && i < arms.arms.size(); i++) {
      analysis.enter(arms.arms.get(i).entry(), start);
    }
    return analysis;
  }

  private void remember(Outcome outcome) {
    BitSet used = new BitSet();
    for (Arm arm : arms.region.arms()) {
      used.or(arm.variables());
    }
    for (int node = feasible.nextSetBit(0); node >= 0; node = feasible.nextSetBit(node + 1)) {
      for (Expr value : program.statements[node].values) {
        value.freeVariables(used);
      }
    }
    Statement branch = program.statements[arms.region.branch()];
    boolean allEntered = true;
    for (Arm arm : arms.arms) {
      allEntered &=
          feasible.get(arm.entry())
              || (arm.entry() == join && arms.arms.size() == 1 && outcome.reachesJoin());
    }
    if (!allEntered || !testsASecretLocation(branch)) {
      branch.values[1].freeVariables(used);
    }
    // With no object for an input, only a static field can lead to the heap.
    if (!readsStatics && arms.branch.site() instanceof BranchSite site) {
      site.way(arms.branch.taken).recollection = Recollection.of(arms, used, outcome);
    }
  }

  /** Whether the guard compares an element with a constant, which a secret makes go either way. */
  private static boolean testsASecretLocation(Statement branch) {
    if (branch.action != Action.IF
        || !Conditions.first(branch.values[1]).equals(Conditions.key(branch.values[1]))) {
      return false;
    }
    Expr a = branch.values[1].operand(0).operand(0);
    Expr b = branch.values[1].operand(0).operand(1);
    Expr location = a.op == Op.CONST ? b : b.op == Op.CONST ? a : Expr.NULL;
    return location.op == Op.ELEMENT
        && location.operand(0).op == Op.VAR
        && !location.operand(1).contains(Op.STATIC);
  }

  private void enter(int entry, Store state) {
    Statement branch = program.statements[arms.region.branch()];
    if (!arms.branch.isExceptional()) {
      // The operands that the branch pops are known by the expressions that computed them.
      go(entry, successor(branch, entry, state));
    } else {
      go(entry, entry == arms.region.branch() ? state : atHandler(state));
    }
  }

  private @Nullable Outcome run() {
    return solve(STEPS)
        ? new Outcome(
            atJoin == null ? null : atJoin.values, program.variables, feasible, failing, assigned)
        : null;
  }

  boolean isSteady(Location location) {
    return !arms.mod().mayWrite(location);
  }

  private void go(int node, @Nullable Store state) {
    if (state != null && node == join) {
      atJoin = Guards.hull(atJoin, state);
    } else if (state != null && node != Program.EXIT && nodes.get(node)) {
      entered = true;
      flow(node, state);
    }
  }

  @Override
  protected Store leastUpperBound(int node, Store known, Store arriving) {
    Store merged = Objects.requireNonNull(Guards.hull(known, arriving));
    if (merged != known
        && node <= current
        && growth.merge(node, 1, Integer::sum)
            > (method.annotated ? PATIENCE_WITH_FORMULAS : PATIENCE)) {
      if (widening == null) {
        widening = new Widening(program, nodes, Objects.requireNonNull(start));
      }
      widening.widen(known, merged);
    }
    return merged;
  }

  @Override
  protected void transfer(int node, Store before) {
    current = node;
    feasible.set(node);
    Statement statement = program.statements[node];
    if (statement.branches()) {
      for (int next : statement.next) {
        go(next, successor(statement, next, before));
      }
      return;
    }
    Store after = before.copy();
    boolean fails = statement.action == Action.THROW || mayFail(statement, before);
    boolean completes = true;
    if (statement.action == Action.CALL) {
      Outcome callee = call(statement, before, after);
      fails |= callee == null || !callee.failing().isEmpty();
      completes = callee == null || callee.reachesJoin();
    } else if (statement.action == Action.STORE) {
      after.write(statement.values[0], statement.values[1]);
    } else {
      for (int i = 0; i < statement.targets.length; i++) {
        after.values[statement.targets[i]] = before.evaluate(statement.values[i]);
      }
    }
    // Any use of a class may be its first, and run its initialiser.
    if (!named.isEmpty() && arms.mod().mayInitialise()) {
      forgetWhatCalleesWrite(after);
    }
    for (int target : statement.targets) {
      assigned.set(target);
    }
    if (fails) {
      failing.set(node);
      for (int handler : program.catchers(node)) {
        go(handler, atHandler(statement.action == Action.CALL ? after : before));
      }
    }
    if (statement.action == Action.RETURN) {
      go(Program.EXIT, after);
    }
    for (int i = 0; completes && i < statement.next.length; i++) {
      go(statement.next[i], after);
    }
  }

  private static boolean mayFail(Statement statement, Store state) {
    if (statement.checks() == 0) {
      return false;
    }
    Expr subject = statement.values[0];
    return (statement.action == Action.LOCK
            ? state.nullness(subject)
            : state.failures(
                statement.action, subject, statement.values[statement.values.length - 1]))
        != 0;
  }

  private Store atHandler(Store thrownFrom) {
    Store state = thrownFrom.copy();
    Arrays.fill(state.values, program.locals, program.variables, null);
    return state;
  }

  private @Nullable Store successor(Statement branch, int next, Store state) {
    Store result = null;
    boolean onStack = current >= 0;
    for (int i = 0; i < branch.next.length; i++) {
      if (branch.next[i] != next) {
        continue;
      }
      Store refined = state;
      for (int form = onStack ? 0 : 1; form < 2; form++) {
        Expr e = branch.values[form];
        // A call may have changed what the rest of a recovered expression read.
        if (form == 0
            || !e.contains(Op.CALL)
            || !(e.contains(Op.FIELD) || e.contains(Op.STATIC) || e.contains(Op.ELEMENT))) {
          refined =
              branch.action == Action.IF
                  ? Guards.assume(refined, e, i == 0)
                  : matching(refined, branch, e, i);
        }
      }
      result = Guards.hull(result, refined);
    }
    return result;
  }

  private static @Nullable Store matching(
      @Nullable Store state, Statement choice, Expr operand, int index) {
    if (state != null && index == choice.next.length - 1) {
      Range range = state.range(operand);
      long matched =
          Arrays.stream(choice.values).skip(2).filter(key -> range.contains(key.number)).count();
      return matched > range.high() - range.low() ? null : state;
    }
    return state == null
        ? null
        : Guards.within(
            state, operand, choice.values[2 + index].number, choice.values[2 + index].number);
  }

  /** Gives the state after a call, and returns the callee's own analysis if it has one. */
  private @Nullable Outcome call(Statement statement, Store before, Store after) {
    Expr call = statement.values[0];
    Value[] operands = before.operands(call);
    Outcome outcome = analyseCallee(call, operands);
    if (statement.targets.length > 0) {
      Value result =
          outcome != null
              ? outcome.variable(outcome.variables() - 1, call.type)
              : resultOfUnknown(call, operands, before);
      after.values[statement.targets[0]] = result;
    }
    if (outcome == null) {
      forgetWhatCalleesWrite(after);
    }
    return outcome;
  }

  private void forgetWhatCalleesWrite(Store state) {
    for (int i = 0; i < named.size(); i++) {
      if (arms.mod().calleeMayWrite(named.get(i).field)) {
        state.values[program.variables + i] = null;
      }
    }
  }

  private Value resultOfUnknown(Expr call, Value[] operands, Store state) {
    if (call.member.owner().equals("java/lang/Math")
        && (call.type == 'I' || call.type == 'J')
        && operands.length > 0
        && operands[0] instanceof Range a) {
      Range b = operands[operands.length - 1] instanceof Range last ? last : a;
      String name = call.member.name();
      if (name.equals("min")) {
        return new Range(Math.min(a.low(), b.low()), Math.min(a.high(), b.high()));
      } else if (name.equals("max")) {
        return new Range(Math.max(a.low(), b.low()), Math.max(a.high(), b.high()));
      } else if (name.equals("abs") && a.low() > Range.of(call.type).low()) {
        return new Range(Math.max(0, Math.max(a.low(), -a.high())), Math.max(-a.low(), a.high()));
      }
    }
    Value made = ModSets.resultOfLibraryCall(method.owner, call, operands);
    return made != null ? made : state.call(call);
  }

  private @Nullable Outcome analyseCallee(Expr call, Value[] operands) {
    Callees callees = depth < CALL_DEPTH ? Callees.of(method.owner, call, operands) : null;
    Callees.Callee callee = callees == null ? null : callees.only();
    if (callee == null || !isSmallAndPure(callee.method())) {
      return null;
    }
    IntervalAnalysis analysis =
        new IntervalAnalysis(arms, callee.method(), Program.EXIT, depth + 1);
    analysis.nodes.set(0, analysis.program.statements.length);
    analysis.start =
        new Store(analysis, Arrays.copyOf(callee.variables(), analysis.program.variables));
    analysis.flow(0, analysis.start);
    Outcome outcome = analysis.run();
    readsStatics |= analysis.readsStatics;
    return outcome;
  }

  private static boolean isSmallAndPure(TrackedMethod callee) {
    return callee.summary().program().statements.length <= SMALL_CALLEE
        && !callee.contract().hasSource()
        && !callee.makesSecrets
        && ModSets.writesNothing(callee);
  }
}
