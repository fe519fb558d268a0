package io.ifmon.runtime.call;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Contract;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.frame.Context;
import io.ifmon.runtime.frame.Entry;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.Relabelling;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.heap.UnseenStatics;
import io.ifmon.runtime.host.Mishaps;
import io.ifmon.runtime.join.Joins;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.library.AsyncCalls;
import io.ifmon.runtime.library.Responses;
import io.ifmon.runtime.library.Tasks;
import io.ifmon.runtime.library.Throwables;
import io.ifmon.runtime.mod.ModSets;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Thrown;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Leaves a method that has more to do than hand back a label. */
public final class Exits {
  private Exits() {}

  /** Applies the join rule to the result, and hands its label to the caller. */
  @DontInline
  public static void leave(
      Frame frame,
      TrackedMethod method,
      char type,
      long bits,
      @Nullable Object reference,
      int label) {
    int result = label;
    while (frame.open > 0) {
      Joins.beginExit(frame);
      result =
          type == 'V'
              ? 0
              : Joins.variable(frame, method.resultVariable, type, bits, reference, result);
      Joins.end(frame);
    }
    Contract contract = method.isPlain() ? Contract.NONE : method.contract();
    String kind = contract.secretResult();
    if (contract.declassifies()) {
      // That it returns is released with the result. A run in which it throws is still a branch.
      frame.escape = 0;
      Relabelling.release(reference, contextOfCall(frame));
      result = 0;
    } else if (kind != null && type != 'V') {
      result =
          Labels.join(
              result,
              method.source(method + "()", kind)
                  | ClassInfo.sourceFlags(method.owner, Descriptors.result(method.descriptor)));
    }
    Entry entry = frame.entry;
    Frame caller = frame.caller;
    if (frame.isRoot() || (entry != null && !entry.isDirect)) {
      try {
        toLibrary(frame, method, reference, result);
      } catch (RuntimeException | LinkageError failure) {
        caller.returned = Labels.join(result, Mishaps.recover(failure, method));
      }
    } else {
      caller.result = result;
      caller.expected = Frame.RETURNED;
    }
    pop(frame, frame.escape, frame.escapeTypes);
  }

  /** The label of whether the running method was called at all. */
  private static int contextOfCall(Frame frame) {
    Entry entry = frame.entry;
    return frame.isRoot() || entry == null
        ? frame.pc
        : Labels.join(Labels.join(frame.caller.pc, frame.caller.dispatch), entry.control);
  }

  private static void toLibrary(
      Frame frame, TrackedMethod method, @Nullable Object reference, int result) {
    Entry entry = frame.entry;
    Frame caller = frame.caller;
    if (entry != null && entry.isServed) {
      Responses.returning(frame, entry, method, reference, result);
    }
    if (entry != null && entry.call != null) {
      int written = entry.stream == null ? 0 : Shadows.structure(entry.stream);
      entry.call.callbackReturned(method, reference, Labels.join(result, written));
    } else if (!method.initialises) {
      caller.returned = Labels.join(caller.returned, result);
    }
    if (method.initialises) {
      UnseenStatics.catchUp(method.owner);
    }
    if (entry != null && !entry.runners.isEmpty()) {
      int outcome = Labels.join(result, AsyncCalls.contents(method, reference));
      finishTask(
          entry,
          method,
          reference,
          Labels.join(outcome, Labels.with(frame.escape, Labels.CHOSEN)),
          false);
    }
  }

  private static void finishTask(
      Entry entry, TrackedMethod method, @Nullable Object result, int outcome, boolean cutShort) {
    Tasks.finished(entry.runners, result, outcome);
    // No tracked caller is there to apply the rule for what a minor run did here instead.
    if (cutShort) {
      ModSets.general(method).apply(outcome, false);
    }
  }

  private static void pop(Frame frame, int pending, long types) {
    Frame caller = frame.caller;
    Context context = frame.context;
    boolean heard = pending != 0 && !isOutermost(frame);
    int earlier = frame.isRoot() ? frame.pending : 0;
    frame.reset();
    if (frame.isRoot()) {
      context.ancestors.forget();
    } else {
      frame.returned = 0;
      context.depth = caller.depth;
    }
    if (heard) {
      caller.addPending(Labels.join(pending, earlier), types);
    }
  }

  private static boolean isOutermost(Frame frame) {
    return frame.caller.isRoot() && frame.context.ancestors.count() <= (frame.isRoot() ? 1 : 0);
  }

  /** Brings the running frame up to date when an exception has reached it. */
  public static void settle(Frame frame, Throwable thrown) {
    Context context = frame.context;
    // A constructor cannot catch what its superclass's throws, and a full stack may foil any hook.
    while (context.depth > frame.depth) {
      unwindQuietly(context.frame(context.depth), thrown);
    }
    Invocations.abort(frame, thrown);
    if (frame.pendingText != 0) {
      Throwables.carry(thrown, frame.pendingText, Sites.get(frame.site));
      frame.pendingText = 0;
    }
  }

  /** Leaves the method by an exception. */
  @DontInline
  public static void unwind(Frame frame, TrackedMethod method, Throwable thrown) {
    if (frame.context.depth < frame.depth) {
      return;
    }
    settle(frame, thrown);
    Entry entry = frame.entry;
    boolean awaited = entry != null && entry.isAwaited;
    boolean hosted = entry != null && entry.call != null && entry.call.model.hosts;
    boolean mayEscape =
        !awaited
            && (hosted || frame.caller.isRoot())
            && !Faults.isFault(thrown)
            && Settings.get().sinks().contains("escaping");
    int text = mayEscape ? Throwables.text(thrown, method) : 0;
    boolean escapes = text != 0 && (hosted || isOutermost(frame));
    int earlier = frame.caller.pending;
    int label = unwindQuietly(frame, thrown);
    if (entry != null && awaited && label != 0) {
      finishTask(entry, method, null, Labels.with(label, Labels.CHOSEN), true);
    }
    Frame caller = frame.caller;
    if ((entry == null || entry.isDirect)
        && !frame.isRoot()
        && !caller.isRoot()
        && Sites.get(caller.site) instanceof CallSite call
        && call.chainsConstructor) {
      unwind(caller, call.method, thrown);
    }
    boolean responds = entry != null && (entry.isHandler || entry.response != null);
    boolean quoted = escapes && Labels.covers(text, label);
    if (hosted && (responds || quoted)) {
      // The fault stands for all that the framework and its filters make of the exception. They
      // would otherwise clean up in a secret branch, and leave their shared counters secret.
      caller.pending = earlier;
    }
    if (escapes) {
      Throwables.escaping(thrown, text, method, hosted);
    }
    if (entry != null && responds && !quoted) {
      Responses.threw(frame, entry, method, label);
    }
  }

  /** Returns the label of whether the method throws. Whoever catches it applies Mod of the call. */
  private static int unwindQuietly(Frame frame, Throwable thrown) {
    boolean fault = Faults.isFault(thrown);
    while (fault && frame.open > 0) {
      Joins.abandon(frame);
    }
    int label =
        fault || !Settings.followsExceptions()
            ? 0
            : Labels.join(
                Labels.join(frame.openLabels(), frame.escape),
                Labels.join(frame.bypassed, frame.pending));
    if (label != 0 && frame.open > 0) {
      label = frame.branch(0).site().viaException(label);
    }
    frame.pending = 0;
    pop(frame, label, Thrown.ANY);
    return label;
  }
}
