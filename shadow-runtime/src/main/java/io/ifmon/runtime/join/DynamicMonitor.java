package io.ifmon.runtime.join;

import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.mod.ModSet;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The paper's purely dynamic monitor: nothing survives a secret join. */
final class DynamicMonitor implements Monitor {
  static final Monitor INSTANCE = new DynamicMonitor();

  private DynamicMonitor() {}

  @Override
  public int variable(
      OtherArms arms, int variable, char type, long bits, @Nullable Object reference, int label) {
    return Labels.join(Labels.join(label, arms.branch.lowered(variable)), arms.branch.label);
  }

  @Override
  public boolean keepsFormulasOver(OtherArms arms, BitSet variables) {
    return false;
  }

  @Override
  public ModSet heap(OtherArms arms) {
    // Mod still says what may be thrown, and which classes a minor run has initialised.
    return arms.mod().andEverything();
  }
}
