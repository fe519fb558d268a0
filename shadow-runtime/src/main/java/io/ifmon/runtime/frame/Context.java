package io.ifmon.runtime.frame;

import io.ifmon.runtime.heap.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** One thread's shadow stack. Its records are reused, so a call allocates nothing. */
public final class Context {
  private static final int SLOTS = 1 << 12;
  private static final ThreadLocal<Context> owned = new ThreadLocal<>();

  /** A cache in front of the thread-local variable, which is several times slower. */
  private static final @Nullable Context[] recent = new Context[SLOTS];

  /**
   * That of the first thread to ask, which the JIT makes a constant. Many programs have no other.
   */
  @Stable private static @Nullable Context first;

  @Stable private final long thread;
  private Frame[] frames;

  /** The index of the running frame. */
  public int depth;

  /** The open branches that follow named fields, and how many they are. */
  final List<OpenBranch> followers = new ArrayList<>();

  public int following;

  /** What lies below the frames that have records. */
  public final Ancestors ancestors = new Ancestors(this);

  public final Futility futility = new Futility();

  private Context(long thread) {
    this.thread = thread;
    frames = new Frame[] {new Frame(this, null)};
  }

  public static Context current() {
    long thread = Memory.idOf(Thread.currentThread());
    Context context = first;
    if (context != null && context.thread == thread) {
      return context;
    }
    context = recent[(int) thread & (SLOTS - 1)];
    return context != null && context.thread == thread ? context : lookUp(thread);
  }

  @DontInline
  private static Context lookUp(long thread) {
    Context context = owned.get();
    if (context == null) {
      context = new Context(thread);
      owned.set(context);
      offerAsFirst(context);
    }
    recent[(int) thread & (SLOTS - 1)] = context;
    return context;
  }

  private static synchronized void offerAsFirst(Context context) {
    if (first == null) {
      first = context;
    }
  }

  public Frame frame(int index) {
    return frames[index];
  }

  Frame extend(Frame caller) {
    Frame frame = new Frame(this, caller);
    if (frame.depth == frames.length) {
      frames = Arrays.copyOf(frames, 2 * frames.length);
    }
    frames[frame.depth] = frame;
    return frame;
  }
}
