package io.ifmon.runtime.interval;

import io.ifmon.runtime.value.Value;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an interval analysis found.
 *
 * @param atJoin the variables and then the named fields, or null if no run gets there; an entry is
 *     null if nothing is known of it
 * @param variables how many variables the program has
 * @param feasible the nodes that some run may execute
 * @param failing the nodes where a check or a callee may throw
 * @param assigned the variables that the feasible nodes assign
 */
@SuppressWarnings("ArrayRecordComponent") // Outcomes are never compared.
public record Outcome(
    @Nullable Value @Nullable [] atJoin,
    int variables,
    BitSet feasible,
    BitSet failing,
    BitSet assigned) {
  public boolean reachesJoin() {
    return atJoin != null;
  }

  /** The variable's value at the join, or null if no run gets there. */
  public @Nullable Value variable(int index, char type) {
    return atJoin == null ? null : Objects.requireNonNullElse(atJoin[index], Value.any(type));
  }

  public @Nullable Value named(int index) {
    return atJoin == null ? null : atJoin[variables + index];
  }
}
