package io.ifmon.runtime.join;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.BranchSite;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.frame.Catching;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.OpenBranch;
import io.ifmon.runtime.interval.IntervalAnalysis;
import io.ifmon.runtime.interval.Outcome;
import io.ifmon.runtime.interval.Recollection;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.mod.ModSets;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.MethodSummary;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Region;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arms of an open branch that the major run did not take, and what is known of them. */
public final class OtherArms {
  public final Frame frame;
  public final OpenBranch branch;
  public final TrackedMethod method;
  public final Region region;
  public final List<Arm> arms = new ArrayList<>(2);

  /** Whether the region ends at shared code rather than at the join. */
  public final boolean isPartial;

  private @Nullable ModSet mod;
  private @Nullable Outcome intervals;
  private boolean analysed;

  private OtherArms(Frame frame, OpenBranch branch, Region region, boolean isPartial) {
    this.frame = frame;
    this.branch = branch;
    this.region = region;
    this.isPartial = isPartial;
    method = branch.site().method;
    for (Arm arm : region.arms()) {
      int own = branch.taken == OpenBranch.COMPLETED ? region.arms().get(0).entry() : branch.taken;
      if (arm.entry() != own || branch.isLost()) {
        arms.add(arm);
      }
    }
  }

  public static OtherArms toJoin(Frame frame, OpenBranch branch) {
    NodeSite site = branch.site();
    MethodSummary summary = site.method.summary();
    Region region =
        branch.isPlain() && site instanceof BranchSite jump
            ? jump.region()
            : branch.isLost()
                ? new Region(site.node, Program.EXIT, List.of(summary.whole()))
                : summary.region(site.node, branch.isFar());
    return new OtherArms(frame, branch, region, false);
  }

  public static OtherArms toShared(Frame frame, OpenBranch branch, int shared) {
    NodeSite site = branch.site();
    return new OtherArms(frame, branch, site.method.summary().regionUpTo(site.node, shared), true);
  }

  boolean anyArmAssigns(int variable) {
    for (Arm arm : region.arms()) {
      if (arm.variables().get(variable)) {
        return true;
      }
    }
    return false;
  }

  /** What the minor runs held in a variable at the branch. */
  public Value input(int variable, char type) {
    if (branch.isLost()) {
      return Value.any(type);
    }
    // For an instruction that may throw, the join hands over what has not changed.
    boolean late = branch.isExceptional() && branch.inputs.position(variable) < 0;
    Value value = (late ? frame.scope() : branch.inputs).agreed(variable, type);
    return variable == 0 && value == Ref.UNKNOWN && method.keepsReceiver ? Ref.NOT_NULL : value;
  }

  /** Whether only what holds in any state is worth asking of the arms. */
  boolean isFutile() {
    return frame.context.futility.holds(frame, branch.outerPc);
  }

  /** Mod of the arms, with exact objects where their paths can be evaluated. */
  public ModSet mod() {
    if (mod == null) {
      ModSet general = ModSets.general(method, arms);
      mod =
          general.isTooLarge
                  || isFutile()
                  || (general.writes.isEmpty() && !mayThrowToACatcher(general))
              ? general
              : ModSets.exact(this, null);
    }
    return mod;
  }

  /** As {@link #mod}, without what the interval analysis has ruled out. */
  ModSet modWithin(Outcome outcome) {
    return ModSets.exact(this, outcome);
  }

  /** Whether a handler that is no part of the region may catch what the arms throw. */
  boolean mayThrowPastTheJoin(ModSet found) {
    return mayBeHandledPastTheJoin(found) && (found.caughtLocally || mayEscape(found));
  }

  /** As {@link #mayThrowPastTheJoin}, counting a handler that rethrows to nobody. */
  public boolean mayBeHandledPastTheJoin(ModSet found) {
    return Settings.followsExceptions()
        && found.handledLocally
        && !isPartial
        && !branch.isFar()
        && !branch.isLost()
        && method.summary().farJoin(region.branch()) != region.join();
  }

  boolean mayEscape(ModSet found) {
    return found.thrown != 0 && Settings.followsExceptions() && Catching.above(frame, found.thrown);
  }

  public boolean mayThrowToACatcher(ModSet found) {
    return mayThrowPastTheJoin(found) || mayEscape(found);
  }

  /** The interval analysis of the arms, or null if it gave up. */
  @Nullable Outcome intervals() {
    if (!analysed) {
      analysed = true;
      Recollection last =
          Recollection.isPossible(frame, branch)
              ? ((BranchSite) branch.site()).way(branch.taken).recollection
              : null;
      intervals = last == null ? null : last.recall(branch.inputs);
      intervals =
          intervals != null || branch.isLost() || isFutile()
              ? intervals
              : IntervalAnalysis.of(this);
    }
    return intervals;
  }
}
