package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.interval.Outcome;
import io.ifmon.runtime.join.OtherArms;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.value.Evaluator;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The questions that the runtime asks of Mod. */
public final class ModSets {
  private static final int ROUNDS = 3;
  private static final ThreadLocal<Set<ClassInfo>> initialisersInProgress =
      ThreadLocal.withInitial(HashSet::new);

  private ModSets() {}

  /** Mod of these arms whatever the state, which is cached until a class is added. */
  public static ModSet general(TrackedMethod method, List<Arm> arms) {
    if (arms.size() == 1) {
      return general(method, arms.get(0));
    }
    ModSet all = new ModSet();
    for (Arm arm : arms) {
      all.addAll(general(method, arm));
    }
    return all;
  }

  private static ModSet general(TrackedMethod method, Arm arm) {
    ModSet known = method.generalMod.get(arm);
    if (known == null || (known.version != TrackedClasses.version() && !known.isTooLarge)) {
      known =
          settled(
              method,
              true,
              walk ->
                  walk.arm(method, arm, new Paths(walk, method.owner, unknowns(method), 0), null));
      method.generalMod.put(arm, known);
    }
    return known;
  }

  private static Paths.Variables unknowns(TrackedMethod method) {
    return (index, type) ->
        index == 0 && type == 'L' && method.keepsReceiver ? Ref.NOT_NULL : Value.any(type);
  }

  /** Whether these effects of the method write nothing, whatever the state. */
  public static boolean writeNothing(TrackedMethod method, List<Effect> effects) {
    Arm arm = new Arm(0, new BitSet(), new BitSet(), effects, Expr.NULL);
    return settled(
            method,
            true,
            walk -> walk.arm(method, arm, new Paths(walk, method.owner, unknowns(method), 0), null))
        .writes
        .isEmpty();
  }

  /** Mod of the arms not taken, with the objects that their paths name now. */
  public static ModSet exact(OtherArms arms, @Nullable Outcome within) {
    boolean wantsThrows = arms.mayThrowToACatcher(general(arms.method, arms.arms));
    return settled(
        arms.method,
        false,
        walk -> {
          walk.wantsThrows = wantsThrows;
          Paths paths = new Paths(walk, arms.method.owner, arms::input, 0);
          for (Arm arm : arms.arms) {
            walk.arm(arms.method, arm, paths, within);
          }
        });
  }

  /** Mod of a whole method whatever the state, with every callee that it may reach. */
  public static ModSet ofMethod(TrackedMethod method) {
    return settled(
        method,
        true,
        walk -> {
          walk.wantsReads = true;
          walk.wantsThrows = false;
          Paths paths = new Paths(walk, method.owner, unknowns(method), 0);
          walk.arm(method, method.summary().whole(), paths, null);
        });
  }

  /** Mod of a constructor, apart from its new object. */
  static ModSet ofConstructor(TrackedMethod constructor) {
    return settled(
        constructor,
        true,
        walk -> walk.enter(new Callees.Callee(constructor, List.of(Ref.fresh(null, false)))));
  }

  /** Mod of every method that a call on a secret receiver may run. */
  public static ModSet ofDispatch(CallSite site, Value[] operands) {
    return settled(
        site.method,
        false,
        walk -> walk.found.thrown = walk.call(site.method, site.callee, site.invoke, operands));
  }

  /**
   * Mod of the callbacks that a library call can reach, and of those that it is known to have run.
   */
  public static ModSet ofCallbacks(
      CallSite site, Target target, Value[] operands, Collection<TrackedMethod> ran) {
    return settled(
        site.method,
        false,
        walk -> {
          walk.found.thrown =
              new LibraryEffects(walk, site.method, site.callee, site.invoke, target, operands)
                  .callbacks();
          for (TrackedMethod method : ran) {
            if (!walk.found.callees.contains(method)) {
              walk.enter(
                  new Callees.Callee(
                      method,
                      method.name.equals("<init>") ? List.of(Ref.fresh(null, false)) : List.of()));
            }
          }
        });
  }

