package io.ifmon.runtime.mod;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.frame.Catching;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Memory;
import io.ifmon.runtime.host.Mishaps;
import io.ifmon.runtime.interval.Outcome;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Thrown;
import io.ifmon.runtime.value.Range;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Closes Mod through calls: follows effects from method to method, and collects what they name. */
final class ModWalk {
  private static final int EXACT_CALLS = 500;
  private static final int EXACT_DEPTH = 10;
  private static final int DEPTH = 30;
  private static final int METHODS = 5000;

  /** A method, and which of its operands are new objects. */
  private record Visit(TrackedMethod method, long fresh) {}

  /** What a call may throw, and whether it does anything else that matters. */
  private record Finding(long thrown, boolean quiet) {}

  final ModSet found = new ModSet();

  /** Whether to name no object, so that the result holds at any moment. */
  final boolean isGeneral;

  boolean wantsThrows = true;
  boolean wantsReads;

  /** The class whose initialiser is being walked. */
  @Nullable ClassInfo initialising;

  /** The fields that paths have gone through. */
  final Set<@Nullable FieldShadow> reliedOn = new HashSet<>();

  private final Predicate<@Nullable FieldShadow> unsteady;
  private final Map<Visit, Optional<Finding>> visits = new HashMap<>();
  private final Map<UnnamedCallbacks, Finding> unnamed = new HashMap<>();
  private final Deque<Callees.Callee> deferred = new ArrayDeque<>();
  private final Deque<TrackedMethod> stack = new ArrayDeque<>();
  private final Set<FieldShadow> takenToHoldNew = new HashSet<>();
  private final Set<FieldShadow> givenOldObjects = new HashSet<>();
  private final Set<Object> listed = new HashSet<>();
  private final Set<FieldShadow> uninitialisedStatics = new HashSet<>();
  private final Budget budget;
  private int exactCalls;
  private boolean writesUnnamed;

  /** Counts whatever makes a method more than a function that may throw. */
  private int noise;

  ModWalk(boolean isGeneral, Predicate<@Nullable FieldShadow> unsteady, Budget budget) {
    this.budget = budget;
    this.isGeneral = isGeneral;
    this.unsteady = unsteady;
    found.version = TrackedClasses.version();
  }

  boolean mayRelyOn(@Nullable FieldShadow field) {
    if (isGeneral || unsteady.test(field)) {
      return false;
    }
    reliedOn.add(field);
    return true;
  }

  /**
   * Whether the walk may take it that, in an object that it has seen made, the field's is new too.
   */
  boolean holdsOnlyNewObjects(FieldShadow field) {
    if (field.declaring.tracked == null || unsteady.test(field)) {
      return false;
    }
    takenToHoldNew.add(field);
    return true;
  }

  /** The fields for which that has proved wrong. */
  Set<FieldShadow> misjudged() {
    takenToHoldNew.retainAll(givenOldObjects);
    return takenToHoldNew;
  }

  void readsThrough(FieldShadow field) {
    if (!Memory.isInitialised(field.declaring.type())) {
      uninitialisedStatics.add(field);
    }
  }

  ModSet finish() {
    while (!deferred.isEmpty()) {
      visit(deferred.pop());
    }
    // What a minor run wrote through such a field is made later here, and so escapes any havoc.
    for (FieldShadow field : writesUnnamed ? uninitialisedStatics : Set.<FieldShadow>of()) {
      found.writes.add(new Write.OneField(field, null, Ref.NULL));
    }
    return found;
  }

  /** Walks an arm of the method at whose join the walk starts. */
  void arm(TrackedMethod method, Arm arm, Paths paths, @Nullable Outcome within) {
    found.thrown |= effects(method, arm, paths, within);
  }

  private long effects(TrackedMethod method, Arm arm, Paths paths, @Nullable Outcome within) {
    long escaping = 0;
    for (Effect effect : arm.effects()) {
      if (within == null || within.feasible().get(effect.node())) {
        long thrown = effectOrAnything(method, effect, paths);
        if (thrown != 0 && wantsThrows && (within == null || within.failing().get(effect.node()))) {
          Catching catching = Catching.at(method, effect.node(), thrown);
          escaping |= catching.escaping();
          found.handledLocally |= stack.isEmpty() && catching.handled();
          found.caughtLocally |= stack.isEmpty() && catching.carriesOn();
        }
      }
    }
    return escaping;
  }

  private long effectOrAnything(TrackedMethod method, Effect effect, Paths paths) {
    int depth = stack.size();
    try {
      return effect(method, effect, paths);
    } catch (RuntimeException | LinkageError failure) {
      Mishaps.report(failure, method);
      while (stack.size() > depth) {
        stack.pop();
      }
      anything();
      found.varies = true;
      found.readsUnnamedObjects = true;
      return Thrown.ANY;
    }
  }

