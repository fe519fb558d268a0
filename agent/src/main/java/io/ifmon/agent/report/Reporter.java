package io.ifmon.agent.report;

import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.policy.Policy;
import io.ifmon.agent.policy.Suppression;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.FaultListener;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Route;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Folds faults and hands each new one to standard error and the report file. It runs on the
 * application's threads, so it does no I/O itself, links no lambdas and initialises no classes: the
 * stack may be full.
 */
public final class Reporter implements FaultListener {
  static final int MAX_TALLIES = 2000;

  /** How long a thread waits for an outlet before taking it for hung. */
  private static final long PATIENCE_NANOS = 3_000_000_000L;

  private final Policy policy;
  private final long patienceNanos;
  private final Courier console;
  private final @Nullable Courier journal;
  private final Map<Site, Tally> tallies = new ConcurrentHashMap<>();

  // Long, so that the class that a tally counts with is initialised at start-up.
  private final AtomicLong reported = new AtomicLong();
  private final AtomicLong suppressed = new AtomicLong();
  private volatile boolean exiting;

  /** The last fault that was raised with no stack left to report it. */
  private volatile @Nullable Fault unreported;

  Reporter(Policy policy, OutputStream standardError, long patienceNanos) {
    this.policy = policy;
    this.patienceNanos = patienceNanos;
    // A fault that is about to be thrown cannot wait its turn.
    Console text = new Console(standardError, !policy.options().throwOnFault());
    console = new Courier("ifmon-console", text, patienceNanos);
    Path path = policy.options().report();
    if (path == null) {
      journal = null;
    } else {
      Journal lines = new Journal(new ReportFile(path, ReportFile.MAX_BYTES), text);
      journal = new Courier("ifmon-report", lines, patienceNanos);
    }
  }

  /**
   * Makes the reporter and has it print its summary at exit.
   *
   * @throws BadInputException if the report file cannot be written
   */
  public static Reporter start(Policy policy) {
    Reporter reporter = new Reporter(policy, StandardError.STREAM, PATIENCE_NANOS);
    Runnable finish =
        new Runnable() {
          @Override
          public void run() {
            reporter.finish();
          }
        };
    Runtime.getRuntime().addShutdownHook(Courier.daemon("ifmon-summary", finish));
    return reporter;
  }

  @Override
  public boolean report(Fault fault) {
    try {
      Site site = Site.of(fault);
      Tally known = tallies.get(site);
      return known != null ? repeat(known) : add(site, fault);
    } catch (StackOverflowError e) {
      // There is no room for a call, so the exit makes up for it.
      unreported = fault;
      return true;
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      StandardError.lastResort("a fault at " + fault.at() + " could not be reported", e);
      return true;
    }
  }

  private boolean repeat(Tally tally) {
    tally.repeat();
    if (tally.suppression != null) {
      return false;
    }
    if (policy.options().throwOnFault()) {
      // Another thread may have raised it a moment ago, and still be printing it.
      tally.announced.await(2 * patienceNanos);
    }
    return true;
  }

  private boolean add(Site site, Fault fault) {
    String id = Fingerprint.of(fault);
    Suppression suppression = suppressionOf(fault, id);
    if ((suppression == null ? reported : suppressed).get() < MAX_TALLIES) {
      return keep(site, new Tally(fault, id, suppression));
    }
    return suppression == null && overflow(fault);
  }

  /** Counts all faults beyond the limit as one, which says that the reports are incomplete. */
  private boolean overflow(Fault fault) {
    Fault rest =
        new Fault(
            Fault.Type.UNMONITORED,
            Route.EXPLICIT,
            new Place("io.ifmon.agent.report.Reporter", "report", "", 0),
            "more than " + MAX_TALLIES + " distinct faults; the rest are only counted, here",
            null,
            null,
            fault.monitor(),
            fault.stack());
    Site site = Site.of(rest);
    Tally known = tallies.get(site);
    return known != null ? repeat(known) : keep(site, new Tally(rest, Fingerprint.of(rest), null));
  }

  private @Nullable Suppression suppressionOf(Fault fault, String id) {
    Suppression found = null;
    for (Suppression suppression : policy.suppressions()) {
      if (suppression.covers(fault, id)) {
        suppression.origin().match();
        found = suppression;
      }
    }
    return found;
  }

  private boolean keep(Site site, Tally tally) {
    Tally known = tallies.putIfAbsent(site, tally);
    if (known != null) {
      return repeat(known);
    }
    if (tally.suppression != null) {
      suppressed.incrementAndGet();
      return false;
    }
    boolean handedOver = false;
    try {
      announce(tally);
      handedOver = true;
      reported.incrementAndGet();
    } finally {
      if (!handedOver) {
        tallies.remove(site); // So that its next occurrence is new again.
      }
      tally.announced.raise();
    }
    return true;
  }

  /** The file comes first, so that whatever standard error shows survives {@code kill -9}. */
  private void announce(Tally tally) {
    if (journal != null) {
      journal.await(journal.add(tally));
    }
    Signal printed = console.add(tally);
    if (journal == null || policy.options().throwOnFault() || exiting) {
      console.await(printed);
    }
  }

  /** Brings the counts in the file up to date and prints the summary. */
  void finish() {
    exiting = true;
    try {
      Fault late = unreported;
      if (late != null && !tallies.containsKey(Site.of(late))) {
        report(
            new Fault(
                late.type(),
                late.flow(),
                late.at(),
                late.what(),
                late.source(),
                late.carrier(),
                late.monitor(),
                List::of));
      }
      if (journal != null && !tallies.isEmpty()) {
        journal.finish(List.of());
      }
      List<String> summary = ExitSummary.of(tallies.values(), policy);
      if (!summary.isEmpty()) {
        console.finish(summary);
      }
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      StandardError.lastResort("the summary could not be written", e);
    }
  }
}
