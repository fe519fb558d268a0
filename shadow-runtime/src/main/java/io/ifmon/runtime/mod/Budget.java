package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.TrackedMethod;
import java.util.HashSet;
import java.util.Set;

/**
 * How many calls one question may follow, in all its rounds and in the class initialisers that it
 * leads to. Past that the answer is that anything may happen.
 */
final class Budget {
  static final int FULL = 100_000;

  /** For a site that has kept asking costly questions. */
  static final int SMALL = 300;

  private static final ThreadLocal<Budget> current = new ThreadLocal<>();

  private final Set<TrackedMethod> deep = new HashSet<>();
  private final int limit;
  private int spent;
  private boolean exhausted;
  private int walks;

  Budget(int limit) {
    this.limit = limit;
  }

  /** The budget of the question that this thread is answering. Pair it with {@link #close}. */
  static Budget open(int limit) {
    Budget budget = current.get();
    if (budget == null) {
      budget = new Budget(limit);
      current.set(budget);
    }
    budget.walks++;
    return budget;
  }

  /** Whether this thread is answering a question, whose budget any other would have to share. */
  static boolean isOpen() {
    return current.get() != null;
  }

  void close() {
    if (--walks == 0) {
      current.remove();
    }
  }

  int spent() {
    return spent;
  }

  boolean isSpent() {
    return exhausted;
  }

  void spend() {
    if (++spent > limit) {
      exhaust();
    }
  }

  /** Notes a method with a long chain of calls below it. */
  void noteDeep(TrackedMethod method) {
    deep.add(method);
  }

  /** Ends the walks, and spares later questions the methods that have led so far. */
  void exhaust() {
    exhausted = true;
    for (TrackedMethod method : limit == FULL ? deep : Set.<TrackedMethod>of()) {
      method.reachesTooMuch = true;
    }
    deep.clear();
  }
}
