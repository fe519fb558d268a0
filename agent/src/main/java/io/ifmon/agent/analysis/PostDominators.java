package io.ifmon.agent.analysis;

import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Program;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;

/**
 * Finds each node's immediate post-dominator, by Cooper, Harvey and Kennedy's iteration.
 *
 * <p>A path that cannot return does not delay a join, since a run that takes it never arrives. So
 * the nodes are taken in layers, and edges into a later layer are ignored: first those that can
 * return, then those that can only throw, then each endless loop, which ends at its head.
 */
final class PostDominators {
  private static final int UNKNOWN = -2;

  private final Graph graph;
  private final int[] joins;
  private final int[] layer;

  /** Each node's place in a postorder of the reversed graph. The exit comes after all. */
  private final int[] rank;

  private final int[] byRank;
  private int ranked;
  private int layers;

  private PostDominators(Graph graph) {
    this.graph = graph;
    joins = new int[graph.size()];
    layer = new int[graph.size()];
    rank = new int[graph.size()];
    byRank = new int[graph.size()];
    Arrays.fill(joins, UNKNOWN);
  }

  static int[] of(Graph graph) {
    PostDominators analysis = new PostDominators(graph);
    BitSet returns = new BitSet();
    BitSet deadEnds = new BitSet();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.successors[node].length == 0) {
        (graph.program.statements[node].action == Action.RETURN ? returns : deadEnds).set(node);
      }
    }
    analysis.addLayer(returns);
    analysis.addLayer(deadEnds);
    for (int node = graph.size() - 1; node >= 0; node--) {
      for (int head : graph.successors[node]) {
        if (head <= node && analysis.layer[head] == 0) {
          BitSet end = new BitSet();
          end.set(head);
          analysis.addLayer(end);
        }
      }
    }
    return analysis.joins;
  }

  private void addLayer(BitSet ends) {
    layers++;
    int first = ranked;
    for (int end = ends.nextSetBit(0); end >= 0; end = ends.nextSetBit(end + 1)) {
      rankFrom(end);
      joins[end] = Program.EXIT;
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = ranked - 1; i >= first; i--) {
        int node = byRank[i];
        int join = ends.get(node) ? Program.EXIT : commonSuccessor(node);
        changed |= join != joins[node];
        joins[node] = join;
      }
    }
  }

  private void rankFrom(int end) {
    Deque<int[]> path = new ArrayDeque<>();
    layer[end] = layers;
    path.push(new int[] {end, 0});
    while (!path.isEmpty()) {
      int[] top = path.element();
      int[] before = graph.predecessors[top[0]];
      if (top[1] == before.length) {
        rank[top[0]] = ranked;
        byRank[ranked++] = path.pop()[0];
      } else if (layer[before[top[1]++]] == 0) {
        layer[before[top[1] - 1]] = layers;
        path.push(new int[] {before[top[1] - 1], 0});
      }
    }
  }

  private int commonSuccessor(int node) {
    int common = UNKNOWN;
    for (int successor : graph.successors[node]) {
      if (layer[successor] == layers && joins[successor] != UNKNOWN) {
        common = common == UNKNOWN ? successor : meet(common, successor);
      }
    }
    return common;
  }

  private int meet(int first, int second) {
    int a = first;
    int b = second;
    while (a != b && a != Program.EXIT && b != Program.EXIT) {
      if (rank[a] < rank[b]) {
        a = joins[a];
      } else {
        b = joins[b];
      }
    }
    return a == b ? a : Program.EXIT;
  }
}
