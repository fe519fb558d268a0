package io.ifmon.demo;

import io.ifmon.SecurityFault;
import java.util.function.LongSupplier;

/** Runs each listing under each monitor, and prints what happened. */
public final class Verdicts {
  private static final String ROW = "  %-43s %-8s %-8s %-8s %s%n";
  private static final long CARD = 4_000_123_456_789_010L;
  private static final long KEY = 271_828_182L;

  private Verdicts() {}

  public static void main(String[] args) {
    System.out.printf(ROW, "program", "leaks?", "dynamic", "mod", "interval");
    row(
        "Listing 1: a constant after a secret branch",
        "no",
        () -> Overwrite.dynamic(1, 0),
        () -> Overwrite.mod(1, 0),
        () -> Overwrite.interval(1, 0));
    row(
        "Listing 2: both arms add 1 to the seed",
        "no",
        () -> Seed.dynamic(3, true, 5, 7),
        () -> Seed.mod(3, true, 5, 7),
        () -> Seed.interval(3, true, 5, 7));
    partialRelease("Partial release: a card's last four digits", "no", true);
    partialRelease("  ... but showing the whole number", "yes", false);
    conditionalRelease("Conditional release: a key, once paid for", "no", true);
    conditionalRelease("  ... but sending it unpaid", "yes", false);
  }

  private static void partialRelease(String title, String leaks, boolean masked) {
    row(
        title,
        leaks,
        () -> PartialRelease.dynamic(CARD, masked),
        () -> PartialRelease.mod(CARD, masked),
        () -> PartialRelease.interval(CARD, masked));
  }

  private static void conditionalRelease(String title, String leaks, boolean paid) {
    row(
        title,
        leaks,
        () -> ConditionalRelease.dynamic(paid, KEY),
        () -> ConditionalRelease.mod(paid, KEY),
        () -> ConditionalRelease.interval(paid, KEY));
  }

  private static void row(
      String title, String leaks, LongSupplier dynamic, LongSupplier mod, LongSupplier interval) {
    // First, since the dynamic monitor would forget that printf's array of arguments is public.
    String first = verdict(dynamic);
    System.out.printf(ROW, title, leaks, first, verdict(mod), verdict(interval));
  }

  private static String verdict(LongSupplier program) {
    try {
      long unused = program.getAsLong();
      return "pass";
    } catch (SecurityFault fault) {
      return "FAULT";
    }
  }
}
