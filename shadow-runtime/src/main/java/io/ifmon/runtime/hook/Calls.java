package io.ifmon.runtime.hook;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.call.Entries;
import io.ifmon.runtime.call.Exits;
import io.ifmon.runtime.call.Invocations;
import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.frame.Context;
import io.ifmon.runtime.frame.Entry;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.library.Links;
import io.ifmon.runtime.model.Model;
import java.util.Arrays;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The calling convention, as rewritten code uses it. A caller passes labels, names the call, makes
 * it, and asks for the label of the result; a callee enters, reads its labels, and exits.
 */
public final class Calls {
  private static final Object[] NONE = {};

  private Calls() {}

  /** The subject is the receiver, the closure of a capturing lambda, or null. */
  @ForceInline
  public static @Nullable Frame enter(@Nullable Object subject, int method) {
    if (!Activity.awake()) {
      return null;
    }
    Context context = Context.current();
    Frame caller = context.frame(context.depth);
    TrackedMethod entered = (TrackedMethod) Sites.get(method);
    if (entered.isPlain() && caller.expected == method && caller.dispatch == 0) {
      caller.expected = Frame.ENTERED;
      return caller.push(caller.pc);
    }
    return Entries.enter(caller, entered, subject);
  }

  @ForceInline
  public static int parameter(@Nullable Frame frame, int index) {
    if (frame == null) {
      return 0;
    }
    Entry entry = frame.entry;
    return entry == null ? frame.caller.out[index] : entry.labels[index];
  }

  @ForceInline
  public static int parameter(@Nullable Object value, @Nullable Frame frame, int index) {
    if (frame == null) {
      return 0;
    }
    Entry entry = frame.entry;
    return entry == null ? frame.caller.out[index] : Entries.parameter(entry, index, value);
  }

  @ForceInline
  public static void exit(@Nullable Frame frame, int method) {
    exit('V', 0, null, 0, frame, method);
  }

  @ForceInline
  public static void exit(int value, int label, @Nullable Frame frame, int method) {
    exit('I', value, null, label, frame, method);
  }

  @ForceInline
  public static void exit(long value, int label, @Nullable Frame frame, int method) {
    exit('J', value, null, label, frame, method);
  }

  @ForceInline
  public static void exit(float value, int label, @Nullable Frame frame, int method) {
    exit('F', Float.floatToRawIntBits(value), null, label, frame, method);
  }

  @ForceInline
  public static void exit(double value, int label, @Nullable Frame frame, int method) {
    exit('D', Double.doubleToRawLongBits(value), null, label, frame, method);
  }

  @ForceInline
  public static void exit(@Nullable Object value, int label, @Nullable Frame frame, int method) {
    exit('L', 0, value, label, frame, method);
  }

  @ForceInline
  private static void exit(
      char type,
      long bits,
      @Nullable Object reference,
      int label,
      @Nullable Frame frame,
      int method) {
    if (frame != null && !frame.unusual && frame.open == 0) {
      Frame caller = frame.caller;
      caller.result = label;
      caller.expected = Frame.RETURNED;
      frame.context.depth = caller.depth;
    } else if (Activity.awake()) {
      Exits.leave(Frame.of(frame), (TrackedMethod) Sites.get(method), type, bits, reference, label);
    }
  }

  @ForceInline
  public static @Nullable Frame pass(@Nullable Frame frame, int a) {
    if (Activity.awake()) {
      Frame.of(frame).out[0] = a;
    }
    return frame;
  }

  @ForceInline
  public static @Nullable Frame pass(@Nullable Frame frame, int a, int b) {
    if (Activity.awake()) {
      int[] out = Frame.of(frame).out;
      out[1] = b;
      out[0] = a;
    }
    return frame;
  }

  @ForceInline
  public static @Nullable Frame pass(@Nullable Frame frame, int a, int b, int c) {
    if (Activity.awake()) {
      int[] out = Frame.of(frame).out;
      out[2] = c;
      out[1] = b;
      out[0] = a;
    }
    return frame;
  }

  /** Passes three more labels, from this position on. */
  @ForceInline
  public static @Nullable Frame pass(@Nullable Frame frame, int a, int b, int c, int from) {
    if (Activity.awake()) {
      int[] out = Frame.of(frame).outFor(from + 3);
      out[from + 2] = c;
      out[from + 1] = b;
      out[from] = a;
    }
    return frame;
  }

  @ForceInline
  public static void before(@Nullable Frame frame, int site) {
    if (isAwakeFor(site) && !announce(Frame.of(frame), site, null)) {
      prepare(frame, site, NONE);
    }
  }

