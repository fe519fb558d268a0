package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.interval.Outcome;
import io.ifmon.runtime.join.OtherArms;
import io.ifmon.runtime.mod.Account.Question;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.value.Evaluator;
import io.ifmon.runtime.value.Range;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The questions that the runtime asks of Mod. */
public final class ModSets {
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

  /** As {@link #general(TrackedMethod, List)}, for the whole method. */
  public static ModSet general(TrackedMethod method) {
    return general(method, method.summary().whole());
  }

  private static ModSet general(TrackedMethod method, Arm arm) {
    return remembered(Account.of(method, arm), walk -> walkInGeneral(walk, method, arm));
  }

  private static void walkInGeneral(ModWalk walk, TrackedMethod method, Arm arm) {
    walk.arm(method, arm, new Paths(walk, method.owner, unknowns(method), 0), null);
  }

  private static ModSet remembered(Account account, Consumer<ModWalk> start) {
    ModSet known = account.general;
    if (known != null && known.isCurrent()) {
      return known;
    }
    boolean sharesItsBudget = Budget.isOpen();
    int limit = account.isOverdrawn(Question.GENERAL) ? Budget.SMALL : Budget.FULL;
    ModSet found = Rounds.settle(true, limit, start);
    // If another question has used the budget up, that says nothing of this one.
    if (!found.isTooLarge || !sharesItsBudget) {
      account.general = account.charge(Question.GENERAL, Account.LAST_RESORT, found);
    }
    return found;
  }

  private static Paths.Variables unknowns(TrackedMethod method) {
    return (index, type) ->
        index == 0 && type == 'L' && method.keepsReceiver ? Ref.NOT_NULL : Value.any(type);
  }

  /** Mod of one effect of the method, whatever the state and whatever its other effects do. */
  public static ModSet ofEffect(TrackedMethod method, Effect effect) {
    Arm arm = new Arm(0, new BitSet(), new BitSet(), List.of(effect), Expr.NULL);
    return Rounds.relyingOnNothing(walk -> walkInGeneral(walk, method, arm));
  }

  /** Whether the method writes nothing, whatever the state. */
  public static boolean writesNothing(TrackedMethod method) {
    Arm whole = method.summary().whole();
    Account account = Account.of(method, whole);
    ModSet known = account.general;
    if (known != null && known.isCurrent()) {
      return known.writes.isEmpty();
    }
    int version = TrackedClasses.version();
    if (account.writesAt == version) {
      return false;
    }
    // Finding one write is much cheaper than finding them all.
    if (writesNothing(method, whole)) {
      return general(method, whole).writes.isEmpty();
    }
    account.writesAt = version;
    return false;
  }

  private static boolean writesNothing(TrackedMethod method, Arm arm) {
    return Rounds.settle(
            true,
            walk -> {
              walk.stopsAtAWrite = true;
              walkInGeneral(walk, method, arm);
            })
        .writes
        .isEmpty();
  }

  /**
   * Whether running the arms has no use for the pc, whatever containers they meet. Mod in general
   * takes a container to be what its type says, which will not do for an arm that really runs.
   */
  public static boolean ignoresThePc(TrackedMethod method, List<Arm> arms) {
    ModSet found =
        Rounds.settle(
            true,
            walk -> {
              walk.stopsAtAWrite = true;
              walk.doubtsContainers = true;
              arms.forEach(arm -> walkInGeneral(walk, method, arm));
            });
    return found.writes.isEmpty() && found.annotated == null && !found.releases;
  }

  /**
   * Mod of the arms not taken, with the objects that their paths name now, unless finding those has
   * kept being costly.
   */
  public static ModSet exact(OtherArms arms, @Nullable Outcome within) {
    ModSet general = general(arms.method, arms.arms);
    if (arms.arms.isEmpty() || (within != null && within.feasible().isEmpty())) {
      return new ModSet();
    }
    Account account = Account.of(arms.method, arms.arms.get(0));
    Question question = within == null ? Question.EXACT : Question.PRUNED;
    if (account.isOverdrawn(question)) {
      return general;
    }
    boolean wantsThrows = arms.mayThrowToACatcher(general);
    ModSet found =
        Rounds.settle(
            false,
            walk -> {
              walk.wantsThrows = wantsThrows;
              Paths paths = new Paths(walk, arms.method.owner, arms::input, 0);
              for (Arm arm : arms.arms) {
                walk.arm(arms.method, arm, paths, within);
              }
            });
    return account.charge(question, Account.ALLOWANCE, found);
  }

