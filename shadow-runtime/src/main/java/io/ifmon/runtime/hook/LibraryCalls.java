package io.ifmon.runtime.hook;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.library.Forecast;
import io.ifmon.runtime.library.QuickCall;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Surrounds a call that names a type of the JDK, and so may well be a {@link QuickCall}. Rewritten
 * code keeps what {@code before} returns for {@code after}. Any other call goes on to {@link
 * Callers}, as its site's id does.
 */
public final class LibraryCalls {
  private LibraryCalls() {}

  @ForceInline
  public static @Nullable Forecast before(
      int l0, int l1, @Nullable Frame frame, int site, @Nullable Object a, @Nullable Object b) {
    return before(l0, l1, 0, 0, frame, site, a, b, null);
  }

  @ForceInline
  public static @Nullable Forecast before(
      int l0,
      int l1,
      int l2,
      int l3,
      @Nullable Frame frame,
      int site,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    if (!Activity.awake && !(site < 0 && Callers.wakes(site))) {
      return null;
    }
    QuickCall quick = Callers.site(site).quick(a);
    if (quick != null) {
      Forecast forecast = quick.repeat(frame, l0, l1, l2, l3, a, b, c);
      forecast =
          forecast != null ? forecast : quick.begin(Frame.of(frame), l0, l1, l2, l3, a, b, c);
      if (forecast != null) {
        return forecast;
      }
    }
    beginAnyCall(l0, l1, l2, l3, frame, site, a, b, c);
    return null;
  }

  @DontInline
  private static void beginAnyCall(
      int l0,
      int l1,
      int l2,
      int l3,
      @Nullable Frame frame,
      int site,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    Callers.pass(frame, l0, l1, l2);
    Callers.pass(frame, l3, 0, 0, 3);
    Callers.before(frame, site, a, b, c);
  }

  @ForceInline
  public static int after(
      @Nullable Object result,
      @Nullable Forecast forecast,
      @Nullable Frame frame,
      int site,
      @Nullable Object a,
      @Nullable Object b) {
    return after(result, forecast, frame, site, a, b, null);
  }

  @ForceInline
  public static int after(
      @Nullable Object result,
      @Nullable Forecast forecast,
      @Nullable Frame frame,
      int site,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    if (forecast != null) {
      return forecast.isComplete()
          ? forecast.labelOf(result)
          : forecast.call().end(forecast, frame, result, a, b, c);
    }
    return Activity.awake
            || (site < 0 && Callers.links(site) && !Callers.site(site).isPlainView(a, result))
        ? endAnyCall(result, frame, site, a, b, c)
        : 0;
  }

  @DontInline
  private static int endAnyCall(
      @Nullable Object result,
      @Nullable Frame frame,
      int site,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    return Callers.after(result, frame, site, a, b, c);
  }
}
