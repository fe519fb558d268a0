package io.ifmon.agent.report;

import java.util.List;

/** Where reports go. Each outlet is called by one thread, that of its {@link Courier}. */
interface Outlet {
  /** Writes a fault that was raised for the first time. */
  void add(Tally tally);

  /** Does what was put off. Called about once a second. */
  void tick();

  /** Writes all that is pending, and then the summary if this outlet shows one. */
  void finish(List<String> summary);
}
