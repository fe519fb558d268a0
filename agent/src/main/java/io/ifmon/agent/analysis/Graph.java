package io.ifmon.agent.analysis;

import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Program;
import java.util.Arrays;
import java.util.BitSet;

/** A program's control-flow graph, with or without the edges to its handlers. */
public final class Graph {
  public final Program program;
  public final int[][] successors;
  public final int[][] predecessors;

  public Graph(Program program, boolean withHandlers) {
    this.program = program;
    int size = program.statements.length;
    successors = new int[size][];
    int[] counts = new int[size];
    for (int node = 0; node < size; node++) {
      int[] next = program.statements[node].next;
      int[] catchers = withHandlers ? program.catchers(node) : null;
      if (catchers != null && catchers.length > 0) {
        next = Arrays.copyOf(next, next.length + catchers.length);
        System.arraycopy(catchers, 0, next, next.length - catchers.length, catchers.length);
      }
      successors[node] = next;
      for (int successor : next) {
        counts[successor]++;
      }
    }
    predecessors = new int[size][];
    for (int node = 0; node < size; node++) {
      predecessors[node] = new int[counts[node]];
    }
    for (int node = 0; node < size; node++) {
      for (int successor : successors[node]) {
        predecessors[successor][--counts[successor]] = node;
      }
    }
  }

  public int size() {
    return successors.length;
  }

  /** The nodes that these can reach without passing either stop. */
  public BitSet reachable(int[] starts, int stop, int otherStop) {
    BitSet barred = new BitSet();
    for (int node : new int[] {stop, otherStop}) {
      if (node >= 0) {
        barred.set(node);
      }
    }
    return reachable(starts, barred);
  }

  /** The nodes that these can reach without passing any that is barred. */
  public BitSet reachable(int[] starts, BitSet barred) {
    BitSet reached = search(successors, starts, (BitSet) barred.clone());
    reached.andNot(barred);
    return reached;
  }

  /** Those of the nodes from which the join can be reached by way of these nodes alone. */
  public BitSet leadingTo(int join, BitSet nodes) {
    BitSet outside = new BitSet();
    outside.set(0, size());
    outside.andNot(nodes);
    BitSet reached =
        search(
            predecessors,
            join == Program.EXIT ? nodesThat(Action.RETURN, nodes) : predecessors[join],
            outside);
    reached.and(nodes);
    return reached;
  }

  int[] nodesThat(Action action, BitSet among) {
    int[] found = new int[among.cardinality()];
    int count = 0;
    for (int node = among.nextSetBit(0); node >= 0; node = among.nextSetBit(node + 1)) {
      if (program.statements[node].action == action) {
        found[count++] = node;
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** Adds to the seen nodes all that can be reached along these edges from the unseen starts. */
  private static BitSet search(int[][] edges, int[] starts, BitSet seen) {
    int[] waiting = new int[16];
    int count = 0;
    for (int[] next = starts; ; next = edges[waiting[--count]]) {
      for (int node : next) {
        if (!seen.get(node)) {
          seen.set(node);
          waiting = count == waiting.length ? Arrays.copyOf(waiting, 2 * count) : waiting;
          waiting[count++] = node;
        }
      }
      if (count == 0) {
        return seen;
      }
    }
  }

  /**
   * The variables that these nodes assign, the exception that a handler among them gets included.
   */
  public BitSet assignedBy(BitSet nodes) {
    BitSet variables = new BitSet();
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      for (int target : program.statements[node].targets) {
        variables.set(target);
      }
      if (successors[node] != program.statements[node].next) {
        variables.set(program.locals);
      }
    }
    return variables;
  }
}
