package io.ifmon.runtime.hook;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.code.BranchSite;
import io.ifmon.runtime.code.ScopeSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.OpenBranch;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.hot.Bypass;
import io.ifmon.runtime.join.Joins;
import io.ifmon.runtime.label.Labels;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Opens secret branches and applies the join rule, for rewritten code. */
public final class Branches {
  private Branches() {}

  /** The guard's label, or zero if each of these labels has all its kinds. */
  @ForceInline
  public static int unlessCovered(int guard, int a, int b, int c) {
    return guard == 0
            || (Labels.covers(a, guard)
                && (b == Labels.UNKNOWN || Labels.covers(b, guard))
                && (c == Labels.UNKNOWN || Labels.covers(c, guard)))
        ? 0
        : guard;
  }

  /** Opens a jump on ints, or a switch, whose guard has this label, which is not zero. */
  public static Snapshot open(int a, int b, int guard, @Nullable Frame frame, int id) {
    BranchSite site = (BranchSite) Sites.get(id);
    return Frame.of(frame)
        .openBranch(site, site.viaBranch(guard), site.successor(a, b), site.join, site.inputs);
  }

  public static Snapshot open(
      @Nullable Object a, @Nullable Object b, int guard, @Nullable Frame frame, int id) {
    return open(a == b ? 0 : 1, 0, guard, frame, id);
  }

  /**
   * Precedes {@link #open} where the branch may have a {@link Bypass}. Returns the label that the
   * join must add to variables, or zero if the branch must be opened after all.
   */
  public static int bypass(
      int a,
      int b,
      int guard,
      @Nullable Object root,
      int reference,
      @Nullable Frame frame,
      int id) {
    BranchSite site = (BranchSite) Sites.get(id);
    Bypass bypass = site.bypass(site.successor(a, b));
    return bypass != null && bypass.admits(guard, root, reference, frame)
        ? site.viaBranch(guard)
        : 0;
  }

  public static int bypass(
      @Nullable Object a,
      @Nullable Object b,
      int guard,
      @Nullable Object root,
      int reference,
      @Nullable Frame frame,
      int id) {
    return bypass(a == b ? 0 : 1, 0, guard, root, reference, frame, id);
  }

  /** Follows the handing over of the inputs of a branch whose arms write primitive fields. */
  public static void opened(@Nullable Frame running, int id) {
    Frame frame = Frame.of(running);
    OpenBranch branch = frame.branch(0);
    BranchSite site = (BranchSite) Sites.get(id);
    if (branch.siteId == id && !branch.inputs.isMerged() && branch.named().isEmpty()) {
      Joins.followNamedFields(frame, site);
    }
  }

  /** Whether a secret branch joins at this node. If so, {@link #keep} and {@link #close} follow. */
  @ForceInline
  public static boolean joins(@Nullable Frame running, int node) {
    return Activity.awake && Joins.begin(Frame.of(running), node);
  }

  /** The whole join at a node where no variable can be affected. */
  @ForceInline
  public static void join(@Nullable Frame running, int node) {
    if (joins(running, node)) {
      close(running);
    }
  }

  /** As {@link #joins}, where the method returns. */
  public static boolean joinsAtExit(@Nullable Frame running) {
    if (!Activity.awake || Frame.of(running).open == 0) {
      return false;
    }
    Joins.beginExit(Frame.of(running));
    return true;
  }

  /** As {@link #joins}, at a node that several arms share; {@link #closeShared} follows. */
  public static boolean shares(@Nullable Frame running, int node) {
    return Activity.awake && Joins.beginShared(Frame.of(running), node);
  }

  /**
   * Where to hand over the variables that have not changed since an instruction might have thrown.
   */
  public static Snapshot unchanged(@Nullable Frame running, int id) {
    return Frame.of(running).scope().expect(((ScopeSite) Sites.get(id)).inputs);
  }

  public static int keep(int value, int label, @Nullable Frame frame, int variable) {
    return Joins.variable(Frame.of(frame), variable, 'I', value, null, label);
  }

  public static int keep(long value, int label, @Nullable Frame frame, int variable) {
    return Joins.variable(Frame.of(frame), variable, 'J', value, null, label);
  }

  public static int keep(float value, int label, @Nullable Frame frame, int variable) {
    return Joins.variable(
        Frame.of(frame), variable, 'F', Float.floatToRawIntBits(value), null, label);
  }

  public static int keep(double value, int label, @Nullable Frame frame, int variable) {
    return Joins.variable(
        Frame.of(frame), variable, 'D', Double.doubleToRawLongBits(value), null, label);
  }

  public static int keep(@Nullable Object value, int label, @Nullable Frame frame, int variable) {
    return Joins.variable(Frame.of(frame), variable, 'L', 0, value, label);
  }

  /** For a value that is deep in the operand stack, or not yet constructed. */
  public static int keep(int label, @Nullable Frame frame, int variable) {
    return Joins.variable(Frame.of(frame), variable, 'V', 0, null, label);
  }

  public static void close(@Nullable Frame frame) {
    Joins.end(Frame.of(frame));
  }

  /** Follows an assignment to one of the {@link NotedLocals}. */
  @ForceInline
  public static void note(
      @Nullable Object value, int label, @Nullable Frame running, int variable) {
    if (Activity.awake) {
      Frame.of(running).notedLocals().note(variable, value, label);
    }
  }

  public static void closeShared(@Nullable Frame frame) {
    Joins.endShared(Frame.of(frame));
  }
}
