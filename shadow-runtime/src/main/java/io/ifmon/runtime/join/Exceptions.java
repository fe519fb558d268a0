package io.ifmon.runtime.join;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.frame.Catching;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.OpenBranch;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Thrown;
import jdk.internal.vm.annotation.DontInline;

/** Treats an instruction or call that may throw in one run and not in another as a branch. */
public final class Exceptions {
  private static final int[] NO_INPUTS = {};

  private Exceptions() {}

  /** A secret decides whether the instruction throws, as it is or is not about to. */
  @DontInline
  public static void risk(Frame frame, NodeSite site, int cause, long types, boolean throwsNow) {
    if (throwsNow) {
      frame.site = site.id;
      frame.unusual = true;
      // The JVM's own messages quote an index, a length or a class.
      frame.pendingText =
          (types & (Thrown.BOUNDS | Thrown.SIZE | Thrown.CAST | Thrown.STORE)) != 0 ? cause : 0;
    }
    if (Settings.followsExceptions()) {
      if (throwsNow) {
        frame.addPending(site.viaException(cause), types);
      } else {
        mayHaveThrown(frame, site, cause, types);
      }
    }
  }

  /** The instruction completes in the major run, and may throw one of these in a minor run. */
  public static void mayHaveThrown(Frame frame, NodeSite site, int cause, long types) {
    if (!site.covered) {
      if (wouldAddAnEscape(frame, cause, types)) {
        frame.addEscape(site.viaException(cause), types);
      }
      return;
    }
    Catching catching = Catching.at(site, types);
    boolean escapes = Catching.above(frame, catching.escaping());
    if (catching.carriesOn() || (escapes && catching.handled())) {
      open(frame, site, site.viaException(cause), OpenBranch.COMPLETED);
    }
    if (escapes) {
      frame.addEscape(site.viaException(cause), catching.escaping());
    }
  }

  /** Whether it is news that a minor run with this label may throw these out of the method. */
  public static boolean wouldAddAnEscape(Frame frame, int label, long types) {
    return Catching.above(frame, types)
        && !(Labels.covers(frame.escape, label) && (types & ~frame.escapeTypes) == 0);
  }

  private static void open(Frame frame, NodeSite site, int label, int taken) {
    Joins.moveJoinsFar(frame);
    Snapshot inputs =
        frame.openBranch(site, label, taken, site.method.summary().farJoin(site.node), NO_INPUTS);
    if (frame.noted != null) {
      frame.noted.handOver(inputs);
    }
  }

  /** The major run has come to a handler. Returns the label of the exception's reference. */
  public static int caught(Frame frame, NodeSite handler, boolean isFault) {
    int pending = frame.pending;
    frame.pending = 0;
    frame.pendingTypes = 0;
    if (isFault) {
      while (frame.open > 0 && !contains(frame, frame.branch(0), handler)) {
        Joins.abandon(frame);
      }
    } else if (pending != 0
        && Sites.get(frame.site) instanceof NodeSite thrower
        && thrower.method == handler.method) {
      open(frame, thrower, pending, OpenBranch.THREW);
    } else if (pending != 0) {
      open(frame, handler, pending, OpenBranch.THREW);
      frame.branch(0).lose();
    }
    int label = pending;
    boolean lost = false;
    for (int i = 0; i < frame.open; i++) {
      OpenBranch branch = frame.branch(i);
      int join = branch.join;
      branch.moveJoinFar();
      label = branch.join != join ? Labels.join(label, branch.label) : label;
      lost |= branch.isLost() || (branch.join != handler.node && !contains(frame, branch, handler));
      if (lost) {
        branch.lose();
      }
    }
    Joins.moveJoinsFar(frame);
    // Runs that come here together may have thrown different things, though never null.
    return isFault ? 0 : Labels.with(Labels.contents(label), Labels.CLASS);
  }

  private static boolean contains(Frame frame, OpenBranch branch, NodeSite handler) {
    for (Arm arm : OtherArms.toJoin(frame, branch).region.arms()) {
      if (arm.nodes().get(handler.node)) {
        return true;
      }
    }
    return false;
  }
}
