package io.ifmon.runtime.hot;

import io.ifmon.Mode;
import io.ifmon.runtime.code.BranchSite;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.OpenBranch;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.host.Mishaps;
import io.ifmon.runtime.interval.Recollection;
import io.ifmon.runtime.join.Exceptions;
import io.ifmon.runtime.join.OtherArms;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.mod.ModSet;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * One arm of one branch, as taken under a secret again and again. Its joins use closed forms, which
 * are always sound. Where those lose something the full analysis runs too, for as long as it helps.
 */
public final class Way {
  /** From {@link #variable}: only the full analysis can tell. */
  public static final int UNDECIDED = -1;

  /** How many questions it takes to be worth a plan. */
  private static final int WARM = Patience.isNone() ? 0 : 8;

  public final int taken;
  public @Nullable Recollection recollection;
  public @Nullable Bypass bypass;

  private final BranchSite site;
  private final boolean comparesValues;
  private final Patience variables = new Patience();
  private final Patience named = new Patience();
  private final Patience unnamed = new Patience();
  private final Patience throwing = new Patience();

  /** Runs out when no comparison of values has helped for long, even a closed form's. */
  private final Patience comparing = new Patience();

  private @Nullable Plan plan;
  private int unplanned;
  private int fullJoins;

  public Way(BranchSite site, int taken) {
    this.site = site;
    this.taken = taken;
    comparesValues = site.comparesValues();
  }

  /** Whether there is a plan for this join, which the other methods need. */
  public boolean isPlanned(Frame frame, OpenBranch branch) {
    Plan known = plan;
    return (known != null && known.isCurrent()) || plan(frame, branch);
  }

  @DontInline
  private boolean plan(Frame frame, OpenBranch branch) {
    if (site.method.mode == Mode.DYNAMIC || ++unplanned <= WARM) {
      return false;
    }
    unplanned = 0;
    try {
      plan = new Plan(site, OtherArms.toJoin(frame, branch));
      return true;
    } catch (RuntimeException | LinkageError failure) {
      Mishaps.report(failure, site);
      unplanned = Integer.MIN_VALUE;
      return false;
    }
  }

  /** A variable's label after the join, or {@link #UNDECIDED}. */
  public int variable(
      OpenBranch branch, int variable, char type, long bits, @Nullable Object major, int label) {
    int closed = closedForm(branch, variable, type, bits, major, label);
    if (closed == label && plan != null && plan.assigned.get(variable)) {
      comparing.learn(true);
    }
    return closed == label || !comparesValues || variables.isSpent() ? closed : UNDECIDED;
  }

  private int closedForm(
      OpenBranch branch, int variable, char type, long bits, @Nullable Object major, int label) {
    Plan known = plan;
    if (known == null) {
      return UNDECIDED;
    } else if (!known.assigned.get(variable)) {
      return label;
    }
    int flags =
        comparesValues
            ? known.form.differences(branch.inputs, variable, type, bits, major)
            : Labels.CHOSEN;
    return flags == ClosedForm.NONE
        ? label
        : Labels.join(label, Labels.contents(branch.label) | (branch.label & flags));
  }

  /** Learns from the label that the full analysis gave a variable which had this one. */
  public void analysed(
      OpenBranch branch,
      int variable,
      char type,
      long bits,
      @Nullable Object major,
      int label,
      int found) {
    int closed = closedForm(branch, variable, type, bits, major, label);
    if (closed != UNDECIDED) {
      boolean better =
          !(type == 'L' ? Labels.coversReference(found, closed) : Labels.covers(found, closed));
      variables.learn(better);
      if (better) {
        comparing.learn(true);
      }
    }
  }

  /** Applies the rule to the heap and to control, unless that takes the full analysis. */
  public boolean join(Frame frame, OpenBranch branch) {
    Plan known = plan;
    if (known == null || !known.isComplete) {
      return false;
    }
    if (!known.isJudged) {
      considerBypass(known, branch);
    }
    boolean mayEscape =
        known.thrown != 0 && Exceptions.wouldAddAnEscape(frame, branch.label, known.thrown);
    return !(known.writes || mayEscape) || estimate(known, frame, branch, mayEscape);
  }

  @DontInline
  private void considerBypass(Plan known, OpenBranch branch) {
    comparing.learn(false);
    if (comparing.isSpent()) {
      Bypass found = null;
      try {
        found = Bypass.of(site, taken, known, branch.inputs);
      } catch (RuntimeException | LinkageError failure) {
        Mishaps.report(failure, site);
      }
      known.isJudged = found != null;
      if (found != null) {
        site.setBypass(taken, found);
      } else {
        // These inputs may have been unusual.
        comparing.learn(true);
      }
    }
  }

  private boolean estimate(Plan known, Frame frame, OpenBranch branch, boolean mayEscape) {
    Snapshot inputs = branch.inputs;
    long possible = possible(known, inputs);
    boolean escapes = mayEscape && known.estimate.mayThrow(inputs, possible);
    int gaps = known.estimate.gaps(inputs, possible, branch.label, null);
    if ((gaps & Estimate.UNBOUNDED) != 0
        || (escapes && !throwing.isSpent())
        || ((gaps & Estimate.NAMED) != 0 && !named.isSpent())
        || ((gaps & Estimate.UNNAMED) != 0 && !unnamed.isSpent())) {
      return false;
    }
    if (escapes) {
      frame.addEscape(site.viaException(branch.label), known.thrown);
    }
    // An enclosing branch may yet take its label off a field that it follows.
    if (gaps != 0 || frame.context.following > 0) {
      known.estimate.apply(inputs, possible, branch.label);
    }
    return true;
  }

  private long possible(Plan known, Snapshot inputs) {
    return comparesValues ? known.form.possible(inputs) : -1;
  }

  /** Applies what the full analysis found to the heap, and learns from it. */
  public void applyAndLearn(Frame frame, OpenBranch branch, ModSet found) {
    Plan known = plan;
    if (known == null || !known.isComplete) {
      found.apply(branch.label, false);
      return;
    }
    Snapshot inputs = branch.inputs;
    long possible = possible(known, inputs);
    int before = known.estimate.gaps(inputs, possible, branch.label, null);
    if (known.thrown != 0 && known.estimate.mayThrow(inputs, possible)) {
      throwing.learn(Exceptions.wouldAddAnEscape(frame, branch.label, known.thrown));
    }
    found.apply(branch.label, false);
    int after = before == 0 ? 0 : known.estimate.gaps(inputs, possible, branch.label, found);
    if ((before & Estimate.NAMED) != 0) {
      named.learn((after & Estimate.NAMED) != 0);
    }
    if ((before & Estimate.UNNAMED) != 0) {
      unnamed.learn((after & Estimate.UNNAMED) != 0);
    }
    if (++fullJoins >= 64 && Integer.bitCount(fullJoins) == 1) {
      // A class that has since been initialised may allow a better plan.
      plan = null;
    }
  }
}
