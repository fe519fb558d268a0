package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.TrackedMethod;
import java.util.HashSet;
import java.util.Set;

/**
 * How many calls one question may follow, in all its rounds and in the class initialisers that it
 * leads to. Past that the answer is that anything may happen.
 */
final class Budget {
  private static final int CALLS = 100_000;

  /** A method whose questions have been costly so often gets a small budget from then on. */
  private static final int PATIENCE = 3;

  private static final int COSTLY = 5_000;
  private static final int SMALL = 300;
  private static final ThreadLocal<Budget> current = new ThreadLocal<>();

  private final Set<TrackedMethod> deep = new HashSet<>();
  private final TrackedMethod asker;
  private final int limit;
  private int spent;
  private boolean exhausted;
  private int walks;

  Budget(TrackedMethod asker) {
    this.asker = asker;
    limit = asker.costlyQuestions < PATIENCE ? CALLS : SMALL;
  }

  /** The budget of the question that this thread is answering. Pair it with {@link #close}. */
  static Budget open(TrackedMethod asker) {
    Budget budget = current.get();
    if (budget == null) {
      budget = new Budget(asker);
      current.set(budget);
    }
    budget.walks++;
    return budget;
  }

  void close() {
    if (--walks == 0) {
      current.remove();
      asker.costlyQuestions += spent > COSTLY ? 1 : 0;
    }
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
    for (TrackedMethod method : limit == CALLS ? deep : Set.<TrackedMethod>of()) {
      method.reachesTooMuch = true;
    }
    deep.clear();
  }
}
