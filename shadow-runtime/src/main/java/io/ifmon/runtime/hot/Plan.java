package io.ifmon.runtime.hot;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.BranchSite;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.join.OtherArms;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.mod.ModSets;
import io.ifmon.runtime.program.Arm;
import java.util.BitSet;
import java.util.List;

/** What is worked out once about a {@link Way}. It holds until another class is tracked. */
final class Plan {
  final int version = TrackedClasses.version();

  /** Mod for variables. */
  final BitSet assigned = new BitSet();

  final ClosedForm form;
  final Estimate estimate;

  /** Whether a join does no more to the heap and to control than the estimate allows for. */
  final boolean isComplete;

  final boolean writes;
  final long thrown;

  /** Whether the way has its {@link Bypass}, or can have none. */
  boolean isJudged;

  Plan(BranchSite site, OtherArms others) {
    List<Arm> all = others.region.arms();
    all.forEach(arm -> assigned.or(arm.variables()));
    ModSet general = ModSets.general(site.method, others.arms);
    Terms terms = Terms.at(site, general);
    form = new ClosedForm(terms, others.arms, others.region.join(), assigned);
    estimate = new Estimate(new Survey(terms, others.arms, form, general));
    isJudged = site.raisedIfBypassed == null;
    writes = !general.writes.isEmpty();
    thrown = Settings.followsExceptions() ? general.thrown : 0;
    isComplete =
        !others.mayBeHandledPastTheJoin(general)
            && !(Settings.get().strict() && ModSets.general(site.method, all).annotated != null);
  }

  boolean isCurrent() {
    return version == TrackedClasses.versionSeen();
  }
}