  @ForceInline
  public static void before(@Nullable Frame frame, int site, @Nullable Object a) {
    if (isAwakeFor(site) && !announce(Frame.of(frame), site, a)) {
      prepare(frame, site, new @Nullable Object[] {a});
    }
  }

  @ForceInline
  public static void before(
      @Nullable Frame frame, int site, @Nullable Object a, @Nullable Object b, @Nullable Object c) {
    if (isAwakeFor(site) && !announce(Frame.of(frame), site, a)) {
      prepare(frame, site, new @Nullable Object[] {a, b, c});
    }
  }

  @ForceInline
  public static void beforeMany(@Nullable Frame frame, int site, @Nullable Object[] all) {
    if (isAwakeFor(site) && !announce(Frame.of(frame), site, all[0])) {
      prepare(frame, site, all);
    }
  }

  @ForceInline
  private static boolean isAwakeFor(int site) {
    return Activity.awake()
        || (((CallSite) Sites.get(site)).whileAsleep() == Model.WAKES && wake(site));
  }

  /** The labels of this call were passed while they could be ignored, so they must be cleared. */
  @DontInline
  private static boolean wake(int site) {
    Activity.wake();
    Arrays.fill(Frame.of(null).outFor(((CallSite) Sites.get(site)).operandTypes().size()), 0);
    return true;
  }

  /** Names the call, and returns whether that is all that it needs. */
  @ForceInline
  private static boolean announce(Frame frame, int id, @Nullable Object first) {
    CallSite site = (CallSite) Sites.get(id);
    frame.site = id;
    if (site.dispatches && (frame.out[0] & Labels.CHOSEN) != 0) {
      return false;
    }
    if (site.isFunction()) {
      frame.expected = Frame.LIBRARY;
      return true;
    }
    int callee = site.target(first).plainId;
    frame.expected = callee;
    return callee != 0;
  }

  private static void prepare(@Nullable Frame frame, int id, @Nullable Object[] references) {
    CallSite site = (CallSite) Sites.get(id);
    Invocations.before(
        Frame.of(frame),
        site,
        site.target(references.length == 0 ? null : references[0]),
        references);
  }

  @ForceInline
  public static int after(@Nullable Object result, @Nullable Frame frame, int site) {
    if (!isAwakeAfter(site)) {
      return 0;
    }
    return hasResult(frame, site) ? result(frame, site) : finish(result, frame, site, NONE);
  }

  @ForceInline
  public static int after(
      @Nullable Object result, @Nullable Frame frame, int site, @Nullable Object a) {
    if (!isAwakeAfter(site)) {
      return 0;
    }
    return hasResult(frame, site)
        ? result(frame, site)
        : finish(result, frame, site, new @Nullable Object[] {a});
  }

  @ForceInline
  public static int after(
      @Nullable Object result,
      @Nullable Frame frame,
      int site,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    if (!isAwakeAfter(site)) {
      return 0;
    }
    return hasResult(frame, site)
        ? result(frame, site)
        : finish(result, frame, site, new @Nullable Object[] {a, b, c});
  }

  @ForceInline
  public static int afterMany(
      @Nullable Object result, @Nullable Frame frame, int site, @Nullable Object[] all) {
    if (!isAwakeAfter(site)) {
      return 0;
    }
    return hasResult(frame, site) ? result(frame, site) : finish(result, frame, site, all);
  }

  @ForceInline
  private static boolean isAwakeAfter(int site) {
    return Activity.awake() || ((CallSite) Sites.get(site)).whileAsleep() == Model.LINKS;
  }

  @ForceInline
  private static boolean hasResult(@Nullable Frame running, int id) {
    if (!Activity.awake()) {
      return false;
    }
    Frame frame = Frame.of(running);
    int done = ((CallSite) Sites.get(id)).isFunction() ? Frame.LIBRARY : Frame.RETURNED;
    return frame.expected == done
        && (!frame.unusual || ((frame.pending | frame.dispatch) == 0 && !frame.hasContract))
        && (done == Frame.RETURNED || frame.library == null);
  }

  @ForceInline
  private static int result(@Nullable Frame running, int id) {
    CallSite site = (CallSite) Sites.get(id);
    return site.isFunction()
        ? Invocations.afterFunction(Frame.of(running), site)
        : Frame.of(running).result;
  }

  private static int finish(
      @Nullable Object result, @Nullable Frame frame, int id, @Nullable Object[] references) {
    CallSite site = (CallSite) Sites.get(id);
    if (!Activity.awake()) {
      Links.whileAsleep(site, result, references);
      return 0;
    }
    return Invocations.after(Frame.of(frame), site, result, references);
  }
}