  /** What evaluating a formula reads, and what the calls in it would write. */
  public static ModSet ofFormula(TrackedMethod method, Expr formula, Snapshot scope) {
    return settled(
        method,
        false,
        walk -> {
          walk.wantsReads = true;
          Paths paths = new Paths(walk, method.owner, scope::major, 0);
          List<Effect> effects = new ArrayList<>();
          effectsOf(formula, effects);
          walk.wantsThrows = false;
          walk.arm(method, new Arm(0, new BitSet(), new BitSet(), effects, formula), paths, null);
        });
  }

  private static void effectsOf(Expr e, List<Effect> into) {
    into.add(new Effect(0, e.op == Op.CALL ? Action.CALL : Action.ASSIGN, e, e));
    for (int i = 0; i < e.arity(); i++) {
      effectsOf(e.operand(i), into);
    }
  }

  /** What a class's initialiser reads and writes outside the class. */
  public static ModSet ofInitialiser(ClassInfo type, TrackedMethod initialiser) {
    // Initialisers that need one another are accounted for by the outermost.
    if (!initialisersInProgress.get().add(type)) {
      return new ModSet();
    }
    try {
      return settled(
          initialiser,
          true,
          walk -> {
            walk.initialising = type;
            walk.wantsReads = true;
            walk.wantsThrows = false;
            walk.enter(new Callees.Callee(initialiser, List.of()));
          });
    } finally {
      initialisersInProgress.get().remove(type);
    }
  }

  /** Whether it cannot matter when, or in which run, the initialiser is triggered. */
  static boolean isSelfContained(ModSet initialiser) {
    return initialiser.writes.isEmpty() && givesTheSameStatics(initialiser);
  }

  public static boolean givesTheSameStatics(ModSet initialiser) {
    return initialiser.fieldsRead.isEmpty()
        && initialiser.objectsRead.isEmpty()
        && !initialiser.readsUnnamedObjects
        && initialiser.annotated == null;
  }

  /** Evaluates paths from these variables in the heap as it is. */
  public static Evaluator pathsFrom(TrackedMethod method, Snapshot inputs) {
    return new Paths(
        new ModWalk(false, field -> false, new Budget(method)), method.owner, inputs::agreed, 0);
  }

  /** What is known of a call's result if it is a library call with a model, or else null. */
  public static @Nullable Value resultOfLibraryCall(
      TrackedClass from, Expr call, Value[] operands) {
    return call.type == 'L'
        ? LibraryEffects.result(from, call, Callees.of(from, call, operands), operands)
        : null;
  }

  /**
   * Walks until no path has relied on a field that may be written, and no new class has appeared.
   */
  private static ModSet settled(TrackedMethod asker, boolean general, Consumer<ModWalk> start) {
    Budget budget = Budget.open(asker);
    try {
      return settled(general, start, budget);
    } finally {
      budget.close();
    }
  }

  private static ModSet settled(boolean general, Consumer<ModWalk> start, Budget budget) {
    Set<@Nullable FieldShadow> unsteady = new HashSet<>();
    int failures = 0;
    for (int round = 0; ; round++) {
      boolean last = failures >= ROUNDS;
      ModWalk walk = new ModWalk(general, field -> last || unsteady.contains(field), budget);
      start.accept(walk);
      ModSet found = walk.finish();
      boolean steady =
          found.callsAnything
              || (walk.misjudged().isEmpty() && Collections.disjoint(walk.reliedOn, found.written));
      if (budget.isSpent() && found.callsAnything) {
        // No class that appears can add to that.
        found.version = TrackedClasses.version();
      }
      // Other threads may be loading classes all the time.
      if (steady && (found.version == TrackedClasses.version() || round > 4 * ROUNDS)) {
        return found;
      }
      unsteady.addAll(found.written);
      unsteady.addAll(walk.misjudged());
      failures += steady ? 0 : 1;
    }
  }
}
