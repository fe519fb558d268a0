package io.ifmon.runtime.hot;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.BranchSite;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.join.Exceptions;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.mod.ModSets;
import io.ifmon.runtime.program.Arm;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Leave to take an arm without opening its branch. The arm writes nothing and has no annotation, so
 * it has no use for the pc, and comparing values has proved useless. Rewritten code then keeps the
 * guard's label in a local, and adds it at the join to the variables that the arms assign.
 */
public final class Bypass {
  private final int version;

  /** What the other arms write, all of it in the object that the code hands over. */
  private final @Nullable Spot spot;

  private final Spot[] more;

  /** What any arm may throw, and whether the taken one may. */
  private final long thrown;

  private final boolean takenArmThrows;
  private final boolean isFree;

  private Bypass(int version, Spot[] spots, long others, long own) {
    this.version = version;
    spot = spots.length == 0 ? null : spots[0];
    more = Arrays.stream(spots).skip(1).toArray(Spot[]::new);
    thrown = others | own;
    takenArmThrows = own != 0;
    isFree = spots.length == 0 && thrown == 0;
  }

  /** Null if the way does not qualify. The inputs are those of a join that is typical of it. */
  static @Nullable Bypass of(BranchSite site, int taken, Plan plan, Snapshot inputs) {
    int[] raised = site.raisedIfBypassed;
    List<Arm> all = site.region().arms();
    List<Arm> own = all.stream().filter(arm -> arm.entry() == taken).toList();
    ModSet mod = ModSets.general(site.method, own);
    Spot[] spots = plan.estimate.spotsIn(Arrays.binarySearch(site.inputs, site.root));
    if (raised == null
        || spots == null
        || !mod.writes.isEmpty()
        || ModSets.general(site.method, all).handledLocally) {
      return null;
    }
    ClosedForm form = new ClosedForm(Terms.at(site, mod), own, site.join, plan.assigned);
    boolean valuesMayHelp =
        Arrays.stream(raised)
            .anyMatch(
                variable -> form.mayMatch(plan.form, variable, site.guardVariables(), inputs));
    return (valuesMayHelp && site.comparesValues()) || !ModSets.ignoresThePc(site.method, own)
        ? null
        : new Bypass(
            plan.version, spots, plan.thrown, Settings.followsExceptions() ? mod.thrown : 0);
  }

  /** Whether the join would now do nothing but add the label to variables. */
  public boolean admits(int label, @Nullable Object root, int reference, @Nullable Frame frame) {
    return version == TrackedClasses.versionSeen()
        && (isFree || isAllowedFor(label, root, reference, Frame.of(frame)));
  }

  private boolean haveThroughout(@Nullable Object root, int label, Frame frame) {
    for (Spot other : more) {
      if (!other.hasThroughout(root, label, frame)) {
        return false;
      }
    }
    return true;
  }

  private boolean isAllowedFor(int label, @Nullable Object root, int reference, Frame frame) {
    if (spot != null
        && ((reference & Labels.CHOSEN) != 0
            || !spot.hasThroughout(root, label, frame)
            || (more.length > 0 && !haveThroughout(root, label, frame)))) {
      return false;
    }
    if (thrown != 0 && Exceptions.wouldAddAnEscape(frame, label, thrown)) {
      return false;
    }
    if (takenArmThrows) {
      frame.bypassed = Labels.join(frame.bypassed, label);
    }
    return true;
  }
}
