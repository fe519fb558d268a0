package io.ifmon.agent.report;

import io.ifmon.agent.report.format.Finding;
import io.ifmon.agent.report.format.FindingJson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Decides when a fault is written to the report file: at once, then whenever its count has doubled
 * or has been stale for long, and at exit. What could not be written is tried again at each tick.
 */
final class Journal implements Outlet {
  static final int STALE_TICKS = 300;

  private static final class Written {
    final Tally tally;
    long count;
    long tick;

    Written(Tally tally) {
      this.tally = tally;
    }
  }

  private final ReportFile file;
  private final Console console;
  private final List<Written> faults = new ArrayList<>();
  private String run = "";
  private long ticks;
  private boolean failing;

  Journal(ReportFile file, Console console) {
    this.file = file;
    this.console = console;
  }

  @Override
  public void add(Tally tally) {
    if (faults.isEmpty()) {
      // A process id would not do: in containers they are all alike.
      run = Long.toHexString(ThreadLocalRandom.current().nextLong());
    }
    Written fault = new Written(tally);
    faults.add(fault);
    write(fault);
  }

  @Override
  public void tick() {
    ticks++;
    update(false);
  }

  @Override
  public void finish(List<String> summary) {
    update(true);
  }

  private void update(boolean all) {
    for (Written fault : faults) {
      long count = fault.tally.count();
      boolean due = all || count >= 2 * fault.count || ticks - fault.tick >= STALE_TICKS;
      if (count > fault.count && due) {
        write(fault);
        if (failing) {
          return;
        }
      }
    }
  }

  private void write(Written fault) {
    Finding finding = fault.tally.finding();
    try {
      file.append(FindingJson.line(finding, run));
      fault.count = finding.count();
      fault.tick = ticks;
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        console.note("ifmon: " + file.failure(e).getMessage() + "; it will be tried again");
      }
      failing = true;
    }
  }
}