  private long effect(TrackedMethod method, Effect effect, Paths paths) {
    Expr subject = effect.subject();
    long thrown = 0;
    switch (effect.action()) {
      case ASSUME, ASSERT -> annotation(method, effect.action() == Action.ASSERT);
      case THROW -> {
        return thrownBy(subject, paths);
      }
      case LOCK -> {
        return paths.nullness(subject);
      }
      case STORE -> {
        if (subject.op != Op.ELEMENT
            && Settings.get().strict()
            && paths.shadowOf(subject).isPublic) {
          annotation(method, false);
        }
        store(subject, paths.evaluate(effect.value()), paths);
      }
      case CALL -> thrown = call(method, subject.member, subject.invoke(), paths.operands(subject));
      default -> read(subject, paths);
    }
    return wantsThrows && effect.action() != Action.ASSUME && effect.action() != Action.ASSERT
        ? thrown | paths.failures(effect.action(), subject, effect.value())
        : 0;
  }

  private static long thrownBy(Expr exception, Paths paths) {
    if (exception.bare().equals(Expr.RETHROWN)) {
      // Its first throw has been counted, since a handler that rethrows catches nothing.
      return 0;
    }
    Ref ref = paths.reference(exception);
    if (ref.type != null && ref.typeIsExact && !ref.mayBeNull) {
      return Thrown.exactly(ref.type.type());
    }
    return ref.type != null && RuntimeException.class.isAssignableFrom(ref.type.type())
        ? Thrown.UNCHECKED
        : Thrown.ANY;
  }

  void annotation(TrackedMethod method, boolean asserts) {
    noise++;
    found.annotated = found.annotated != null ? found.annotated : method;
    if (asserts && !stack.isEmpty()) {
      found.asserting.add(method);
    }
  }

  private void read(Expr e, Paths paths) {
    if (e.op == Op.NEW) {
      initialise(paths.owner().find(e.member.owner()));
    } else if (e.op == Op.STATIC) {
      initialise(paths.shadowOf(e).declaring);
    }
    if (wantsReads && (e.op == Op.STATIC || e.op == Op.FIELD)) {
      FieldShadow field = paths.shadowOf(e);
      boolean own =
          e.op == Op.STATIC
              ? field.declaring == initialising
              : paths.reference(e.operand(0)).isNew();
      if (!field.isFinal && !own) {
        found.fieldsRead.add(field);
      }
    } else if (e.op == Op.ELEMENT && wantsReads) {
      readContents(paths.reference(e.operand(0)));
    }
  }

  void readContents(Ref ref) {
    if (ref.kind == Ref.Kind.VIEW) {
      readContents(Ref.cast(ref.parts[0]));
    } else if (wantsReads && !ref.isNew() && !isValue(ref)) {
      if (ref.object == null) {
        found.readsUnnamedObjects = true;
      } else {
        found.objectsRead.add(ref.object);
      }
    }
  }

  private static boolean isValue(Ref ref) {
    ClassInfo type = ref.type;
    return type != null
        && (Enum.class.isAssignableFrom(type.type())
            || (type.layout().isLeaf && (ref.typeIsExact || type.layout().hasLibraryState)));
  }

  private void store(Expr location, Value written, Paths paths) {
    if (location.op == Op.STATIC) {
      FieldShadow field = paths.shadowOf(location);
      initialise(field.declaring);
      if (field.declaring != initialising) {
        write(field, new Write.OneField(field, null, written));
      }
      return;
    }
    if (location.op == Op.FIELD
        && written instanceof Ref ref
        && ref.kind != Ref.Kind.FRESH
        && ref.kind != Ref.Kind.NOTHING
        && !Model.isValueType(location.member.descriptor())) {
      // It counts as noise, so that no outline hides it from a later walk.
      givenOldObjects.add(paths.shadowOf(location));
      noise++;
    }
    Ref base = paths.reference(location.operand(0));
    if (base.isNew()) {
      return;
    }
    if (location.op == Op.FIELD) {
      writeField(paths.shadowOf(location), base, written);
    } else if (base.object != null && base.object.getClass().isArray()) {
      write(null, new Write.Elements(base.object, paths.range(location.operand(1)), written));
    } else {
      writeEvery(paths.owner().find(location.member.owner()));
    }
  }

  void writeField(FieldShadow field, Ref base, Value written) {
    if (field.declaring.type().isInstance(base.object)) {
      write(field, new Write.OneField(field, base.object, written));
    } else {
      writesUnnamed = true;
      write(field, listed.add(field) ? new Write.EveryInstance(field) : null);
    }
  }

  void writeEvery(@Nullable ClassInfo type) {
    writesUnnamed = true;
    Write write = type != null && listed.add(type) ? new Write.EveryObject(type) : null;
    if (type == null || type.type().isArray() || type.type() == Object.class) {
      write(null, write);
    } else {
      writeState(write);
    }
  }

