package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.TrackedMethod;
import org.jspecify.annotations.Nullable;

/**
 * What one site's questions have cost, and its answer that holds whatever the state. A site may
 * follow a fixed number of calls for each question, and run up a debt for a few wider ones. Threads
 * race on the counts, which decide only between sound answers.
 */
public final class Account {
  /** The calls that an answer may follow on average, if a coarser one is at hand. */
  static final int ALLOWANCE = 1_000;

  /** The same, if the alternative is to give up. */
  static final int LAST_RESORT = 5_000;

  /** How many allowances a site may owe. */
  private static final int CREDIT = 8;

  /** The most allowances that one answer costs. One that gave up costs them, however soon. */
  private static final int MOST = 4;

  /** A site's kinds of question, each with a debt of its own. */
  enum Question {
    GENERAL,
    EXACT,
    /** Without what an interval analysis has ruled out. */
    PRUNED,
    CALLBACKS
  }

  private final int[] debts = new int[Question.values().length];
  private final boolean[] overdrawn = new boolean[debts.length];
  volatile @Nullable ModSet general;

  /** The {@link TrackedClasses#version} at which it was found to write something. */
  int writesAt = -1;

  /** The account of an arm or a call of the method. */
  static Account of(TrackedMethod method, Object site) {
    Account known = method.accounts().get(site);
    return known != null ? known : method.accounts().computeIfAbsent(site, key -> new Account());
  }

  /** Once this holds, it holds for good. */
  boolean isOverdrawn(Question question) {
    return overdrawn[question.ordinal()];
  }

  /** Charges for the answer, and returns it. */
  ModSet charge(Question question, int allowance, ModSet answer) {
    int at = question.ordinal();
    int cost = answer.isTooLarge ? MOST * allowance : Math.min(answer.cost, MOST * allowance);
    if (!overdrawn[at]) {
      debts[at] = Math.max(0, debts[at] + cost - allowance);
      overdrawn[at] = debts[at] > CREDIT * allowance;
    }
    return answer;
  }
}
