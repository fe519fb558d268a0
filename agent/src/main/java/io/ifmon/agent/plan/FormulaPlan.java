package io.ifmon.agent.plan;

import io.ifmon.agent.analysis.Analysis;
import io.ifmon.agent.analysis.Graph;
import io.ifmon.agent.analysis.Guard;
import io.ifmon.agent.analysis.Liveness;
import io.ifmon.agent.bytecode.Parameters;
import io.ifmon.agent.formula.Formula;
import io.ifmon.agent.summary.Summary;
import io.ifmon.runtime.code.FormulaSite;
import io.ifmon.runtime.formula.FormulaSet;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Statement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** Which formulas one method's Δ can hold, and where the method learns and uses them. */
public final class FormulaPlan {
  private final Analysis analysis;
  private final Set<Expr> keys = new LinkedHashSet<>();
  private final Map<Integer, Formula> inCode = new HashMap<>();
  private final Map<Integer, List<Expr>> facts = new HashMap<>();
  private final Map<Integer, List<Expr>> compoundGuards = new HashMap<>();

  /** The jumps that only compute an operand of an assumption or assertion. */
  public final BitSet insideFormulas = new BitSet();

  /** The variables that any formula mentions, whose labels learning one may lower. */
  public final BitSet variables = new BitSet();

  /** The nodes at which leaving a loop may make a variable agree. */
  public final BitSet equatedAfterLoops = new BitSet();

  public final boolean isAnnotated;
  public final FormulaSet set;

  public FormulaPlan(
      Summary summary, Declarations.Formulas declared, Liveness liveness, boolean followsBranches) {
    analysis = summary.analysis;
    Statement[] statements = analysis.program.statements;
    for (List<Formula> formulas :
        List.of(declared.assumed(), declared.assertedOnEntry(), declared.assertedOnExit())) {
      for (Formula formula : formulas) {
        add(formula);
      }
    }
    boolean jumps = false;
    for (int node = 0; node < statements.length; node++) {
      jumps |= statements[node].action == Action.IF;
      if (statements[node].action == Action.ASSUME || statements[node].action == Action.ASSERT) {
        Formula formula = Formula.recovered(analysis, node);
        inCode.put(node, formula);
        add(formula);
        markOperands(node);
      }
    }
    isAnnotated = !inCode.isEmpty() || !declared.isEmpty();
    if (jumps && followsBranches) {
      addGuards(summary, liveness);
    }
    set = keys.isEmpty() ? FormulaSet.EMPTY : new FormulaSet(new ArrayList<>(keys), booleans());
  }

  /** The formula of the call of {@code Flow} at this node. */
  public Formula at(int node) {
    return Objects.requireNonNull(inCode.get(node));
  }

  /** The conditions that hold in every run that is at this node in step with the major run. */
  public List<Expr> factsAt(int node) {
    return facts.isEmpty() ? List.of() : facts.getOrDefault(node, List.of());
  }

  /** The compound conditions that the jump at this node helps to test. */
  public List<Expr> guardsAround(int node) {
    return compoundGuards.getOrDefault(node, List.of());
  }

  private void add(Formula formula) {
    formula.expression().freeVariables(variables);
    formula.condition().freeVariables(variables);
    if (formula.form() == FormulaSite.Form.AGREE_IF || formula.expression().type == 'L') {
      addKey(Expr.of(Op.IMPLIES, 'I', formula.condition(), formula.expression()));
      addWithParts(formula.condition());
    }
    addWithParts(formula.expression());
  }

  /** Adds an expression with all that may follow from agreement on it. */
  private void addWithParts(Expr e) {
    addKey(e);
    if (e.op == Op.CONVERT && e.type == 'J') {
      addKey(e.operand(0));
    } else if (e.op == Op.IF && Conditions.isCondition(e)) {
      addKey(Conditions.first(e));
      if (e.operand(0).op == Op.EQ && e.operand(0).operand(0).type != 'L') {
        addKey(e.operand(0).operand(0));
        addKey(e.operand(0).operand(1));
      }
      addWithParts(e.operand(1));
      addWithParts(e.operand(2));
    }
  }

  private void addKey(Expr e) {
    if (e.op.compareTo(Op.UNKNOWN) > 0 && e.isRepeatable() && keys.size() < FormulaSet.CAPACITY) {
      keys.add(Conditions.key(e));
    }
  }

