package io.ifmon.runtime.hook;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.library.Forecast;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * {@link LibraryCalls} for a method that calls itself. Inlined, each of those hooks would add to
 * every frame of the recursion.
 */
public final class OutlinedCalls {
  private OutlinedCalls() {}

  @ForceInline
  public static @Nullable Forecast before(
      int l0, int l1, @Nullable Frame frame, int site, @Nullable Object a, @Nullable Object b) {
    return Activity.awake || site < 0 ? begin(l0, l1, 0, 0, frame, site, a, b, null) : null;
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
    return Activity.awake || site < 0 ? begin(l0, l1, l2, l3, frame, site, a, b, c) : null;
  }

  @DontInline
  private static @Nullable Forecast begin(
      int l0,
      int l1,
      int l2,
      int l3,
      @Nullable Frame frame,
      int site,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    return LibraryCalls.before(l0, l1, l2, l3, frame, site, a, b, c);
  }

  @ForceInline
  public static int after(
      @Nullable Object result,
      @Nullable Forecast forecast,
      @Nullable Frame frame,
      int site,
      @Nullable Object a,
      @Nullable Object b) {
    return Activity.awake || site < 0 ? end(result, forecast, frame, site, a, b, null) : 0;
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
    return Activity.awake || site < 0 ? end(result, forecast, frame, site, a, b, c) : 0;
  }

  @DontInline
  private static int end(
      @Nullable Object result,
      @Nullable Forecast forecast,
      @Nullable Frame frame,
      int site,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    return LibraryCalls.after(result, forecast, frame, site, a, b, c);
  }
}
