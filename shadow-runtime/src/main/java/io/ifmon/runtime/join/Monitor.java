package io.ifmon.runtime.join;

import io.ifmon.runtime.code.BranchSite;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.frame.NamedField;
import io.ifmon.runtime.frame.OpenBranch;
import io.ifmon.runtime.mod.ModSet;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One answer to "what survives this join". */
public interface Monitor {
  static Monitor of(OpenBranch branch) {
    NodeSite site = branch.site();
    return switch (site.method.mode) {
      // A branch that only computes a formula's operand is part of the formula, and the tests of
      // a compound guard share an arm without having joined.
      case DYNAMIC ->
          branch.isAtSharedCode() || (site instanceof BranchSite jump && jump.inFormula)
              ? ModMonitor.INSTANCE
              : DynamicMonitor.INSTANCE;
      case MOD -> ModMonitor.INSTANCE;
      case INTERVAL -> IntervalMonitor.INSTANCE;
    };
  }

  /** The label after the join of a variable that the taken arm left with this value and label. */
  int variable(
      OtherArms arms, int variable, char type, long bits, @Nullable Object reference, int label);

  /** Whether a formula over these variables survives, given that it held before the branch. */
  boolean keepsFormulasOver(OtherArms arms, BitSet variables);

  /** What the other arms may have done to the heap, and may have thrown. */
  ModSet heap(OtherArms arms);

  /** The directly named fields that agree, whatever {@link #heap} and their labels say. */
  default List<NamedField> restored(OtherArms arms) {
    return List.of();
  }

  /** Whether no minor run can have come to the join by another arm, so that all of Δ survives. */
  default boolean isAlone(OtherArms arms) {
    return false;
  }
}
