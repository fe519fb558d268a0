package io.ifmon.agent.report;

import io.ifmon.Mode;
import io.ifmon.agent.policy.Suppression;
import io.ifmon.agent.report.format.Finding;
import io.ifmon.runtime.fault.Carrier;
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

  private final String id;
  private final Site site;
  private final @Nullable Carrier carrier;
  private final Mode monitor;
  private final List<Place> stack;
  private final long firstMillis = System.currentTimeMillis();
  private final AtomicLong count = new AtomicLong(1);
  private volatile long lastMillis = firstMillis;

  Tally(Fault fault, String id, @Nullable Suppression suppression) {
    this.suppression = suppression;
    this.id = id;
    this.site = Site.of(fault);
    this.carrier = fault.carrier();
    this.monitor = fault.monitor();
    List<Place> frames = suppression == null ? fault.stack().get() : List.of();
    this.stack = List.copyOf(frames.subList(0, Math.min(frames.size(), MAX_FRAMES)));
  }

  void repeat() {
    lastMillis = System.currentTimeMillis();
    count.incrementAndGet();
  }

  long count() {
    return count.get();
  }

  Finding finding() {
    return new Finding(
        id,
        site.type(),
        site.flow(),
        site.at(),
        site.what(),
        site.source(),
        carrier,
        monitor,
        stack,
        count.get(),
        Instant.ofEpochMilli(firstMillis),
        Instant.ofEpochMilli(lastMillis));
  }
}