  void write(@Nullable FieldShadow field, @Nullable Write write) {
    found.written.add(field);
    if (!stack.isEmpty() || field == null) {
      found.writtenByCallees.add(field);
    }
    writeState(write);
  }

  void writeState(@Nullable Write write) {
    noise++;
    if (write != null) {
      found.writes.add(write);
    }
  }

  void anything() {
    writeState(found.callsAnything ? null : new Write.Everything());
    found.callsAnything = true;
  }

  /** The first use of a class runs its initialiser, and those of its superclasses. */
  private void initialise(@Nullable ClassInfo type) {
    if (type == null
        || type.tracked == null
        || type == initialising
        || Memory.isInitialised(type.type())) {
      return;
    }
    for (ClassInfo c : type.supertypes()) {
      TrackedMethod initialiser = c.tracked == null ? null : c.tracked.method("<clinit>", "()V");
      if (initialiser != null
          && initialiser.rewritten
          && !Memory.isInitialised(c.type())
          && listed.add(initialiser)) {
        ModSet own = ModSets.ofInitialiser(c, initialiser);
        if (!ModSets.isSelfContained(own)) {
          writeState(new Write.Initialisation(c));
          long thrown = found.thrown;
          found.addAll(own);
          found.thrown = thrown;
          found.writtenByCallees.addAll(own.written);
        }
      }
    }
  }

  /** Walks a call that this method makes, and returns what it may throw. */
  long call(TrackedMethod caller, MemberRef member, Invoke invoke, Value[] operands) {
    Callees callees = Callees.of(caller.owner, member, invoke, operands);
    if (callees.isSink) {
      annotation(caller, false);
    }
    long thrown = 0;
    for (Callees.Callee callee : callees.tracked) {
      if (invoke == Invoke.STATIC) {
        initialise(callee.method().owner.info());
      }
      thrown |= enter(callee);
    }
    for (Target target : callees.library) {
      thrown |= new LibraryEffects(this, caller, member, invoke, target, operands).all();
    }
    return thrown;
  }

  /** Walks these callbacks, once, and returns what library code may let through from them. */
  long unnamed(UnnamedCallbacks callbacks, TrackedClass from) {
    Finding earlier = unnamed.putIfAbsent(callbacks, new Finding(Thrown.ANY, false));
    if (earlier != null) {
      noise += earlier.quiet ? 0 : 1;
      return earlier.thrown;
    }
    int before = noise;
    long thrown = 0;
    for (TrackedMethod method : callbacks.methods(from)) {
      thrown |=
          enter(new Callees.Callee(method, method.isStatic() ? List.of() : List.of(Ref.NOT_NULL)))
                  == 0
              ? 0
              : Thrown.ANY;
    }
    unnamed.put(callbacks, new Finding(thrown, noise == before));
    return thrown;
  }

  long enter(Callees.Callee callee) {
    TrackedMethod method = callee.method();
    found.callees.add(method);
    budget.spend();
    if (budget.isSpent()) {
      return giveUp(method);
    }
    Outline outline = method.outline;
    if (outline != null
        && outline.version() == found.version
        && !wantsReads
        && (outline.thrown() == 0 || !wantsThrows || !tellsMore(callee))) {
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
          ? ref.kind != Ref.Kind.ANY && (!isGeneral || ref.isNew())
          : !isGeneral && ((Range) operand).isSingleton()) {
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
      noise += finding.quiet ? 0 : 1;
      return finding.thrown;
    }
    visits.put(visit, Optional.empty());
    Callees.Callee unknown = new Callees.Callee(method, operands);
    if (visits.size() > METHODS || method.reachesTooMuch) {
      budget.exhaust();
      return giveUp(method);
    }
    if (stack.size() >= DEPTH) {
      stack.stream().skip(DEPTH / 3).forEach(budget::noteDeep);
      deferred.push(unknown);
      noise++;
      return Thrown.ANY;
    }
    int before = noise;
    long thrown = visit(unknown);
    visits.put(visit, Optional.of(new Finding(thrown, noise == before)));
    if (isGeneral && fresh == 0 && noise == before && initialising == null) {
      method.outline = new Outline(found.version, thrown);
    }
    return thrown;
  }

  private long giveUp(TrackedMethod method) {
    anything();
    found.isTooLarge = true;
    annotation(method, false);
    found.varies = true;
    found.readsUnnamedObjects = true;
    return Thrown.ANY;
  }

  private long visit(Callees.Callee callee) {
    TrackedMethod method = callee.method();
    stack.push(method);
    found.varies |= method.makesSecrets || method.contract().hasSource();
    if (method.annotated || method.declared.allow() != null) {
      annotation(method, method.annotated);
    }
    long thrown = effects(method, method.summary().whole(), Paths.of(this, callee, 0), null);
    stack.pop();
    return thrown;
  }
}
