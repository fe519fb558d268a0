package io.ifmon.runtime.hook;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.Settings;
import io.ifmon.runtime.call.Exits;
import io.ifmon.runtime.coarse.Activation;
import io.ifmon.runtime.coarse.Footprint;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.code.Sources;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.Closure;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.library.Throwables;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Thrown;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The hooks of a method that has room for none but those at its entry and exits. It has one label:
 * that of its parameters and of all that it may read. It runs as one secret branch with that label,
 * which its callees' arguments, its Mod set and its result take too. The label is the record's
 * {@code pc}, and is found again on the way out, since other threads may have added to it.
 */
public final class Coarse {
  private Coarse() {}

  /** The operands are the receiver and the parameters, with null for what is no usable object. */
  public static void entered(@Nullable Object[] operands, @Nullable Frame frame, int id) {
    if (frame == null) {
      return;
    }
    TrackedMethod method = (TrackedMethod) Sites.get(id);
    int label = 0;
    for (int i = 0; i < operands.length; i++) {
      int own = Calls.parameter(operands[i], frame, i);
      if (method.declared.allow() != null && (i > 0 || method.isStatic())) {
        Secrets.output(operands[i], own, frame, id, method.isStatic() ? i + 1 : i);
      }
      label = Labels.join(label, own);
    }
    if (method.declared.allow() != null) {
      Secrets.output(null, 0, frame, id, 0);
    }
    Activation activation = new Activation(operands);
    frame.coarse = activation;
    frame.unusual = true;
    // Callees find themselves called by library code, whose callbacks get what others returned.
    frame.site = 0;
    frame.expected = Frame.LIBRARY;
    frame.returned = label;
    Footprint footprint = Footprint.of(method);
    activation.checked = update(frame, method, footprint);
    check(method, footprint, activation.checked);
  }

  /** Finds the method's label, and gives it to the record and to Mod. */
  private static int update(Frame frame, TrackedMethod method, Footprint footprint) {
    int label = Labels.join(Labels.join(frame.pc, frame.pending), footprint.label());
    label = Labels.join(label, frame.returned);
    @Nullable Object[] operands = frame.coarse == null ? null : frame.coarse.operands;
    // It began before the first secret, so what its parameters reach is not on record.
    label = operands == null ? Labels.join(label, Sources.all()) : label;
    for (int i = 0; operands != null && i < operands.length; i++) {
      label = Labels.join(label, Reach.label(operands[i], Depth.EVERYTHING, method));
    }
    label = Labels.with(label, Labels.CHOSEN);
    if (label != 0) {
      frame.pc = Settings.followsBranches() ? label : 0;
      frame.returned = label;
      frame.unusual = true;
      footprint.mod.apply(label, false);
    }
    return label;
  }

  private static void check(TrackedMethod method, Footprint footprint, int label) {
    for (Footprint.Output output : footprint.outputs) {
      if (Faults.violates(label, output.allowed())) {
        String callee = output.callee().simpleOwner() + "." + output.callee().name();
        Faults.raise(Fault.Type.SINK, method, within(callee, method), label, output.allowed());
        return;
      }
    }
  }

  private static String within(String what, TrackedMethod method) {
    return what + " in " + method + ", which is too large to follow in detail";
  }

  /** Stands for an assertion, which fails unless the label is zero and its condition holds. */
  public static void asserts(boolean condition, @Nullable Frame running, int id) {
    NodeSite site = (NodeSite) Sites.get(id);
    int label =
        Activity.awake ? update(Frame.of(running), site.method, Footprint.of(site.method)) : 0;
    if (label != 0 || !condition) {
      Faults.raise(Fault.Type.ASSERTION, site, within("an assertion", site.method), label, 0);
    }
  }

  /** The closure for a lambda that the method makes. */
  public static Closure closure(@Nullable Frame frame, int captures) {
    int[] labels = new int[captures];
    Arrays.fill(labels, Activity.awake ? Frame.of(frame).returned : 0);
    return new Closure(labels);
  }

  /** Runs at each return, with the result if that is a reference. */
  public static void exit(@Nullable Object result, @Nullable Frame running, int id) {
    if (Activity.awake) {
      Frame frame = Frame.of(running);
      TrackedMethod method = (TrackedMethod) Sites.get(id);
      int label = finish(frame, method);
      char type = Descriptors.stackType(Descriptors.result(method.descriptor));
      Exits.leave(frame, method, type, 0, result, label);
    }
  }

  /** Runs when an exception leaves the method, and returns it. */
  public static Throwable unwinding(Throwable thrown, @Nullable Frame running, int id) {
    if (Activity.awake && !Faults.isFault(thrown)) {
      TrackedMethod method = (TrackedMethod) Sites.get(id);
      Throwables.carry(thrown, finish(Frame.of(running), method), method);
    }
    return Throws.unwinding(thrown, running, id);
  }

  private static int finish(Frame frame, TrackedMethod method) {
    int known = frame.coarse == null ? 0 : frame.coarse.checked;
    Footprint footprint = Footprint.of(method);
    int label = update(frame, method, footprint);
    if (!Labels.covers(known, label)) {
      // What came in meanwhile may have been output already, by the method or by any callee.
      check(method, footprint, label);
      if (footprint.mod.annotated != null && footprint.mod.annotated != method) {
        String what = "an annotation or output of " + footprint.mod.annotated;
        Faults.raise(Fault.Type.SINK, method, within(what, method), label, 0);
      }
    }
    if (label != 0 && Settings.followsExceptions()) {
      frame.addEscape(label, Thrown.ANY);
    }
    return label;
  }
}
