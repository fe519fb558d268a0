package io.ifmon.agent.report;

import io.ifmon.agent.report.format.FindingText;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** Prints each fault once. Faults beyond the rate limit are delayed, never dropped. */
final class Console implements Outlet {
  static final int BURST = 100;
  static final int PER_TICK = 10;

  private final OutputStream stream;
  private final Queue<Tally> delayed = new ArrayDeque<>();
  private final Queue<String> notes = new LinkedBlockingQueue<>();
  private boolean limited;
  private int allowance = BURST;
  private @Nullable AgentLog log;

  Console(OutputStream stream, boolean limited) {
    this.stream = stream;
    this.limited = limited;
  }

  @Override
  public void add(Tally tally) {
    delayed.add(tally);
    drain();
  }

  @Override
  public void tick() {
    allowance = Math.min(BURST, allowance + PER_TICK);
    drain();
  }

  @Override
  public void finish(List<String> summary) {
    limited = false;
    drain();
    if (!summary.isEmpty()) {
      print(summary);
    }
  }

  /** Leaves a line to be printed soon. Any thread may call this, and none is held up. */
  void note(String line) {
    notes.add(line);
  }

  private void print(List<String> lines) {
    if (log == null) {
      log = new AgentLog(stream);
    }
    log.warn(lines);
  }

  private void drain() {
    while (!notes.isEmpty()) {
      print(List.of(notes.remove()));
    }
    while (!delayed.isEmpty() && (!limited || allowance > 0)) {
      // A report stays in the queue until it is out, in case the heap is full just now.
      print(FindingText.lines(delayed.element().finding()));
      delayed.remove();
      allowance--;
    }
  }
}
