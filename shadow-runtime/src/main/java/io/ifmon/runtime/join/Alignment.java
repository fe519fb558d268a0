package io.ifmon.runtime.join;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.BranchSite;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.Site;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.OpenBranch;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.mod.ModSets;
import io.ifmon.runtime.program.Arm;
import java.util.List;
import java.util.Objects;

/** What open secret branches mean for an annotation. */
public final class Alignment {
  private Alignment() {}

  /** The alternative monitor's rule for the taken arm: no annotation runs under a secret branch. */
  public static void checkTakenArm(Frame frame, Site annotation, String text) {
    if (frame.pc != 0 && Settings.get().strict()) {
      Faults.raise(Fault.Type.ALIGNMENT, annotation, text + " under a secret branch", frame.pc, 0);
    }
  }

  /**
   * The alternative monitor's rule at the join: no arm has an annotation, even one that is dead.
   */
  static void checkArms(NodeSite branch, OtherArms arms, int label) {
    TrackedMethod annotated = ModSets.general(arms.method, arms.region.arms()).annotated;
    if (annotated != null) {
      Faults.raise(
          Fault.Type.ALIGNMENT,
          branch,
          "a secret branch with an annotation or output in an arm, in " + annotated,
          label,
          0);
    }
  }

  /**
   * The label of whether a minor run comes to this assertion out of step with the major run, and so
   * in a state of which Δ says nothing.
   */
  public static int outOfStep(Frame frame, NodeSite assertion) {
    if (frame.pc == 0) {
      return 0;
    }
    int label = 0;
    for (int depth = frame.depth; depth >= 0; depth--) {
      Frame holder = frame.context.frame(depth);
      for (int i = 0; i < holder.open; i++) {
        OpenBranch branch = holder.branch(i);
        if (!Labels.covers(label, branch.label)
            && reaches(OtherArms.toJoin(holder, branch), frame, assertion)) {
          label = Labels.join(label, branch.label);
        }
      }
    }
    int escaped = 0;
    for (Frame callee = frame; !callee.isRoot(); callee = callee.caller) {
      Frame caller = callee.caller;
      escaped = Labels.join(escaped, callee.escape);
      boolean direct = callee.entry == null || callee.entry.isDirect;
      if (!direct) {
        // Library code may call the method again, with other arguments or in another order.
        label =
            Labels.join(label, Labels.join(escaped, Objects.requireNonNull(callee.entry).control));
      } else if (escaped != 0
          && Sites.get(caller.site) instanceof NodeSite call
          && call.covered
          && handlersReach(call, assertion)) {
        label = Labels.join(label, escaped);
      }
      label = Labels.join(label, caller.dispatch);
    }
    return label;
  }

  private static boolean reaches(OtherArms others, Frame frame, NodeSite assertion) {
    OpenBranch branch = others.branch;
    boolean joinedOnTheWay =
        branch.depth == frame.depth
            && !branch.isFar()
            && !branch.isLost()
            && branch.site() instanceof BranchSite site
            && site.joinsSharedCode;
    for (Arm arm : others.arms) {
      if (!joinedOnTheWay && others.method == assertion.method && arm.nodes().get(assertion.node)) {
        return true;
      }
    }
    ModSet general = ModSets.general(others.method, others.arms);
    return general.callsAnything || general.asserting.contains(assertion.method);
  }

  private static boolean handlersReach(NodeSite call, NodeSite assertion) {
    List<Arm> arms = call.method.summary().region(call.node, true).arms();
    ModSet general = ModSets.general(call.method, arms.subList(1, arms.size()));
    return general.callsAnything || general.asserting.contains(assertion.method);
  }
}
