package io.ifmon.runtime.mod;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.frame.Catching;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Location;
import io.ifmon.runtime.host.Mishaps;
import io.ifmon.runtime.interval.Outcome;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Thrown;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.util.function.Predicate;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Closes Mod through calls: goes through each method's effects, and evaluates their paths. */
final class ModWalk {
  final Findings found;
  final CallWalk calls;
  final Reliance reliance;

  /** Whether to name no object, so that the result holds at any moment. */
  final boolean isGeneral;

  boolean wantsThrows = true;
  boolean wantsReads;

  /** Whether the question is only whether anything is written. */
  boolean stopsAtAWrite;

  /** Whether a container that is not named may have any order, and be a view of any other. */
  boolean doubtsContainers;

  /** The class whose initialiser is being walked. */
  @Nullable ClassInfo initialising;

  private final Budget budget;

  ModWalk(boolean isGeneral, Predicate<Location> unsteady, Budget budget) {
    this.budget = budget;
    this.isGeneral = isGeneral;
    reliance = new Reliance(unsteady);
    found = new Findings(this);
    calls = new CallWalk(this, found, budget);
  }

  ModSet finish() {
    calls.finish();
    return found.finish();
  }

  /** Whether following more calls cannot change the answer. */
  boolean isOver() {
    return budget.isSpent() || (stopsAtAWrite && !found.mod.writes.isEmpty());
  }

  /** Accounts for code that is left out since the walk is over, and returns what it may throw. */
  long cutShort(TrackedMethod method) {
    found.giveUp(method);
    return Thrown.ANY;
  }

  /** Walks an arm of the method at whose join the walk starts. */
  void arm(TrackedMethod method, Arm arm, Paths paths, @Nullable Outcome within) {
    found.mod.thrown |= effects(method, arm, paths, within);
  }

  @DontInline
  long effects(TrackedMethod method, Arm arm, Paths paths, @Nullable Outcome within) {
    long escaping = 0;
    for (Effect effect : arm.effects()) {
      // The first method is gone through to its end, to find which of its handlers may run.
      if (isOver() && calls.inCallee()) {
        return cutShort(method);
      }
      if (within == null || within.feasible().get(effect.node())) {
        long thrown = effectOrAnything(method, effect, paths);
        if (thrown != 0 && wantsThrows && (within == null || within.failing().get(effect.node()))) {
          Catching catching = Catching.at(method, effect.node(), thrown);
          escaping |= catching.escaping();
          found.mod.handledLocally |= !calls.inCallee() && catching.handled();
          found.mod.caughtLocally |= !calls.inCallee() && catching.carriesOn();
        }
      }
    }
    return escaping;
  }

  private long effectOrAnything(TrackedMethod method, Effect effect, Paths paths) {
    try {
      return effect(method, effect, paths);
    } catch (RuntimeException | LinkageError failure) {
      Mishaps.report(failure, method);
      found.anything();
      found.mod.varies = true;
      found.mod.readsUnnamedObjects = true;
      return Thrown.ANY;
    }
  }

  private long effect(TrackedMethod method, Effect effect, Paths paths) {
    Expr subject = effect.subject();
    long thrown = 0;
    switch (effect.action()) {
      case ASSUME, ASSERT -> found.annotation(method, effect.action() == Action.ASSERT);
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
          found.annotation(method, false);
        }
        store(subject, paths.evaluate(effect.value()), paths);
      }
      case CALL -> {
        if (isOver()) {
          return cutShort(method);
        }
        thrown = calls.call(method, subject.member, subject.invoke(), paths.operands(subject));
      }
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

  @DontInline
  private void read(Expr e, Paths paths) {
    if (e.op == Op.NEW) {
      found.initialise(paths.owner().find(e.member.owner()));
    } else if (e.op == Op.STATIC) {
      found.initialise(paths.shadowOf(e).declaring);
    }
    if (wantsReads && (e.op == Op.STATIC || e.op == Op.FIELD)) {
      FieldShadow field = paths.shadowOf(e);
      boolean own =
          e.op == Op.STATIC
              ? field.declaring == initialising
              : paths.reference(e.operand(0)).isNew();
      if (!field.isFinal && !own) {
        found.mod.fieldsRead.add(field);
      }
    } else if (e.op == Op.ELEMENT && wantsReads) {
      found.readContents(paths.reference(e.operand(0)));
    }
  }

  @DontInline
  private void store(Expr location, Value written, Paths paths) {
    if (location.op == Op.STATIC) {
      FieldShadow field = paths.shadowOf(location);
      found.initialise(field.declaring);
      if (field.declaring != initialising) {
        found.writeStatic(field, written);
      }
      return;
    }
    if (location.op == Op.FIELD
        && written instanceof Ref ref
        && ref.kind != Ref.Kind.FRESH
        && ref.kind != Ref.Kind.NOTHING
        && !Model.isValueType(location.member.descriptor())) {
      // It counts as noise, so that no outline hides it from a later walk.
      reliance.givenAnOldObject(paths.shadowOf(location));
      found.noise++;
    }
    Ref base = paths.reference(location.operand(0));
    if (base.isNew()) {
      return;
    }
    if (location.op == Op.FIELD) {
      found.writeField(paths.shadowOf(location), base, written);
    } else if (base.object != null && base.object.getClass().isArray()) {
      found.writeElements(
          base.object.getClass(),
          new Write.Elements(base.object, paths.range(location.operand(1)), written));
    } else {
      found.writeEvery(paths.owner().find(location.member.owner()));
    }
  }
}