  private void markOperands(int call) {
    int base = analysis.code.stacks[call].length - analysis.program.statements[call].values.length;
    for (int node = call; node > 0 && analysis.code.stacks[node].length > base; node--) {
      int head = analysis.expressions().headOf(node);
      if (head >= 0) {
        insideFormulas.set(head, node);
        node = head + 1;
      }
    }
  }

  private void addGuards(Summary summary, Liveness liveness) {
    Graph graph = analysis.graph(false);
    List<Guard> guards = Guard.all(graph, analysis.expressions());
    Map<Expr, Integer> uses = new HashMap<>();
    for (Guard guard : guards) {
      Expr key = Conditions.key(guard.condition());
      uses.put(key, uses.getOrDefault(key, 0) + (keys.contains(key) ? 2 : 1));
    }
    for (Guard guard : guards) {
      Expr condition = guard.condition();
      if (!condition.isRepeatable() || insideFormulas.get(guard.tests().nextSetBit(0))) {
        continue;
      }
      boolean repeated = uses.getOrDefault(Conditions.key(condition), 0) > 1;
      boolean simple = guard.tests().cardinality() == 1 && !condition.readsHeap();
      for (int exit : new int[] {guard.yes(), guard.no()}) {
        Expr fact = exit == guard.yes() ? condition : Conditions.not(condition);
        // Elsewhere a guard matters only if it is an equality, or outlives its branch and is tested
        // again.
        boolean kept =
            isAnnotated
                ? simple || repeated
                : repeated && !condition.readsHeap() && leavesALoop(summary, guard, exit);
        boolean equates = simple && equatesALiveVariable(fact, exit, liveness);
        if ((kept || equates) && guard.owns(exit, graph)) {
          addFact(exit, fact, kept);
          if (equates && leavesALoop(summary, guard, exit)) {
            equatedAfterLoops.set(exit);
          }
        }
      }
    }
    for (Guard guard : guards) {
      if (guard.tests().cardinality() > 1 && keys.contains(Conditions.key(guard.condition()))) {
        addCompound(guard);
      }
    }
  }

  private boolean leavesALoop(Summary summary, Guard guard, int exit) {
    return summary.join(guard.tests().nextSetBit(0)) == exit;
  }

  private static boolean equatesALiveVariable(Expr fact, int node, Liveness liveness) {
    Expr test = fact.operand(0);
    if (test.op != Op.EQ || test.operand(0).type == 'L' || !fact.operand(1).equals(Expr.TRUE)) {
      return false;
    }
    return (test.operand(0).op == Op.VAR && liveness.isLive(test.operand(0).index(), node))
        || (test.operand(1).op == Op.VAR && liveness.isLive(test.operand(1).index(), node));
  }

  private void addFact(int node, Expr fact, boolean kept) {
    if (!facts.containsKey(node)) {
      facts.put(node, new ArrayList<>());
    }
    factsAt(node).add(fact);
    fact.freeVariables(variables);
    if (kept) {
      addWithParts(fact);
    }
  }

  private void addCompound(Guard guard) {
    BitSet tests = guard.tests();
    for (int node = tests.nextSetBit(0); node >= 0; node = tests.nextSetBit(node + 1)) {
      List<Expr> around = new ArrayList<>(guardsAround(node));
      around.add(guard.condition());
      compoundGuards.put(node, around);
    }
    // Runs that agree on the whole may differ on a part, and so take other ways through it.
    for (int node = tests.nextSetBit(0) + 1; node < tests.length(); node++) {
      facts.remove(node);
    }
  }

  /**
   * The parameters that are booleans, and locals whose slot debug information gives to booleans
   * alone.
   */
  private BitSet booleans() {
    MethodNode method = analysis.code.method;
    BitSet booleans = new BitSet();
    BitSet others = new BitSet();
    Type[] parameters = Type.getArgumentTypes(method.desc);
    for (int i = 0; i < parameters.length; i++) {
      (parameters[i].getSort() == Type.BOOLEAN ? booleans : others)
          .set(Parameters.variable(method, i).index());
    }
    for (int i = 0; method.localVariables != null && i < method.localVariables.size(); i++) {
      (method.localVariables.get(i).desc.equals("Z") ? booleans : others)
          .set(method.localVariables.get(i).index);
    }
    booleans.andNot(others);
    return booleans;
  }
}
