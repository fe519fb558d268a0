package io.ifmon.agent.report;

import io.ifmon.agent.policy.Suppression;
import io.ifmon.agent.report.format.Finding;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Place;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One fault and how often it has been raised. It keeps no hold on the application's objects. */
final class Tally {
  static final int MAX_FRAMES = 32;

  /** The suppression that covers the fault. */
  final @Nullable Suppression suppression;

  /** Whether the thread that first raised the fault is done with reporting it. */
  final Signal announced = new Signal();

  private final Finding first;
  private final AtomicLong count = new AtomicLong(1);
  private volatile long lastMillis = System.currentTimeMillis();

  Tally(Fault fault, String id, @Nullable Suppression suppression) {
    this.suppression = suppression;
    Instant now = Instant.ofEpochMilli(lastMillis);
    List<Place> stack = suppression == null ? fault.stack().get() : List.of();
    first =
        new Finding(
            id,
            fault.type(),
            fault.flow(),
            fault.at(),
            fault.what(),
            fault.source(),
            fault.carrier(),
            fault.monitor(),
            List.copyOf(stack.subList(0, Math.min(stack.size(), MAX_FRAMES))),
            1,
            now,
            now);
  }

  void repeat() {
    lastMillis = System.currentTimeMillis();
    count.incrementAndGet();
  }

  long count() {
    return count.get();
  }

  Finding finding() {
    return first.seen(count.get(), first.first(), Instant.ofEpochMilli(lastMillis));
  }
}
