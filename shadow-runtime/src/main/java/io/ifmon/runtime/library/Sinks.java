package io.ifmon.runtime.library;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.Site;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.Group;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.heap.Shadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Kinds;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks public outputs: methods that are declared to be sinks, and the built-in ones. */
public final class Sinks {
  private Sinks() {}

  @SuppressWarnings("SystemOut") // Compared, not written to.
  public static boolean isConsole(@Nullable Object stream) {
    return stream != null && (stream == System.out || stream == System.err);
  }

  static void check(LibraryCall call) {
    List<String> allow = call.target.contract.allow();
    if (allow != null) {
      call.allowed = Kinds.allowed(allow);
      declared(call.frame, call.site, call.objects, call.labels, call.allowed);
      return;
    }
    long outputs = outputs(call);
    if (outputs == 0) {
      return;
    }
    call.allowed = 0;
    for (int i = 0; i < call.reads.length; i++) {
      int label =
          Model.has(call.model.stores | call.model.ignores, i) ? call.labels[i] : call.reads[i];
      if (Model.has(outputs, i) && label != 0) {
        Faults.raise(Fault.Type.SINK, call.site, describe(call.site, i), label, 0);
        return;
      }
    }
    context(call.frame.pc, call.site, name(call.site), 0);
  }

  /** The operands that the call makes public. */
  private static long outputs(LibraryCall call) {
    Model model = call.model;
    Set<String> enabled = Settings.get().sinks();
    if (!model.sink.isEmpty()
        && enabled.contains(model.sink)
        && !(call.objects[0] instanceof java.io.PrintStream)) {
      return model.sinks;
    }
    for (int i = 0; model.writes != 0 && i < call.objects.length; i++) {
      Object written = Model.has(model.writes, i) ? call.objects[i] : null;
      if (written instanceof java.io.Flushable && enabled.contains(sinkOf(written))) {
        // Flushing or closing says nothing, so that it may be done under a secret branch.
        return call.objects.length == 1 && !call.site.callee.name().startsWith("print")
            ? 0
            : ~(1L << i);
      }
    }
    return 0;
  }

  /** The group of sinks that the stream writes to, or empty. */
  private static String sinkOf(Object stream) {
    if (isConsole(stream)) {
      return "console";
    }
    Shadow shadow = Shadows.find(stream);
    Group group = shadow == null ? null : shadow.group();
    return group == null ? "" : group.sink();
  }

  /** Marks a stream that the call has returned as a sink, if its model says so. */
  static void open(LibraryCall call, @Nullable Object result) {
    if (!call.model.opens.isEmpty() && result != null) {
      Group group = Group.of(List.of(result));
      group.link(result);
      group.makeSink(call.model.opens);
    }
  }

  /** Checks a call of a method that an annotation or the policy makes a sink. */
  public static void declared(
      Frame frame, CallSite site, @Nullable Object[] objects, int[] labels, long allowed) {
    for (int i = 1; i < objects.length; i++) {
      int label = Labels.join(labels[i], Reach.label(objects[i], Depth.EVERYTHING, site));
      if (Faults.violates(label, allowed)) {
        Faults.raise(Fault.Type.SINK, site, describe(site, i), label, allowed);
        return;
      }
    }
    context(
        Labels.join(frame.pc, Labels.when(labels[0], Labels.PRESENCE)), site, name(site), allowed);
  }

  /** That an output is made at all must not depend on a secret. */
  public static void context(int pc, Site site, String output, long allowed) {
    if (Faults.violates(pc, allowed)) {
      Faults.raise(Fault.Type.SINK, site, output + ", called under a secret branch", pc, allowed);
    }
  }

  /** A sink that sees an object as text gets that from a callback, whose result it must not see. */
  static void checkCallback(LibraryCall call, TrackedMethod method, int label) {
    if (Faults.violates(label, call.allowed)
        && !Labels.covers(Labels.join(call.input, call.frame.pc), label)) {
      try {
        Faults.raise(
            Fault.Type.SINK,
            call.site,
            name(call.site) + ", the result of " + method + "()",
            label,
            call.allowed);
      } catch (SecurityException fault) {
        // Loggers swallow what toString throws, so it is thrown again when the call returns.
        call.swallowedFault = fault;
        throw fault;
      }
    }
  }

  private static String name(CallSite site) {
    return site.callee.simpleOwner()
        + (site.callee.name().equals("<init>") ? "" : "." + site.callee.name());
  }

  public static String describe(CallSite site, int operand) {
    String text = site.operandName(operand);
    return name(site)
        + (operand == 0 ? "" : ", argument " + operand)
        + (text.isEmpty() ? "" : ", `" + text + "`");
  }
}
