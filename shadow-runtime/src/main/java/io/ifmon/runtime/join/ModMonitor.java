package io.ifmon.runtime.join;

import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.mod.ModSet;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The paper's hybrid monitor: what held before the branch survives if no arm may modify it. */
final class ModMonitor implements Monitor {
  static final Monitor INSTANCE = new ModMonitor();

  private ModMonitor() {}

  @Override
  public int variable(
      OtherArms arms, int variable, char type, long bits, @Nullable Object reference, int label) {
    int before = Labels.join(label, arms.branch.lowered(variable));
    return arms.anyArmAssigns(variable) ? Labels.join(before, arms.branch.label) : before;
  }

  @Override
  public boolean keepsFormulasOver(OtherArms arms, BitSet variables) {
    return variables.stream().noneMatch(arms::anyArmAssigns);
  }

  @Override
  public ModSet heap(OtherArms arms) {
    return arms.mod();
  }
}
