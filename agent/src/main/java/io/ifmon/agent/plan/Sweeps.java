package io.ifmon.agent.plan;

import io.ifmon.agent.analysis.Analysis;
import io.ifmon.agent.analysis.Graph;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Loop;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Statement;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the stores that go through a range of an array, one element in each pass of a loop. */
final class Sweeps {
  private Sweeps() {}

  /** The sweeps of those places that have no other store. */
  static Map<Integer, Loop.Sweep> byPlace(
      Analysis analysis, BitSet nodes, Invariants invariants, Map<Integer, Integer> placeAt) {
    Map<Integer, Loop.Sweep> sweeps = new HashMap<>();
    BitSet stored = new BitSet();
    for (Map.Entry<Integer, Integer> use : placeAt.entrySet()) {
      Statement statement = analysis.program.statements[use.getKey()];
      int place = use.getValue();
      if (statement.action == Action.STORE && statement.values[0].op == Op.ELEMENT) {
        Loop.Sweep sweep = stored.get(place) ? null : of(analysis, nodes, invariants, use.getKey());
        stored.set(place);
        if (sweep == null) {
          sweeps.remove(place);
        } else {
          sweeps.put(place, sweep);
        }
      }
    }
    return sweeps;
  }

  /**
   * Null unless the loop counts up to a bound, has no other way out, and always makes the store.
   */
  private static Loop.@Nullable Sweep of(
      Analysis analysis, BitSet nodes, Invariants invariants, int store) {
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
    int[] next = statements[guard].next;
    boolean staysIfLess = condition.operand(1).equals(Expr.TRUE) == nodes.get(next[0]);
    Expr counter = condition.operand(0).operand(staysIfLess ? 0 : 1);
    Expr bound = condition.operand(0).operand(staysIfLess ? 1 : 0);
    Expr index = analysis.expressions().peek(store, 1);
    int step = counter.op == Op.VAR ? onlyIncrement(statements, nodes, counter) : -1;
    if (step < 0 || !invariants.isFixed(bound) || !follows(index, counter, invariants)) {
      return null;
    }
    Graph graph = analysis.graph(false);
    int exit = next[nodes.get(next[0]) ? 1 : 0];
    BitSet untested = graph.reachable(statements[step].next, guard, exit);
    BitSet unstored = graph.reachable(new int[] {nodes.nextSetBit(0)}, store, exit);
    return untested.get(store) || untested.get(step) || unstored.get(step)
        ? null
        : new Loop.Sweep(
            index, counter, staysIfLess ? bound : Expr.of(Op.ADD, 'I', bound, Expr.TRUE));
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

  private static int onlyIncrement(Statement[] statements, BitSet nodes, Expr counter) {
    Expr increased = Expr.of(Op.ADD, 'I', counter, Expr.TRUE);
    int found = -1;
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      Statement statement = statements[node];
      if (statement.targets.length == 1 && statement.targets[0] == counter.index()) {
        if (found >= 0 || !statement.values[0].equals(increased)) {
          return -1;
        }
        found = node;
      }
    }
    return found;
  }

  /** Whether the index is the counter at a fixed offset. */
  private static boolean follows(Expr index, Expr counter, Invariants invariants) {
    if (index.op != Op.ADD && index.op != Op.SUB) {
      return index.equals(counter);
    }
    Expr left = index.operand(0);
    Expr right = index.operand(1);
    return invariants.isFixed(right)
        ? follows(left, counter, invariants)
        : index.op == Op.ADD && invariants.isFixed(left) && follows(right, counter, invariants);
  }
}
