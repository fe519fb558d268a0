package io.ifmon.runtime.mod;

import io.ifmon.runtime.heap.Location;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Walks until no path has relied on a field that may be written, and no new class has appeared. */
final class Rounds {
  /** How often a walk may prove to have relied on too much, before it relies on nothing. */
  private static final int FAILURES = 3;

  private Rounds() {}

  static ModSet settle(boolean general, Consumer<ModWalk> start) {
    return settle(general, Budget.FULL, start);
  }

  static ModSet settle(boolean general, int limit, Consumer<ModWalk> start) {
    return settle(general, limit, 0, start);
  }

  /** A general walk of code that is only a part of what runs. */
  static ModSet relyingOnNothing(Consumer<ModWalk> start) {
    return settle(true, Budget.FULL, FAILURES, start);
  }

  private static ModSet settle(boolean general, int limit, int failures, Consumer<ModWalk> start) {
    Budget budget = Budget.open(limit);
    try {
      int before = budget.spent();
      ModSet found = walk(general, failures, start, budget);
      found.cost = budget.spent() - before;
      return found;
    } finally {
      budget.close();
    }
  }

  private static ModSet walk(
      boolean general, int failedBefore, Consumer<ModWalk> start, Budget budget) {
    Set<Location> unsteady = new HashSet<>();
    int failures = failedBefore;
    for (int round = 0; ; round++) {
      boolean last = failures >= FAILURES;
      ModWalk walk = new ModWalk(general, at -> last || unsteady.contains(at), budget);
      start.accept(walk);
      ModSet found = walk.finish();
      boolean steady = found.callsAnything || walk.reliance.holdsFor(found);
      // Other threads may be loading classes all the time.
      if (steady && (found.isCurrent() || round > 4 * FAILURES)) {
        return found;
      }
      unsteady.addAll(found.written);
      unsteady.addAll(walk.reliance.overwritten(found));
      unsteady.addAll(walk.reliance.misjudged());
      failures += steady ? 0 : 1;
    }
  }
}
