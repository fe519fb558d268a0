package io.ifmon.runtime.library;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.Site;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.Beans;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.Group;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.heap.Shadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Kinds;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;
import java.io.FileDescriptor;
import java.io.Flushable;
import java.io.PrintStream;
import java.nio.channels.WritableByteChannel;
import java.util.List;
import java.util.Map;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Checks public outputs: methods that are declared to be sinks, and the built-in ones. */
public final class Sinks {
  /** Whether any map has been made a sink, so that others need be looked up. */
  private static volatile boolean hasHeaders;

  private static final String UNDER_A_BRANCH = ", called under a secret branch";

  private Sinks() {}

  @SuppressWarnings("SystemOut") // Compared, not written to.
  public static boolean isConsole(@Nullable Object stream) {
    return stream != null
        && (stream == System.out
            || stream == System.err
            || stream == FileDescriptor.out
            || stream == FileDescriptor.err);
  }

  static void check(LibraryCall call) {
    List<String> allow = call.target.contract.allow();
    if (allow != null) {
      long allowed = Kinds.allowed(allow);
      // What a proxy's target returns is no output.
      call.allowed = call.model.forwards ? -1L : allowed;
      declared(call.frame, call.site, call.objects, call.labels, allowed);
      call.reported = Labels.join(call.frame.pc, Labels.joinFrom(1, call.reads));
      return;
    }
    Model model = call.model;
    if (isEnabled(model.sink) && !(call.objects[0] instanceof PrintStream)) {
      checkOutputs(call, model.sinks, model.sink);
      return;
    }
    long written = model.writes | model.resets;
    for (int i = 0; written != 0 && i < call.objects.length; i++) {
      String group = Model.has(written, i) ? sinkOf(call.objects[i]) : "";
      // Flushing or closing says nothing, so that it may be done under a secret branch.
      if (isEnabled(group)
          && (call.objects.length > 1 || call.site.callee.name().startsWith("print"))) {
        forgetContents(call, i);
        checkOutputs(call, ~(1L << i), group);
        return;
      }
    }
  }

  /** What an output has been sent cannot be read back, and must not taint later calls. */
  private static void forgetContents(LibraryCall call, int stream) {
    call.reads[stream] = call.labels[stream];
    call.input = Labels.joinFrom(0, call.reads);
  }

  private static boolean isEnabled(String group) {
    return !group.isEmpty() && Settings.get().sinks().contains(group);
  }

  @DontInline
  private static void checkOutputs(LibraryCall call, long outputs, String group) {
    call.allowed = 0;
    call.sink = group;
    for (int i = 0; i < call.reads.length; i++) {
      int label = Model.has(outputs, i) ? output(call, i) : 0;
      if (label != 0 && raise(call, describe(call.site, i), label)) {
        return;
      }
    }
    if (call.frame.pc != 0) {
      raise(call, name(call.site) + UNDER_A_BRANCH, call.frame.pc);
    }
  }

  /** Returns whether the fault was reported. One that is suppressed must not hide the next. */
  @DontInline
  private static boolean raise(LibraryCall call, String what, int label) {
    int sent = Labels.join(label, call.frame.pc);
    if (call.sink.equals(Responses.SINK)) {
      Responses.reported(call.frame, sent);
    }
    boolean reported = Faults.raise(Fault.Type.SINK, call.site, what, label, call.allowed);
    call.reported = Labels.join(call.reported, reported ? sent : call.frame.pc);
    return reported;
  }

  private static int output(LibraryCall call, int operand) {
    return Model.has(call.model.stores | call.model.ignores, operand)
        ? call.labels[operand]
        : call.reads[operand];
  }

  /** The group of sinks that a stream, or a map of headers, writes to; or empty. */
  private static String sinkOf(@Nullable Object stream) {
    if (isConsole(stream)) {
      return "console";
    }
    boolean possible =
        stream instanceof Flushable
            || stream instanceof WritableByteChannel
            || (hasHeaders && stream instanceof Map<?, ?>);
    Shadow shadow = stream != null && possible ? Shadows.findBacking(stream) : null;
    Group group = shadow == null ? null : shadow.group();
    return group == null ? "" : group.sink();
  }

  /** Does what the model's word {@code opens} says, once the call has returned. */
  static void open(LibraryCall call, @Nullable Object result) {
    String opened = call.model.opens;
    if (opened.equals("all-fields")) {
      Beans.exposeAllFields();
    } else if (!opened.isEmpty() && result != null) {
      Object owner = call.model.result == Model.Result.VIEW ? call.container(null) : null;
      if (owner != null) {
        Shadows.view(result, owner);
      }
      makeSink(result, opened);
    }
  }

  static void makeSink(Object stream, String sink) {
    if (stream instanceof Map<?, ?>) {
      hasHeaders = true;
    }
    Group group = Group.of(List.of(stream));
    group.link(stream);
    group.makeSink(sink);
  }

  /** Checks a call of a method that an annotation or the policy makes a sink. */
  public static void declared(
      Frame frame, CallSite site, @Nullable Object[] objects, int[] labels, long allowed) {
    for (int i = 1; i < objects.length; i++) {
      int label = Labels.join(labels[i], Reach.label(objects[i], Depth.EVERYTHING, site));
      if (Faults.violates(label, allowed)
          && Faults.raise(Fault.Type.SINK, site, describe(site, i), label, allowed)) {
        return;
      }
    }
    context(
        Labels.join(frame.pc, Labels.when(labels[0], Labels.PRESENCE)), site, name(site), allowed);
  }

  /** That an output is made at all must not depend on a secret. */
  public static void context(int pc, Site site, String output, long allowed) {
    if (Faults.violates(pc, allowed)) {
      Faults.raise(Fault.Type.SINK, site, output + UNDER_A_BRANCH, pc, allowed);
    }
  }

  /** A sink that sees an object as text gets that from a callback, whose result it must not see. */
  static void checkCallback(LibraryCall call, TrackedMethod method, int label) {
    if (Faults.violates(label, call.allowed) && !Labels.covers(call.reported, label)) {
      try {
        raise(call, name(call.site) + ", the result of " + method + "()", label);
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
