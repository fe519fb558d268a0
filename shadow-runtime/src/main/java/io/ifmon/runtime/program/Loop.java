package io.ifmon.runtime.program;

import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * A loop that only computes on numbers and reads and writes the heap. It makes no object, stores no
 * reference, runs no tracked code and lies under no handler.
 *
 * @param nodes those that lie on a way from the head back to it
 * @param inputs the locals that it uses and that are live at the head
 * @param places the fields, elements and lengths that it uses. A holder is a path that the loop
 *     cannot change, or else unknown; the elements of one array are one place.
 * @param placeAt the number of the place that a node uses
 * @param results for each node that it may leave to, the inputs that it assigns and that are live
 */
@SuppressWarnings("ArrayRecordComponent") // Snapshots take an array, and loops are never compared.
public record Loop(
    int head,
    BitSet nodes,
    int[] inputs,
    List<Expr> places,
    Map<Integer, Integer> placeAt,
    Map<Integer, BitSet> results) {
  /** Inputs and places together, so that each has a bit and one is left for the pc. */
  public static final int MOST_LOCATIONS = Long.SIZE - 1;
}