  /** Mod of a whole method whatever the state, with every callee that it may reach. */
  public static ModSet ofMethod(TrackedMethod method) {
    return Rounds.settle(
        true,
        walk -> {
          walk.wantsReads = true;
          walk.wantsThrows = false;
          walkInGeneral(walk, method, method.summary().whole());
        });
  }

  /** Mod of a constructor, apart from its new object. */
  static ModSet ofConstructor(TrackedMethod constructor) {
    return Rounds.settle(
        true,
        walk -> walk.calls.enter(new Callees.Callee(constructor, List.of(Ref.fresh(null, false)))));
  }

  /** Mod of every method that a call on a secret receiver may run. */
  public static ModSet ofDispatch(CallSite site, Value[] operands, boolean inGeneral) {
    Account account = Account.of(site.method, site);
    if (inGeneral || account.isOverdrawn(Question.EXACT)) {
      return remembered(
          account,
          walk ->
              dispatch(
                  walk,
                  site,
                  Arrays.stream(operands)
                      .map(operand -> operand instanceof Ref ? Ref.UNKNOWN : Range.LONG)
                      .toArray(Value[]::new)));
    }
    ModSet found = Rounds.settle(false, walk -> dispatch(walk, site, operands));
    return account.charge(Question.EXACT, Account.ALLOWANCE, found);
  }

  private static void dispatch(ModWalk walk, CallSite site, Value[] operands) {
    walk.found.mod.thrown = walk.calls.call(site.method, site.callee, site.invoke, operands);
  }

  /**
   * Mod of the callbacks that a library call can reach, and of those that it is known to have run.
   */
  public static ModSet ofCallbacks(
      CallSite site, Target target, Value[] operands, Collection<TrackedMethod> ran) {
    Account account = Account.of(site.method, site);
    UntakenCall call = new UntakenCall(site.method, site.callee, site.invoke, target, operands);
    ModSet found =
        Rounds.settle(
            false,
            account.isOverdrawn(Question.CALLBACKS) ? Budget.SMALL : Budget.FULL,
            walk -> {
              walk.found.mod.thrown = new LibraryCallbacks(walk, call).all();
              for (TrackedMethod method : ran) {
                if (!walk.found.mod.callees.contains(method)) {
                  List<Value> receiver =
                      method.name.equals("<init>") ? List.of(Ref.fresh(null, false)) : List.of();
                  walk.calls.enter(new Callees.Callee(method, receiver));
                }
              }
            });
    return account.charge(Question.CALLBACKS, Account.LAST_RESORT, found);
  }

  /**
   * What any call of the method reads, writes and throws, which is cached until a class is added.
   */
  public static ModSet ofAnyCall(TrackedMethod method) {
    return remembered(
        Account.of(method, method),
        walk -> {
          walk.wantsReads = true;
          walk.found.mod.thrown = walk.calls.enter(new Callees.Callee(method, List.of()));
        });
  }

  /** What evaluating a formula reads, and what the calls in it would write. */
  public static ModSet ofFormula(TrackedMethod method, Expr formula, Snapshot scope) {
    return Rounds.settle(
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
      return Rounds.settle(
          true,
          walk -> {
            walk.initialising = type;
            walk.wantsReads = true;
            walk.wantsThrows = false;
            walk.calls.enter(new Callees.Callee(initialiser, List.of()));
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
        new ModWalk(false, field -> false, new Budget(Budget.FULL)),
        method.owner,
        inputs::agreed,
        0);
  }

  /** What is known of a call's result if it is a library call with a model, or else null. */
  public static @Nullable Value resultOfLibraryCall(
      TrackedClass from, Expr call, Value[] operands) {
    return call.type == 'L'
        ? LibraryResults.of(from, call, Callees.of(from, call, operands), operands)
        : null;
  }
}
