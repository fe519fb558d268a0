package io.ifmon.agent.plan;

import io.ifmon.agent.analysis.Analysis;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Loop;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the accesses that go through a range of an array, one element in each pass of a loop. */
final class Sweeps {
  private static final Expr MINUS_ONE = Expr.constant('I', -1);

  private final Analysis analysis;
  private final Statement[] statements;
  private final BitSet nodes;
  private final Invariants invariants;

  /** The sweep whose index is the counter itself. */
  private final Loop.Sweep count;

  private final int step;

  /** The nodes that may see the counter after its step and before its test. */
  private final BitSet untested;

  private Sweeps(
      Analysis analysis,
      BitSet nodes,
      Invariants invariants,
      Loop.Sweep count,
      int step,
      int guard) {
    this.analysis = analysis;
    this.nodes = nodes;
    this.invariants = invariants;
    this.count = count;
    this.step = step;
    statements = analysis.program.statements;
    untested = analysis.graph(false).reachable(statements[step].next, guard, Program.EXIT);
  }

  /** The sweeps of each place whose stores, or if it has none whose loads, are all sweeps. */
  static Map<Integer, List<Loop.Sweep>> byPlace(
      Analysis analysis, BitSet nodes, Invariants invariants, Map<Integer, Integer> placeAt) {
    Map<Integer, List<Loop.Sweep>> found = new HashMap<>();
    Sweeps sweeps = placeAt.isEmpty() ? null : of(analysis, nodes, invariants);
    for (int place = 0; sweeps != null && placeAt.containsValue(place); place++) {
      List<Loop.Sweep> all = sweeps.of(place, placeAt);
      if (!all.isEmpty()) {
        found.put(place, all);
      }
    }
    return found;
  }

  /** Null unless the loop counts by ones to a bound, and has no other way out. */
  private static @Nullable Sweeps of(Analysis analysis, BitSet nodes, Invariants invariants) {
    Statement[] statements = analysis.program.statements;
    int guard = onlyWayOut(statements, nodes);
    if (guard < 0 || statements[guard].action != Action.IF) {
      return null;
    }
    Expr condition = statements[guard].values[1];
    if (condition.op != Op.IF
        || condition.operand(0).op != Op.LT
        || condition.operand(1).op != Op.CONST
        || condition.operand(2).op != Op.CONST) {
      return null;
    }
    boolean staysIfLess =
        condition.operand(1).equals(Expr.TRUE) == nodes.get(statements[guard].next[0]);
    // The loop goes on while the lower is less than the upper, or else while it is no greater.
    Expr lower = condition.operand(0).operand(staysIfLess ? 0 : 1);
    Expr upper = condition.operand(0).operand(staysIfLess ? 1 : 0);
    boolean descends = invariants.isFixed(lower);
    Expr counter = descends ? upper : lower;
    Expr bound = descends ? lower : upper;
    Expr stride = descends ? MINUS_ONE : Expr.TRUE;
    int step = counter.op == Op.VAR ? onlyStep(statements, nodes, counter, stride) : -1;
    if (step < 0 || !invariants.isFixed(bound)) {
      return null;
    }
    Expr end = staysIfLess ? bound : Expr.of(Op.ADD, 'I', bound, stride);
    Sweeps sweeps =
        new Sweeps(
            analysis,
            nodes,
            invariants,
            new Loop.Sweep(counter, counter, end, descends),
            step,
            guard);
    return sweeps.untested.get(step) ? null : sweeps;
  }

  private List<Loop.Sweep> of(int place, Map<Integer, Integer> placeAt) {
    BitSet stores = new BitSet();
    BitSet loads = new BitSet();
    for (Map.Entry<Integer, Integer> use : placeAt.entrySet()) {
      Statement statement = statements[use.getKey()];
      if (use.getValue() == place && statement.values[0].op == Op.ELEMENT) {
        (statement.action == Action.STORE ? stores : loads).set(use.getKey());
      }
    }
    if (stores.isEmpty()) {
      return at(loads, 0);
    }
    List<Loop.Sweep> sweeps = at(stores, 1);
    return sweeps.size() == 1 && precedeEveryStep(stores) ? sweeps : List.of();
  }

  /** The distinct sweeps of these nodes, whose indexes lie so deep in the stack; or none at all. */
  private List<Loop.Sweep> at(BitSet accesses, int depth) {
    List<Loop.Sweep> sweeps = new ArrayList<>();
    List<Expr> indexes = new ArrayList<>();
    for (int node = accesses.nextSetBit(0); node >= 0; node = accesses.nextSetBit(node + 1)) {
      Expr index = analysis.expressions().peek(node, depth);
      if (untested.get(node) || !follows(index)) {
        return List.of();
      } else if (!indexes.contains(index)) {
        indexes.add(index);
        sweeps.add(new Loop.Sweep(index, count.counter(), count.end(), count.descends()));
      }
    }
    return sweeps;
  }

  private boolean precedeEveryStep(BitSet stores) {
    BitSet barred = new BitSet();
    barred.set(0, statements.length);
    barred.andNot(nodes);
    barred.or(stores);
    return !analysis.graph(false).reachable(new int[] {nodes.nextSetBit(0)}, barred).get(step);
  }

  private static int onlyWayOut(Statement[] statements, BitSet nodes) {
    int found = -1;
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      for (int next : statements[node].next) {
        if (!nodes.get(next) && found >= 0) {
          return -1;
        }
        found = nodes.get(next) ? found : node;
      }
    }
    return found;
  }

  private static int onlyStep(Statement[] statements, BitSet nodes, Expr counter, Expr stride) {
    Expr stepped = Expr.of(Op.ADD, 'I', counter, stride);
    int found = -1;
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      Statement statement = statements[node];
      if (statement.targets.length == 1 && statement.targets[0] == counter.index()) {
        if (found >= 0 || !statement.values[0].equals(stepped)) {
          return -1;
        }
        found = node;
      }
    }
    return found;
  }

  /** Whether the index is the counter at a fixed offset. */
  private boolean follows(Expr index) {
    if (index.op != Op.ADD && index.op != Op.SUB) {
      return index.equals(count.counter());
    }
    Expr left = index.operand(0);
    Expr right = index.operand(1);
    return invariants.isFixed(right)
        ? follows(left)
        : index.op == Op.ADD && invariants.isFixed(left) && follows(right);
  }
}
