package io.ifmon.agent.analysis;

import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Handler;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One or more jumps that together test a condition, as {@code a && b} does, and have two exits.
 *
 * @param tests the nodes of the jumps
 * @param yes the node that follows when the condition holds
 */
public record Guard(Expr condition, BitSet tests, int yes, int no) {
  private static final int MOST_TESTS = 8;

  /** Every guard of the method: each single jump, and each run of jumps that forms one. */
  public static List<Guard> all(Graph graph, Expressions expressions) {
    List<Guard> guards = new ArrayList<>();
    for (int first = 0; first < graph.size(); first++) {
      int jumps = 0;
      for (int last = first;
          graph.program.statements[first].action == Action.IF
              && last < graph.size()
              && jumps < MOST_TESTS;
          last++) {
        if (!expressions.isPure(last)) {
          break;
        }
        if (graph.program.statements[last].action == Action.IF) {
          jumps++;
          Guard guard = between(graph, expressions, first, last);
          if (guard != null) {
            guards.add(guard);
          }
        }
      }
    }
    return guards;
  }

  private static @Nullable Guard between(
      Graph graph, Expressions expressions, int first, int last) {
    int yes = graph.successors[last][0];
    int no = last + 1;
    if (yes == no || (yes > first && yes <= last)) {
      return null;
    }
    for (int node = first; node <= last; node++) {
      for (int entry : node == first ? new int[0] : graph.predecessors[node]) {
        if (entry < first || entry >= node) {
          return null;
        }
      }
      for (int exit : graph.successors[node]) {
        boolean leaves = exit <= first || exit > last;
        if (leaves
            && ((exit != yes && exit != no)
                || graph.program.statements[node].action != Action.IF)) {
          return null;
        }
      }
    }
    BitSet tests = new BitSet();
    return new Guard(tree(graph, expressions, first, first, last, tests), tests, yes, no);
  }

  private static Expr tree(
      Graph graph, Expressions expressions, int start, int first, int last, BitSet tests) {
    int node = expressions.skipToTest(start, first, last);
    tests.set(node);
    Expr[] outcomes = new Expr[2];
    for (int i = 0; i < 2; i++) {
      int next = graph.successors[node][i];
      outcomes[i] =
          next > first && next <= last
              ? tree(graph, expressions, next, first, last, tests)
              : next == last + 1 ? Expr.FALSE : Expr.TRUE;
    }
    return Conditions.choose(expressions.guard(node), outcomes[0], outcomes[1]);
  }

  /**
   * Whether control comes to this exit from the guard alone, so that its outcome is known there.
   */
  public boolean owns(int exit, Graph graph) {
    for (int entry : graph.predecessors[exit]) {
      if (!tests.get(entry)) {
        return false;
      }
    }
    for (Handler handler : graph.program.handlers) {
      if (handler.target() == exit) {
        return false;
      }
    }
    return exit != 0;
  }
}
