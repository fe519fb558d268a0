package io.ifmon.runtime.hot;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.Memory;
import io.ifmon.runtime.hot.Term.Constant;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.mod.Callees;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.mod.ModSets;
import io.ifmon.runtime.mod.Write;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Sorts the effects of the arms not taken, and of their small callees, for an {@link Estimate}. */
final class Survey {
  private static final int DEPTH = 4;
  private static final int EFFECTS = 96;

  /** Writes that no path names, and so are the same in every state. */
  record Remainder(long paths, ModSet mod) {}

  private record Visit(long paths, TrackedMethod method, List<Term> operands) {}

  final List<Spot> spots = new ArrayList<>();
  final List<Change> changes = new ArrayList<>();
  final List<Check> checks = new ArrayList<>();
  final List<Remainder> remainders = new ArrayList<>();

  private final Set<Visit> visits = new HashSet<>();
  private final List<TrackedMethod> stack = new ArrayList<>();
  private final ModSet general;
  private int effects;

  Survey(Terms terms, List<Arm> arms, ClosedForm form, ModSet general) {
    this.general = general;
    effects = arms.stream().mapToInt(arm -> arm.effects().size()).sum();
    if (effects > EFFECTS || general.callsAnything || touchesAnUninitialisedClass(general)) {
      remainders.add(new Remainder(-1, general));
      checks.add(Check.always(-1));
    } else if (!general.writes.isEmpty() || general.thrown != 0) {
      stack.add(terms.method);
      for (Arm arm : arms) {
        arm.effects().forEach(effect -> add(form.through(effect.node()), effect, terms));
      }
    }
  }

  /** What is written through its statics is found only by a walk of all the effects together. */
  private static boolean touchesAnUninitialisedClass(ModSet general) {
    return general.mayInitialise()
        || general.writes.stream()
            .anyMatch(
                write ->
                    write instanceof Write.OneField one
                        && !Memory.isInitialised(one.field().declaring.type()));
  }

  private void add(long paths, Effect effect, Terms terms) {
    ModSet mod = ModSets.ofEffect(terms.method, effect);
    // All the effects together may show that an object is new.
    mod.writes.removeIf(
        write ->
            general.writes.isEmpty()
                || (write instanceof Write.EveryInstance every
                    && !general.mayWrite(every.field())));
    if ((mod.writes.isEmpty() && mod.thrown == 0)
        || (effect.action() == Action.CALL && enter(paths, effect.subject(), terms))) {
      return;
    }
    if (mod.thrown != 0) {
      checks.add(Check.of(paths, effect, terms));
    }
    if (effect.action() == Action.STORE && mod.writes.size() == 1) {
      store(paths, effect, terms, mod.writes.get(0));
    } else if (!mod.writes.isEmpty()) {
      Expr call = effect.subject();
      boolean dispatches = effect.action() == Action.CALL && call.invoke() == Invoke.VIRTUAL;
      Term receiver = dispatches ? terms.of(call.operand(0)) : Constant.UNKNOWN;
      if (receiver instanceof Constant) {
        remainders.add(new Remainder(paths, mod));
      } else {
        changes.add(new Change(paths, mod, terms.method, effect, receiver));
      }
    }
  }

  private void store(long paths, Effect effect, Terms terms, Write anywhere) {
    Expr location = effect.subject();
    Term base = location.op == Op.STATIC ? Constant.NULL : terms.of(location.operand(0));
    Term value = terms.of(effect.value());
    int spared =
        location.type != 'L'
            ? Labels.CHOSEN
            : value == Constant.FRESH || value == Constant.NULL ? Labels.IDENTITY : 0;
    if (base == Constant.FRESH) {
      return;
    } else if (location.op == Op.ELEMENT) {
      spots.add(new Spot(paths, anywhere, base, null, terms.of(location.operand(1)), spared));
    } else {
      spots.add(
          new Spot(
              paths,
              anywhere,
              base,
              terms.method.owner.field(location.member),
              Constant.UNKNOWN,
              spared));
    }
  }

  /** Adds the effects of the one method that the call runs, if it can. */
  private boolean enter(long paths, Expr call, Terms terms) {
    Value[] unknown = new Value[call.arity()];
    Arrays.setAll(unknown, i -> Value.any(call.operand(i).type));
    Callees.Callee callee = Callees.of(terms.method.owner, call, unknown).only();
    TrackedMethod method = callee == null ? null : callee.method();
    ClassInfo owner = method == null ? null : method.owner.info();
    if (method == null
        || owner == null
        || method.captures >= 0
        || !Memory.isInitialised(owner.type())) {
      return false;
    }
    List<Term> operands = new ArrayList<>();
    for (int i = 0; i < call.arity(); i++) {
      // Without its numbers, a recursive call soon repeats an earlier one.
      Expr operand = call.operand(i);
      operands.add(
          operand.type != 'L' && stack.contains(method) ? Constant.UNKNOWN : terms.of(operand));
    }
    Visit visit = new Visit(paths, method, operands);
    List<Effect> own = method.summary().whole().effects();
    if (!visits.contains(visit)) {
      if (stack.size() > DEPTH || effects + own.size() > EFFECTS) {
        return false;
      }
      visits.add(visit);
      effects += own.size();
      stack.add(method);
      Terms inside = terms.in(method, operands);
      own.forEach(effect -> add(paths, effect, inside));
      stack.remove(stack.size() - 1);
    }
    if (call.invoke() == Invoke.VIRTUAL) {
      checks.add(Check.notNull(paths, operands.get(0)));
    }
    return true;
  }
}
