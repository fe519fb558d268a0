package io.ifmon.agent.report;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Writes to one outlet on a thread of its own, so that a hung disk or an unread pipe holds up
 * neither the application nor the other outlet. The queue is bounded by the number of tallies.
 */
final class Courier implements Runnable {
  private static final long TICK_NANOS = 1_000_000_000L;

  private record Job(@Nullable Tally tally, List<String> summary, Signal done) {}

  private final Outlet outlet;
  private final long patienceNanos;
  private final Thread thread;

  // Guarded by this. A concurrent queue would link variable handles on the raising thread.
  private final Queue<Job> jobs = new ArrayDeque<>();
  private boolean started;

  /** The job that someone gave up waiting for. Nobody waits again until it is done. */
  private volatile @Nullable Signal overdue;

  Courier(String name, Outlet outlet, long patienceNanos) {
    this.outlet = outlet;
    this.patienceNanos = patienceNanos;
    this.thread = daemon(name, this);
    // Initialises the class now: failing to, on a full stack, would break it for the whole JVM.
    LockSupport.unpark(null);
  }

  /**
   * Makes a thread that takes nothing from the application. Call it at start-up: a thread's
   * constructor calls overridable methods of the current thread and keeps its callers' loaders.
   */
  static Thread daemon(String name, Runnable task) {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    Thread thread = new Thread(group, task, name, 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
    return thread;
  }

  /** Hands over a new fault. The signal says when it is written. */
  Signal add(Tally tally) {
    return submit(new Job(tally, List.of(), new Signal()));
  }

  /** Has the outlet write all that is pending, and waits for that. */
  void finish(List<String> summary) {
    submit(new Job(null, summary, new Signal())).await(patienceNanos);
  }

  /** Waits for a job, unless the outlet is known to hang. */
  void await(Signal done) {
    Signal late = overdue;
    if ((late == null || late.await(0)) && !done.await(patienceNanos)) {
      overdue = done;
    }
  }

  private synchronized Signal submit(Job job) {
    if (!started) {
      thread.start();
      started = true;
    }
    jobs.add(job);
    LockSupport.unpark(thread);
    return job.done();
  }

  private synchronized @Nullable Job next() {
    return jobs.poll();
  }

  @Override
  public void run() {
    long lastTick = System.nanoTime();
    while (true) {
      try {
        Job job = next();
        if (job != null) {
          deliver(job);
        } else if (System.nanoTime() - lastTick >= TICK_NANOS) {
          lastTick = System.nanoTime();
          outlet.tick();
        } else if (!Thread.interrupted()) {
          LockSupport.parkNanos(TICK_NANOS);
        }
      } catch (RuntimeException | Error e) {
        // Uncaught, it would reach the application's handler and end all reporting.
        StandardError.lastResort("a report could not be written", e);
      }
    }
  }

  private void deliver(Job job) {
    try {
      Tally tally = job.tally();
      if (tally != null) {
        outlet.add(tally);
      } else {
        outlet.finish(job.summary());
      }
    } finally {
      job.done().raise();
    }
  }
}
