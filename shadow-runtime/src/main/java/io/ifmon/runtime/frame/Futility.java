package io.ifmon.runtime.frame;

import io.ifmon.runtime.heap.Havoc;
import org.jspecify.annotations.Nullable;

/**
 * Notices a stretch of secret control in which the whole heap keeps being given up. Nearly every
 * branch there is secret and little can be saved, so its joins do without intervals and named
 * objects. That is sound, and ends at the latest with the method in which the stretch began.
 */
public final class Futility {
  /** How often the whole heap may be given up in one stretch. */
  private static final int TOLERATED = 64;

  /** The outermost frame of the stretch, and the count of havocs when it was first noticed. */
  private @Nullable Frame origin;

  private long havocsBefore;

  /** Whether it holds for a question that the frame asks under this control. */
  public boolean holds(Frame frame, int pc) {
    long havocs = Havoc.countOfEverything();
    if (pc == 0) {
      origin = null;
      return false;
    } else if (havocs > 0 && (origin == null || origin.pc == 0)) {
      Frame outermost = frame;
      while (!outermost.isRoot() && outermost.caller.pc != 0) {
        outermost = outermost.caller;
      }
      // So that it is reset when its method ends.
      outermost.unusual = true;
      origin = outermost;
      havocsBefore = havocs;
    }
    return havocs - havocsBefore > TOLERATED;
  }

  void left(Frame frame) {
    origin = origin == frame ? null : origin;
  }
}
