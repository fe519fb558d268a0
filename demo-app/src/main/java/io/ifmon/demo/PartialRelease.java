package io.ifmon.demo;

import io.ifmon.Assume;
import io.ifmon.Flow;
import io.ifmon.Monitored;
import io.ifmon.Public;

/** The last four digits of a card are released, and the others are not. */
final class PartialRelease {
  private PartialRelease() {}

  @Monitored
  @Assume("A(card % 10000)")
  static long run(long card, @Public boolean masked) {
    long fee = card >= 5_000_000_000_000_000L ? 2 : 1;
    Flow.assertAgree(masked ? card % 10000 : card);
    return fee;
  }
}
