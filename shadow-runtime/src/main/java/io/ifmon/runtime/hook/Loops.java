package io.ifmon.runtime.hook;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.code.LoopSite;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.host.Mishaps;
import io.ifmon.runtime.hot.Patience;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Lets the rest of a loop run without Δ, once that would change no label. */
public final class Loops {
  /** Asking costs about as much as this many monitored passes. A power of two. */
  private static final int PERIOD = Patience.isNone() ? 1 : 16;

  private static final int MOST_RELUCTANT = Patience.isNone() ? 0 : 255;

  private Loops() {}

  /** Whether to ask at this pass. If so, {@link #inputs} and {@link #mute} follow. */
  @ForceInline
  public static boolean isDue(int passes, @Nullable Frame running, int id) {
    return Activity.awake && (passes & (PERIOD - 1)) == 0 && isDrawn(Frame.of(running), id);
  }

  private static boolean isDrawn(Frame frame, int id) {
    // Not a count, with which one of several loops might always miss its turn.
    frame.lot = frame.lot * 1_664_525 + 1_013_904_223;
    return (frame.lot >>> 24 & ((LoopSite) Sites.get(id)).reluctance) == 0;
  }

  public static Snapshot inputs(@Nullable Frame running, int id) {
    return Frame.of(running).scope().expect(((LoopSite) Sites.get(id)).loop.inputs());
  }

  /**
   * Whether to run the muted copy.
   *
   * @param bypassed the labels that are on their way to joins inside the loop
   */
  @DontInline
  public static boolean mute(Snapshot inputs, int bypassed, @Nullable Frame running, int id) {
    LoopSite site = (LoopSite) Sites.get(id);
    boolean muted = false;
    try {
      int passes = PERIOD * (site.reluctance + 1);
      muted = bypassed == 0 && site.steadiness().mutes(Frame.of(running), inputs, passes);
    } catch (RuntimeException | LinkageError failure) {
      Mishaps.report(failure, site);
    }
    inputs.clear();
    int reluctance = muted ? site.reluctance >> 1 : (site.reluctance << 1 | 1) & MOST_RELUCTANT;
    if (reluctance != site.reluctance) {
      site.reluctance = reluctance;
    }
    return muted;
  }

  /** Runs when the muted copy of this instruction has thrown, and returns the exception. */
  public static Throwable threw(Throwable thrown, @Nullable Frame running, int id) {
    Frame frame = Frame.of(running);
    // What is not one of the instruction's own checks may strike anywhere.
    if (frame.risks != null && thrown instanceof RuntimeException) {
      frame.risks.threw(frame, (NodeSite) Sites.get(id), thrown);
    }
    return thrown;
  }
}
