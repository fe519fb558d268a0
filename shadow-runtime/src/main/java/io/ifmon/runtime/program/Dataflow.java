package io.ifmon.runtime.program;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The worklist engine. Its clients say what states mean; it alone says how they move. */
public abstract class Dataflow<S> {
  private final Map<Integer, S> states = new HashMap<>();
  private final BitSet waiting = new BitSet();

  /** Passes the state before this node on to its successors, by {@link #flow}. */
  protected abstract void transfer(int node, S before);

  /** An upper bound of both states, which must be {@code known} itself if that already is one. */
  protected abstract S leastUpperBound(int node, S known, S arriving);

  protected final void flow(int node, S state) {
    S known = states.get(node);
    S merged = known == null ? state : leastUpperBound(node, known, state);
    if (merged != known) {
      states.put(node, merged);
      waiting.set(node);
    }
  }

  /** Runs to the fixpoint, and returns false if that takes more steps than the budget. */
  protected final boolean solve(int budget) {
    int left = budget;
    for (int node = waiting.nextSetBit(0); node >= 0; node = waiting.nextSetBit(0)) {
      if (left-- == 0) {
        return false;
      }
      waiting.clear(node);
      transfer(node, Objects.requireNonNull(states.get(node)));
    }
    return true;
  }

  protected final @Nullable S before(int node) {
    return states.get(node);
  }
}
