package io.ifmon.runtime.frame;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The present values of the reference locals that change inside a {@code try}. An instruction that
 * may throw has no code of its own to hand them over, and by its join they may be gone.
 */
public final class NotedLocals {
  private int[] variables = {};
  private @Nullable Object[] values = {};
  private int[] labels = {};

  public void note(int variable, @Nullable Object value, int label) {
    int at = position(variable);
    if (at < 0) {
      at = variables.length;
      variables = Arrays.copyOf(variables, at + 1);
      values = Arrays.copyOf(values, at + 1);
      labels = Arrays.copyOf(labels, at + 1);
      variables[at] = variable;
    }
    values[at] = value;
    labels[at] = label;
  }

  /** Follows a join that has changed a variable's label. */
  public void relabel(int variable, int label) {
    int at = position(variable);
    if (at >= 0) {
      labels[at] = label;
    }
  }

  private int position(int variable) {
    int at = variables.length - 1;
    while (at >= 0 && variables[at] != variable) {
      at--;
    }
    return at;
  }

  /** Makes them the inputs of a branch that has just been opened, unless it is one of several. */
  public void handOver(Snapshot inputs) {
    if (!inputs.isMerged()) {
      inputs.expect(variables);
      for (int i = 0; i < variables.length; i++) {
        inputs.put(values[i], labels[i]);
      }
    }
  }
}
