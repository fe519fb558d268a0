package io.ifmon.agent.report;

import java.util.concurrent.locks.LockSupport;

/**
 * A one-time event that an application's thread can wait for. A latch would clear the thread's
 * interrupt flag, and setting it again calls a method that the application may override.
 */
final class Signal {
  private static final long POLL_NANOS = 200_000;

  private volatile boolean raised;

  void raise() {
    raised = true;
  }

  /** Returns whether the signal was raised within the time. */
  boolean await(long nanos) {
    if (!raised) {
      long start = System.nanoTime();
      while (!raised && System.nanoTime() - start < nanos) {
        LockSupport.parkNanos(POLL_NANOS);
      }
    }
    return raised;
  }
}
