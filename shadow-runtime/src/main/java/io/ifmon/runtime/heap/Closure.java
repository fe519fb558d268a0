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
  private List<Submission> submissions = List.of();

  /** How many runs that were asked for have not started. */
  private int waiting;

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
    return captures == null ? 0 : Labels.joinFrom(0, captures);
  }

  /**
   * Records a submission. A run cannot always tell which one it is, so it takes the labels of all
   * that are not over, back to the last time that none was waiting.
   */
  public synchronized void submit(Submission added) {
    forgetThoseOver();
    List<Submission> updated = new ArrayList<>();
    for (Submission known : submissions) {
      if (known.repeats || waiting > 0) {
        updated.add(known);
      }
    }
    if (updated.size() >= HELD) {
      Submission oldest = updated.remove(0);
      Submission next = updated.get(0);
      oldest.group.merge(next.group);
      updated.set(
          0,
          new Submission(
              next.group,
              oldest.repeats || next.repeats,
              oldest.isAwaited || next.isAwaited,
              null));
    }
    updated.add(added);
    submissions = updated;
    waiting += added.repeats ? 0 : 1;
  }

  private void forgetThoseOver() {
    for (int i = submissions.size() - 1; i >= 0; i--) {
      Submission known = submissions.get(i);
      if (known.isOver()) {
        submissions.remove(i);
        waiting -= known.mayHaveRun || known.repeats || waiting == 0 ? 0 : 1;
      }
    }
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
    for (Submission known : submissions) {
      if (known.isAwaited && known.mayRunHere()) {
        return true;
      }
    }
    return !borrowers.isEmpty();
  }

  /** The groups on whose behalf the callback may be starting now. */
  public synchronized List<Group> start() {
    forgetThoseOver();
    if (submissions.isEmpty()) {
      return borrowers;
    }
    List<Group> all = new ArrayList<>(borrowers);
    boolean counts = false;
    for (Submission known : submissions) {
      if (known.mayRunHere()) {
        all.add(known.group);
        known.mayHaveRun = true;
        counts |= !known.repeats;
      }
    }
    waiting -= counts && waiting > 0 ? 1 : 0;
    return all;
  }
}
