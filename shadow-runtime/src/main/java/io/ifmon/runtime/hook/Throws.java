package io.ifmon.runtime.hook;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.call.Exits;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.code.ValueSite;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.join.Exceptions;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.library.Throwables;
import io.ifmon.runtime.program.Thrown;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Follows exceptions, for rewritten code. A check's hook runs just before its instruction. */
public final class Throws {
  private Throws() {}

  @ForceInline
  public static void ifNull(@Nullable Object reference, int label, @Nullable Frame frame, int id) {
    if ((label & Labels.PRESENCE) != 0) {
      Exceptions.risk(
          Frame.of(frame), (NodeSite) Sites.get(id), label, Thrown.NULL, reference == null);
    }
  }

  /** As {@link #ifNull}, where another hook deals with a reference that is there. */
  @ForceInline
  public static void ifAbsent(
      @Nullable Object reference, int label, @Nullable Frame frame, int id) {
    if (label != 0 && reference == null) {
      ifNull(null, label, frame, id);
    }
  }

  @ForceInline
  public static void ifZero(int divisor, int label, @Nullable Frame frame, int id) {
    ifZero((long) divisor, label, frame, id);
  }

  @ForceInline
  public static void ifZero(long divisor, int label, @Nullable Frame frame, int id) {
    if (label != 0) {
      Exceptions.risk(
          Frame.of(frame), (NodeSite) Sites.get(id), label, Thrown.ARITHMETIC, divisor == 0);
    }
  }

  @ForceInline
  public static void cast(@Nullable Object reference, int label, @Nullable Frame frame, int id) {
    if ((label & (Labels.CLASS | Labels.PRESENCE)) != 0) {
      checkCast(reference, label, Frame.of(frame), (ValueSite) Sites.get(id));
    }
  }

  private static void checkCast(
      @Nullable Object reference, int label, Frame frame, ValueSite site) {
    ClassInfo type = site.typeInfo();
    boolean fails = reference != null && type != null && !type.type().isInstance(reference);
    // Where a minor run holds null or an object of the same class, only a cast that fails here
    // differs.
    if (fails || reference == null || (label & Labels.CLASS) != 0) {
      Exceptions.risk(frame, site, label, Thrown.CAST, fails);
    }
  }

  /** Runs before {@code athrow}. */
  public static void throwing(
      @Nullable Throwable thrown, int label, @Nullable Frame frame, int id) {
    if (Activity.awake) {
      NodeSite site = (NodeSite) Sites.get(id);
      if (thrown != null && !Faults.isFault(thrown)) {
        Throwables.carry(thrown, label, site);
      }
      if ((label & Labels.CHOSEN) != 0) {
        Exceptions.risk(Frame.of(frame), site, label, Thrown.ANY, true);
      }
    }
  }

  /** Runs at the start of a handler, and returns the label of the exception's reference. */
  public static int caught(Throwable thrown, @Nullable Frame running, int id) {
    if (!Activity.awake) {
      return 0;
    }
    Frame frame = Frame.of(running);
    Exits.settle(frame, thrown);
    return Exceptions.caught(frame, (NodeSite) Sites.get(id), Faults.isFault(thrown));
  }

  /** Runs when an exception leaves a method, and returns it. */
  public static Throwable unwinding(Throwable thrown, @Nullable Frame frame, int method) {
    if (Activity.awake) {
      Exits.unwind(Frame.of(frame), (TrackedMethod) Sites.get(method), thrown);
    }
    return thrown;
  }
}
