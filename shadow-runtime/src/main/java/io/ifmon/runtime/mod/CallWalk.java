package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Thrown;
import io.ifmon.runtime.value.Range;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jdk.internal.vm.annotation.DontInline;

/**
 * Follows calls from method to method: with their operands while it can afford to, then without.
 */
final class CallWalk {
  private static final int EXACT_CALLS = 500;
  private static final int EXACT_DEPTH = 10;
  private static final int DEPTH = 30;
  private static final int METHODS = 5000;

  /** Tracked methods that library code may call. Equal ones are walked once. */
  interface Candidates {
    Set<TrackedMethod> methods(TrackedClass from);
  }

  /** A method, and which of its operands are new objects. */
  private record Visit(TrackedMethod method, long fresh) {}

  /** What a call may throw, and whether it does anything else that matters. */
  private record Finding(long thrown, boolean quiet) {}

  private final ModWalk walk;
  private final Findings found;
  private final Budget budget;
  private final Map<Visit, Optional<Finding>> visits = new HashMap<>();
  private final Map<Candidates, Finding> unnamed = new HashMap<>();
  private final Deque<Callees.Callee> deferred = new ArrayDeque<>();
  private final Deque<TrackedMethod> stack = new ArrayDeque<>();
  private int exactCalls;

  /** Whether this walk has come to a method that is known to reach too much. */
  private boolean metTooMuch;

  CallWalk(ModWalk walk, Findings found, Budget budget) {
    this.walk = walk;
    this.found = found;
    this.budget = budget;
  }

  boolean inCallee() {
    return !stack.isEmpty();
  }

  /** Walks the callees that lay too deep to be walked when they were met. */
  void finish() {
    while (!deferred.isEmpty()) {
      visitWithUnknowns(deferred.pop());
    }
  }

  /** Walks a call that this method makes, and returns what it may throw. */
  @DontInline
  long call(TrackedMethod caller, MemberRef member, Invoke invoke, Value[] operands) {
    Callees callees = Callees.of(caller.owner, member, invoke, operands);
    if (callees.isSink) {
      found.annotation(caller, false);
    }
    if (callees.declassifies) {
      found.release();
    }
    long thrown = 0;
    for (Callees.Callee callee : callees.tracked) {
      if (invoke == Invoke.STATIC) {
        found.initialise(callee.method().owner.info());
      }
      thrown |= enter(callee);
      if (walk.isOver()) {
        return walk.cutShort(caller);
      }
    }
    for (Target target : callees.library) {
      thrown |=
          new LibraryEffects(walk, new UntakenCall(caller, member, invoke, target, operands)).all();
    }
    return thrown;
  }

  /** Walks these callbacks, once, and returns what library code may let through from them. */
  long unnamed(Candidates callbacks, TrackedClass from) {
    Finding earlier = unnamed.putIfAbsent(callbacks, new Finding(Thrown.ANY, false));
    if (earlier != null) {
      found.noise += earlier.quiet ? 0 : 1;
      return earlier.thrown;
    }
    int before = found.noise;
    long thrown = 0;
    for (TrackedMethod method : callbacks.methods(from)) {
      List<Value> receiver = method.isStatic() ? List.of() : List.of(Ref.NOT_NULL);
      thrown |= enter(new Callees.Callee(method, receiver)) == 0 ? 0 : Thrown.ANY;
      if (walk.isOver()) {
        return walk.cutShort(method);
      }
    }
    unnamed.put(callbacks, new Finding(thrown, found.noise == before));
    return thrown;
  }

  @DontInline
  long enter(Callees.Callee callee) {
    TrackedMethod method = callee.method();
    found.mod.callees.add(method);
    budget.spend();
    if (walk.isOver()) {
      return walk.cutShort(method);
    }
    Outline outline = method.outline;
    if (outline != null
        && outline.version() == found.mod.version
        && !walk.wantsReads
        && !walk.doubtsContainers
        && (outline.thrown() == 0 || !walk.wantsThrows || !tellsMore(callee))) {
      return outline.thrown();
    }
    if (stack.size() < EXACT_DEPTH
        && tellsMore(callee)
        && Collections.frequency(stack, method) < 2
        && exactCalls++ < EXACT_CALLS) {
      return visit(callee);
    }
    return enterWithUnknowns(callee);
  }

  private boolean tellsMore(Callees.Callee callee) {
    for (Value operand : callee.operands()) {
      if (operand instanceof Ref ref
          ? ref.kind != Ref.Kind.ANY && (!walk.isGeneral || ref.isNew())
          : !walk.isGeneral && ((Range) operand).isSingleton()) {
        return true;
      }
    }
    return false;
  }

  private long enterWithUnknowns(Callees.Callee callee) {
    TrackedMethod method = callee.method();
    List<Value> operands = new ArrayList<>();
    long fresh = 0;
    for (Value operand : callee.operands()) {
      boolean isFresh =
          operand instanceof Ref ref && ref.kind == Ref.Kind.FRESH && operands.size() < Long.SIZE;
      fresh |= isFresh ? 1L << operands.size() : 0;
      operands.add(
          isFresh
              ? Ref.fresh(null, false).nullable(true)
              : operand instanceof Ref ? Ref.UNKNOWN : Range.LONG);
    }
    Visit visit = new Visit(method, fresh);
    Optional<Finding> earlier = visits.get(visit);
    if (earlier != null) {
      // A method adds nothing to itself, but what a longer cycle finds is not complete yet.
      Finding finding =
          earlier.orElse(
              stack.peek() == method ? new Finding(0, true) : new Finding(Thrown.ANY, false));
      found.noise += finding.quiet ? 0 : 1;
      return finding.thrown;
    }
    visits.put(visit, Optional.empty());
    Callees.Callee unknown = new Callees.Callee(method, operands);
    if (visits.size() > METHODS || method.reachesTooMuch) {
      metTooMuch = method.reachesTooMuch;
      budget.exhaust();
      return walk.cutShort(method);
    }
    if (stack.size() >= DEPTH) {
      stack.stream().skip(DEPTH / 3).forEach(budget::noteDeep);
      deferred.push(unknown);
      found.noise++;
      return Thrown.ANY;
    }
    int before = found.noise;
    long thrown = visitWithUnknowns(unknown);
    visits.put(visit, Optional.of(new Finding(thrown, found.noise == before)));
    if (walk.isGeneral
        && !walk.doubtsContainers
        && fresh == 0
        && found.noise == before
        && walk.initialising == null) {
      method.outline = new Outline(found.mod.version, thrown);
    }
    return thrown;
  }

  private long visitWithUnknowns(Callees.Callee callee) {
    boolean wasSpent = budget.isSpent();
    long thrown = visit(callee);
    if (!wasSpent && metTooMuch) {
      // It leads there whatever its operands are, so later questions can stop here.
      callee.method().reachesTooMuch = true;
    }
    return thrown;
  }

  private long visit(Callees.Callee callee) {
    TrackedMethod method = callee.method();
    stack.push(method);
    try {
      found.mod.varies |= method.makesSecrets || method.contract().hasSource();
      if (method.annotated || method.declared.allow() != null) {
        found.annotation(method, method.annotated);
      }
      if (method.contract().declassifies()) {
        found.release();
      }
      return walk.effects(method, method.summary().whole(), Paths.of(walk, callee, 0), null);
    } finally {
      stack.pop();
    }
  }
}
