package io.ifmon.runtime.heap;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.LambdaSite;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.label.Labels;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What goes with a callback: the labels of a lambda's captures, and the library objects that may
 * run it on any thread. A capturing lambda carries one as an added capture.
 */
public final class Closure {
  private static final int HELD = 64;

  private final int @Nullable [] captures;
  private List<Group> runners = List.of();
  private int waiting;
  private boolean repeats;
  private boolean awaited;

  /** The calls in progress that may run the callback on other threads until they return. */
  private List<Group> borrowers = List.of();

  public Closure(int @Nullable [] captures) {
    this.captures = captures;
  }

  /** The closure of a lambda or tracked object, which is made if need be. */
  public static Closure of(Object callback) {
    ClassInfo type = ClassInfo.of(callback.getClass());
    LambdaSite lambda = type.lambda;
    TrackedMethod body =
        lambda == null || !lambda.direct
            ? null
            : lambda.owner.method(lambda.body.name(), lambda.body.descriptor());
    if (body != null) {
      Closure own = type.layout().closureOf(callback);
      return own != null ? own : body.sharedClosure();
    }
    ObjectShadow shadow = (ObjectShadow) Shadows.of(callback);
    synchronized (shadow) {
      if (shadow.closure == null) {
        shadow.closure = new Closure(null);
      }
      return shadow.closure;
    }
  }

  /** The closure of a tracked object, if it has been handed to library code. */
  public static @Nullable Closure find(Object callback) {
    return Shadows.find(callback) instanceof ObjectShadow shadow ? shadow.closure : null;
  }

  public int capture(int index) {
    return captures == null ? 0 : captures[index];
  }

  int captures() {
    int all = 0;
    for (int i = 0; captures != null && i < captures.length; i++) {
      all = Labels.join(all, captures[i]);
    }
    return all;
  }

  /**
   * Records that the group will run the callback. A run cannot tell which submission it is, so it
   * takes the labels of all since the last time that none was waiting.
   */
  public synchronized void submit(Group runner, boolean again, boolean byFuture) {
    awaited = byFuture || (awaited && waiting > 0);
    List<Group> updated = new ArrayList<>(waiting > 0 || repeats ? runners : List.of());
    if (updated.size() == HELD) {
      updated.remove(0).merge(updated.get(0));
    }
    if (!updated.contains(runner)) {
      updated.add(runner);
    }
    runners = updated;
    repeats |= again;
    waiting++;
  }

  /** Records that the group may run the callback, any number of times, until it is withdrawn. */
  public synchronized void lend(Group borrower) {
    List<Group> updated = new ArrayList<>(borrowers);
    updated.add(borrower);
    borrowers = updated;
  }

  public synchronized void withdraw(Group borrower) {
    List<Group> updated = new ArrayList<>(borrowers);
    updated.remove(borrower);
    borrowers = updated;
  }

  /** Whether someone waits for what the callback returns or throws. */
  public synchronized boolean isAwaited() {
    return awaited || !borrowers.isEmpty();
  }

  /** The groups on whose behalf the callback may be starting now. */
  public synchronized List<Group> start() {
    waiting = Math.max(0, waiting - 1);
    if (borrowers.isEmpty()) {
      return runners;
    }
    List<Group> all = new ArrayList<>(runners);
    all.addAll(borrowers);
    return all;
  }
}
