package io.ifmon.runtime.interval;

import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.OpenBranch;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.join.OtherArms;
import io.ifmon.runtime.label.Labels;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The last interval analysis of a branch's other arms, with the inputs that it depended on. A
 * secret branch in a hot loop mostly asks the same question again.
 */
public final class Recollection {
  private final int version = TrackedClasses.version();
  private final int[] positions;
  private final long[] bits;

  /** Which of those inputs were known. */
  private final long known;

  private final Outcome outcome;

  private Recollection(int[] positions, Snapshot inputs, Outcome outcome) {
    this.positions = positions;
    this.outcome = outcome;
    bits = new long[positions.length];
    long mask = 0;
    for (int i = 0; i < positions.length; i++) {
      bits[i] = inputs.bitsAt(positions[i]);
      mask |= isKnown(inputs, positions[i]) ? 1L << i : 0;
    }
    known = mask;
  }

  /** Whether the analysis starts from nothing but the branch's own inputs. */
  public static boolean isPossible(Frame frame, OpenBranch branch) {
    return branch.isPlain()
        && branch.formulas() == null
        && frame.branch(frame.open - 1) == branch
        && frame.joining != Frame.AT_SHARED_CODE;
  }

  /** Null if an input that the analysis may have used is an object. */
  static @Nullable Recollection of(OtherArms arms, BitSet used, Outcome outcome) {
    Snapshot inputs = arms.branch.inputs;
    int[] positions = new int[used.cardinality()];
    int count = 0;
    for (int variable = used.nextSetBit(0);
        variable >= 0;
        variable = used.nextSetBit(variable + 1)) {
      int at = inputs.position(variable);
      if (at >= 0 && inputs.typeAt(at) == 'L' && isKnown(inputs, at)) {
        return null;
      } else if (at >= 0) {
        positions[count++] = at;
      }
    }
    return new Recollection(Arrays.copyOf(positions, count), inputs, outcome);
  }

  private static boolean isKnown(Snapshot inputs, int at) {
    return inputs.typeAt(at) == 'L'
        ? (inputs.labelAt(at) & Labels.CHOSEN) != Labels.CHOSEN
        : inputs.labelAt(at) == 0;
  }

  /** The outcome, if it holds for these inputs too. */
  public @Nullable Outcome recall(Snapshot inputs) {
    for (int i = 0; i < positions.length; i++) {
      boolean wasKnown = (known >>> i & 1) != 0;
      if (isKnown(inputs, positions[i]) != wasKnown
          || (wasKnown && inputs.bitsAt(positions[i]) != bits[i])) {
        return null;
      }
    }
    return version == TrackedClasses.version() ? outcome : null;
  }
}
