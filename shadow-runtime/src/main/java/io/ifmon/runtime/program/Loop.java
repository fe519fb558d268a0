package io.ifmon.runtime.program;

import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * A loop that only computes on numbers and reads and writes the heap. It makes no object, stores no
 * reference, runs no tracked code and lies under no handler.
 *
 * @param nodes those that lie on a way from the head back to it
 * @param assigned the variables that those assign
 * @param inputs the locals that it uses and that are live at the head
 * @param places the fields, elements and lengths that it uses. A holder is a path that the loop
 *     cannot change, or else unknown; the elements of one array are one place.
 * @param placeAt the number of the place that a node uses
 * @param sweeps by place, the one range that an array is written in, or else all that it is read in
 * @param partial by node, the calls that may throw, each with just the operands that decide it
 * @param results for each node that it may leave to, the inputs that it assigns and that are live
 */
@SuppressWarnings("ArrayRecordComponent") // Snapshots take an array, and loops are never compared.
public record Loop(
    int head,
    BitSet nodes,
    BitSet assigned,
    int[] inputs,
    List<Expr> places,
    Map<Integer, Integer> placeAt,
    Map<Integer, List<Sweep>> sweeps,
    Map<Integer, Expr> partial,
    Map<Integer, BitSet> results) {
  /** From the head, the loop goes through so many elements as the counter is short of the end. */
  public record Sweep(Expr index, Expr counter, Expr end, boolean descends) {}

  /** Inputs and places together, so that each has a bit and one is left for the pc. */
  public static final int MOST_LOCATIONS = Long.SIZE - 1;

  /** What the statement at this node may throw, as a set of {@link Thrown}. */
  public long checks(int node, Statement statement) {
    return partial.containsKey(node) ? Thrown.UNCHECKED : statement.checks();
  }
}
