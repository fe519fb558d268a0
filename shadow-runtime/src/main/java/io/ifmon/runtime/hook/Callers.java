package io.ifmon.runtime.hook;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.call.Invocations;
import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.library.Links;
import io.ifmon.runtime.model.Model;
import java.util.Arrays;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The caller's end of the calling convention: it passes labels, names the call, makes it, and asks
 * for the label of the result. A call that may need attention even before the first secret passes
 * the negation of its site's id.
 */
public final class Callers {
  private static final Object[] NONE = {};

  private Callers() {}

  @ForceInline
  public static @Nullable Frame pass(@Nullable Frame frame, int a) {
    if (Activity.awake) {
      Frame.of(frame).out[0] = a;
    }
    return frame;
  }

  @ForceInline
  public static @Nullable Frame pass(@Nullable Frame frame, int a, int b) {
    if (Activity.awake) {
      int[] out = Frame.of(frame).out;
      out[1] = b;
      out[0] = a;
    }
    return frame;
  }

  @ForceInline
  public static @Nullable Frame pass(@Nullable Frame frame, int a, int b, int c) {
    if (Activity.awake) {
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
    if (Activity.awake) {
      int[] out = Frame.of(frame).outFor(from + 3);
      out[from + 2] = c;
      out[from + 1] = b;
      out[from] = a;
    }
    return frame;
  }

  @ForceInline
  public static void before(@Nullable Frame frame, int site) {
    if (Activity.awake || (site < 0 && wakes(site))) {
      announce(frame, site, 0, null, null, null);
    }
  }

  @ForceInline
  public static void before(@Nullable Frame frame, int site, @Nullable Object a) {
    if (Activity.awake || (site < 0 && wakes(site))) {
      announce(frame, site, 1, a, null, null);
    }
  }

  @ForceInline
  public static void before(
      @Nullable Frame frame, int site, @Nullable Object a, @Nullable Object b, @Nullable Object c) {
    if (Activity.awake || (site < 0 && wakes(site))) {
      announce(frame, site, 3, a, b, c);
    }
  }

  @ForceInline
  public static void beforeMany(@Nullable Frame running, int id, @Nullable Object[] all) {
    if ((Activity.awake || (id < 0 && wakes(id)))
        && !isPlain(Frame.of(running), site(id), all[0])) {
      CallSite site = site(id);
      Invocations.before(Frame.of(running), site, site.target(all[0]), all);
    }
  }

  static CallSite site(int id) {
    // The JIT does not fold Math.abs of a constant.
    return (CallSite) Sites.get(id < 0 ? -id : id);
  }

  static boolean wakes(int site) {
    return site(site).whileAsleep() == Model.WAKES && wake(Math.abs(site));
  }

  /** The labels of this call were passed while they could be ignored, so they must be cleared. */
  @DontInline
  private static boolean wake(int site) {
    Activity.wake();
    Arrays.fill(Frame.of(null).outFor(((CallSite) Sites.get(site)).operandTypes().size()), 0);
    return true;
  }

  private static void announce(
      @Nullable Frame running,
      int id,
      int count,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    Frame frame = Frame.of(running);
    CallSite site = site(id);
    if (!isPlain(frame, site, a)) {
      prepare(frame, site, count, a, b, c);
    }
  }

  /** Names the call, and returns whether that is all that it needs. */
  private static boolean isPlain(Frame frame, CallSite site, @Nullable Object first) {
    frame.site = site.id;
    if (site.dispatches && (frame.out[0] & Labels.CHOSEN) != 0) {
      return false;
    }
    int callee = site.plainId(first);
    frame.expected = callee;
    return callee != 0;
  }

  @DontInline
  private static void prepare(
      Frame frame,
      CallSite site,
      int count,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    Invocations.before(frame, site, site.target(a), references(count, a, b, c));
  }

  private static @Nullable Object[] references(
      int count, @Nullable Object a, @Nullable Object b, @Nullable Object c) {
    return count == 0 ? NONE : new @Nullable Object[] {a, b, c};
  }

  @ForceInline
  public static int after(@Nullable Object result, @Nullable Frame frame, int site) {
    return Activity.awake || (site < 0 && links(site))
        ? collect(result, frame, site, 0, null, null, null)
        : 0;
  }

  @ForceInline
  public static int after(
      @Nullable Object result, @Nullable Frame frame, int site, @Nullable Object a) {
    return Activity.awake || (site < 0 && links(site))
        ? collect(result, frame, site, 1, a, null, null)
        : 0;
  }

  @ForceInline
  public static int after(
      @Nullable Object result,
      @Nullable Frame frame,
      int site,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    return Activity.awake || (site < 0 && links(site))
        ? collect(result, frame, site, 3, a, b, c)
        : 0;
  }

  @ForceInline
  public static int afterMany(
      @Nullable Object result, @Nullable Frame frame, int site, @Nullable Object[] all) {
    return Activity.awake || (site < 0 && links(site))
        ? collectMany(result, frame, site(site), all)
        : 0;
  }

  static boolean links(int site) {
    return site(site).whileAsleep() == Model.LINKS;
  }

  private static int collect(
      @Nullable Object result,
      @Nullable Frame frame,
      int id,
      int count,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    if (Activity.awake) {
      Frame running = Frame.of(frame);
      if (running.expected == Frame.RETURNED && hasNoNews(running)) {
        return running.result;
      }
    }
    return finish(result, frame, site(id), count, a, b, c);
  }

  private static boolean hasNoNews(Frame frame) {
    return !frame.unusual || ((frame.pending | frame.dispatch) == 0 && !frame.hasContract);
  }

  @DontInline
  private static int finish(
      @Nullable Object result,
      @Nullable Frame running,
      CallSite site,
      int count,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    return collectMany(result, running, site, references(count, a, b, c));
  }

  private static int collectMany(
      @Nullable Object result,
      @Nullable Frame frame,
      CallSite site,
      @Nullable Object[] references) {
    if (!Activity.awake) {
      Links.whileAsleep(site, result, references);
      return 0;
    }
    return Invocations.after(Frame.of(frame), site, result, references);
  }
}
