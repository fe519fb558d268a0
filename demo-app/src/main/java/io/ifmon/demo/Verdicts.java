package io.ifmon.demo;

import io.ifmon.SecurityFault;
import java.util.List;
import java.util.function.LongSupplier;

/** Runs each listing under this JVM's monitor, and prints a line for its verdict. */
public final class Verdicts {
  private static final long CARD = 4_000_123_456_789_010L;
  private static final long KEY = 271_828_182L;

  record Listing(String title, String leaks, LongSupplier program) {}

  static final List<Listing> LISTINGS =
      List.of(
          new Listing(
              "Listing 1: a constant after a secret branch", "no", () -> Overwrite.run(1, 0)),
          new Listing(
              "Listing 2: both arms add 1 to the seed", "no", () -> Seed.run(3, true, 5, 7)),
          new Listing(
              "Partial release: a card's last four digits",
              "no",
              () -> PartialRelease.run(CARD, true)),
          new Listing(
              "  ... but showing the whole number", "yes", () -> PartialRelease.run(CARD, false)),
          new Listing(
              "Conditional release: a key, once paid for",
              "no",
              () -> ConditionalRelease.run(true, KEY)),
          new Listing(
              "  ... but sending it unpaid", "yes", () -> ConditionalRelease.run(false, KEY)));

  private Verdicts() {}

  public static void main(String[] args) {
    for (Listing listing : LISTINGS) {
      try {
        long unused = listing.program().getAsLong();
        System.out.println("pass");
      } catch (SecurityFault fault) {
        System.out.println("FAULT");
      }
    }
  }
}
