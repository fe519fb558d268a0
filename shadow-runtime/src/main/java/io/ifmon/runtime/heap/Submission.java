package io.ifmon.runtime.heap;

import io.ifmon.runtime.code.ClassInfo;
import java.lang.ref.WeakReference;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** One handing-over of a callback to library code that runs it later, perhaps on another thread. */
public final class Submission {
  /** Holds the labels that go to the callback, and those that come back. */
  final Group group;

  final boolean repeats;

  /** Whether someone waits for what the callback returns or throws. */
  final boolean isAwaited;

  /** Whether a run has started that may have been this submission's. */
  boolean mayHaveRun;

  /** The only thread that may run it, or 0. */
  private final long thread;

  private volatile @Nullable WeakReference<Object> ticket;
  private volatile boolean ended;

  public Submission(Group group, boolean repeats, boolean isAwaited, @Nullable Thread runner) {
    this.group = group;
    this.repeats = repeats;
    this.isAwaited = isAwaited;
    thread = runner == null ? 0 : Memory.idOf(runner);
  }

  /** Says that the callback will not start once this thread or future is done. */
  public void lastsAsLongAs(Object work) {
    // Asking any other future might run the application's code.
    if (work instanceof Thread
        || work instanceof ForkJoinTask<?>
        || (work instanceof Future<?> && isOfTheJdk(work))) {
      ticket = new WeakReference<>(work);
    }
  }

  private static boolean isOfTheJdk(Object future) {
    return ClassInfo.of(future.getClass()).isJdk
        && !future.getClass().getName().endsWith("MinimalStage");
  }

  /** Says that the callback will not start any more. */
  public void end() {
    ended = true;
  }

  boolean isOver() {
    WeakReference<Object> known = ticket;
    if (ended || known == null) {
      return ended;
    }
    Object work = known.get();
    return work == null
        || (work instanceof Thread runner ? !runner.isAlive() : ((Future<?>) work).isDone());
  }

  boolean mayRunHere() {
    return thread == 0 || thread == Memory.idOf(Thread.currentThread());
  }
}
