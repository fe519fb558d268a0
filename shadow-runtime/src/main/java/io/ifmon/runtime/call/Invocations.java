package io.ifmon.runtime.call;

import io.ifmon.Mode;
import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.code.Sources;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.host.Mishaps;
import io.ifmon.runtime.join.Exceptions;
import io.ifmon.runtime.label.Kinds;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.library.AgreedCall;
import io.ifmon.runtime.library.LibraryCall;
import io.ifmon.runtime.library.Results;
import io.ifmon.runtime.library.Sinks;
import io.ifmon.runtime.mod.Callees;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.mod.ModSets;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.Thrown;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** The caller's side of a call that is more than passing labels to a tracked method. */
public final class Invocations {
  private static final Object[] NONE = {};

  private Invocations() {}

  /** Runs once the operands' labels are in the frame. */
  @DontInline
  public static void before(
      Frame frame, CallSite site, Target target, @Nullable Object[] references) {
    try {
      frame.expected = Frame.IDLE;
      int receiver = site.invoke == Invoke.VIRTUAL ? frame.out[0] : 0;
      if ((receiver & Labels.CHOSEN) != 0) {
        branchOnReceiver(frame, site, receiver, references.length > 0 && references[0] == null);
      }
      TrackedMethod method = target.method;
      if (method == null) {
        frame.returned = 0;
        AgreedCall agreed = target.agreed();
        if (agreed == null || !agreed.begins(frame, site, references)) {
          begin(frame, site, target, references);
        }
        return;
      }
      List<String> allow = target.contract.allow();
      if (allow != null && method.declared.allow() == null) {
        Sinks.declared(
            frame,
            site,
            site.byOperand(references),
            site.labelsByOperand(frame),
            Kinds.allowed(allow));
      }
      frame.expected = method.id;
      if (target.plainId == 0) {
        frame.hasContract = true;
        frame.unusual = true;
      }
    } catch (RuntimeException | LinkageError failure) {
      frame.returned = Mishaps.recover(failure, site, frame);
      frame.library = null;
      frame.expected = Frame.LIBRARY;
    }
  }

  @DontInline
  private static void begin(
      Frame frame, CallSite site, Target target, @Nullable Object[] references) {
    LibraryCall call = LibraryCall.of(frame, site, target, references, true);
    call.begin();
    frame.library = call;
    frame.expected = Frame.LIBRARY;
  }

  @DontInline
  private static void branchOnReceiver(Frame frame, CallSite site, int receiver, boolean isNull) {
    if ((receiver & Labels.PRESENCE) != 0) {
      Exceptions.risk(frame, site, receiver, Thrown.NULL, isNull);
    }
    Target declared = site.declaredTarget();
    if ((receiver & Labels.CLASS) != 0
        && !declared.isFinal()
        && Callees.implementations(site.owner, declared.receiver, site.callee).areSeveral()) {
      frame.dispatch = Settings.followsBranches() ? site.viaBranch(receiver) : 0;
      frame.unusual = true;
    }
  }

  /** Returns the label of the result. */
  @DontInline
  public static int after(
      Frame frame, CallSite site, @Nullable Object result, @Nullable Object[] references) {
    try {
      int state = frame.expected;
      AgreedCall agreed = state == Frame.AGREED ? site.targetOf(references).agreed() : null;
      boolean isOver = agreed != null && agreed.ends(frame, site, references, result);
      LibraryCall call = isOver ? null : LibraryCall.inProgress(frame);
      frame.endCall();
      int label;
      if (isOver) {
        label = 0;
      } else if (call != null) {
        label = call.end(result);
      } else if (state == Frame.RETURNED) {
        label = afterTracked(frame, site, result, references);
      } else {
        label = unannounced(frame, site, result, references, state != Frame.IDLE);
      }
      if (frame.dispatch != 0) {
        label = Labels.join(label, joinDispatch(frame, site, references));
      }
      if (frame.pending != 0) {
        int pending = frame.pending;
        long types = frame.pendingTypes;
        frame.pending = 0;
        frame.pendingTypes = 0;
        Exceptions.mayHaveThrown(frame, site, pending, types);
      }
      return label;
    } catch (RuntimeException | LinkageError failure) {
      int unknown = Mishaps.recover(failure, site, frame);
      frame.endCall();
      frame.returned = 0;
      frame.dispatch = 0;
      frame.pending = 0;
      return unknown;
    }
  }

  /** A lambda's body cannot know the contract of the method that it implements. */
  private static int afterTracked(
      Frame frame, CallSite site, @Nullable Object result, @Nullable Object[] references) {
    if (!frame.hasContract) {
      return frame.result;
    }
    frame.hasContract = false;
    Target target = site.targetOf(references);
    return target.receiver.lambda == null
        ? frame.result
        : Results.underContract(site, target.contract, result, frame.result, frame.pc);
  }

  /** The call began before the first secret, or its callee did not take the labels meant for it. */
  @DontInline
  private static int unannounced(
      Frame frame,
      CallSite site,
      @Nullable Object result,
      @Nullable Object[] references,
      boolean labelled) {
    while (frame.context.depth > frame.depth) {
      frame.context.frame(frame.context.depth--).reset();
    }
    Target target = site.targetOf(references);
    if (target.method == null) {
      if (!labelled && target.model.forks) {
        // Its other threads could not be told whom to report to.
        frame.returned = Labels.join(frame.returned, Sources.all());
      }
      return LibraryCall.of(frame, site, target, references, labelled).end(result);
    }
    int label =
        Labels.join(
            frame.returned, labelled ? Labels.with(site.operandLabels(frame), Labels.CHOSEN) : 0);
    frame.returned = 0;
    return label;
  }

  /** The join of a dispatch on a secret receiver: a minor run may have called any other target. */
  @DontInline
  private static int joinDispatch(Frame frame, CallSite site, @Nullable Object[] references) {
    int label = frame.dispatch;
    frame.dispatch = 0;
    ModSet mod =
        ModSets.ofDispatch(
            site,
            site.values(site.byOperand(references), site.labelsByOperand(frame)),
            frame.context.futility.holds(frame, frame.pc));
    (site.method.mode == Mode.DYNAMIC ? mod.andEverything() : mod).apply(label, false);
    if (mod.thrown != 0 && Settings.followsExceptions()) {
      frame.addPending(site.viaException(label), mod.thrown);
    }
    if (mod.annotated != null && Settings.get().strict()) {
      Faults.raise(
          Fault.Type.ALIGNMENT,
          site,
          "an annotation or output that another target reaches in " + mod.annotated,
          label,
          0);
    }
    return label;
  }

  /** Ends the call in progress, if there is one, by an exception. */
  static void abort(Frame frame, Throwable thrown) {
    try {
      LibraryCall call = LibraryCall.inProgress(frame);
      if (call == null
          && (frame.expected == Frame.LIBRARY || frame.expected == Frame.QUICK)
          && Sites.get(frame.site) instanceof CallSite site) {
        call = LibraryCall.of(frame, site, site.declaredTarget(), NONE, true);
      }
      frame.endCall();
      if (call != null) {
        call.abort(thrown);
      }
      if (frame.dispatch != 0 && Settings.followsExceptions()) {
        frame.addPending(frame.dispatch, Thrown.ANY);
      }
      frame.dispatch = 0;
    } catch (RuntimeException | LinkageError failure) {
      frame.addPending(Mishaps.recover(failure, Sites.get(frame.site)), Thrown.ANY);
      frame.endCall();
      frame.dispatch = 0;
    }
  }
}
