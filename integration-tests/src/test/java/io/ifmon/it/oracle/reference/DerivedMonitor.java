package io.ifmon.it.oracle.reference;

import io.ifmon.it.oracle.language.Block;
import io.ifmon.it.oracle.language.Command;
import io.ifmon.it.oracle.language.Command.Assert;
import io.ifmon.it.oracle.language.Command.Assign;
import io.ifmon.it.oracle.language.Command.Assume;
import io.ifmon.it.oracle.language.Command.If;
import io.ifmon.it.oracle.language.Command.While;
import io.ifmon.it.oracle.language.Formula;
import io.ifmon.it.oracle.language.Formula.Agree;
import io.ifmon.it.oracle.language.Formula.Both;
import io.ifmon.it.oracle.language.Guard;
import io.ifmon.it.oracle.language.State;
import io.ifmon.it.oracle.language.Variable;
import io.ifmon.it.oracle.reference.JoinRule.Join;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * The rules that the paper's D, M and I share. Unlike the paper, a fault in the taken arm of a
 * secret branch stands, and so does one for assuming {@code B(b)} with {@code b} false.
 */
public final class DerivedMonitor {
  private final JoinRule rule;
  private final boolean strict;
  private final Set<Formula> delta = new HashSet<>();
  private State major;

  private DerivedMonitor(JoinRule rule, boolean strict, State major) {
    this.rule = rule;
    this.strict = strict;
    this.major = major;
    Variable.LOCALS.forEach(local -> delta.add(new Agree(local)));
  }

  /** Whether the run from this major state, which must terminate, ends without a fault. */
  public static boolean passes(Block program, State major, JoinRule rule, boolean strict) {
    return new DerivedMonitor(rule, strict, major).monitor(program);
  }

  private boolean monitor(Block block) {
    return block.commands().stream().allMatch(this::monitor);
  }

  private boolean monitor(Command command) {
    if (command instanceof Assign assign) {
      assign(assign);
      return true;
    }
    if (command instanceof Assume assume) {
      delta.add(assume.formula());
      return assume.formula().holds(major, major);
    }
    if (command instanceof Assert assertion) {
      boolean entailed = entails(assertion.formula());
      delta.add(assertion.formula());
      return entailed;
    }
    return command instanceof If conditional ? conditional(conditional) : loop((While) command);
  }

  private void assign(Assign assign) {
    boolean agreed = entails(new Agree(assign.value()));
    delta.removeIf(formula -> formula.variables().anyMatch(assign.target()::equals));
    if (agreed) {
      delta.add(new Agree(assign.target()));
    }
    major = assign.apply(major);
  }

  private boolean conditional(If conditional) {
    Block whole = Block.of(conditional);
    boolean secret = !entails(new Agree(conditional.guard()));
    Set<Formula> known = Set.copyOf(delta);
    State before = major;
    If taken = conditional.takenBy(major);
    delta.add(new Both(taken.guard()));
    if ((secret && strict && whole.annotated()) || !monitor(taken.then())) {
      return false;
    }
    if (secret) {
      Optional<Guard> entry = Optional.of(taken.guard().negated());
      join(new Join(known, before, entry, taken.otherwise(), whole.mod(), major));
    }
    return true;
  }

  private boolean loop(While loop) {
    while (loop.guard().holdsIn(major)) {
      if (!conditional(loop.iteration())) {
        return false;
      }
    }
    Block whole = Block.of(loop);
    boolean secret = !entails(new Agree(loop.guard()));
    if (secret) {
      join(new Join(Set.copyOf(delta), major, Optional.empty(), whole, whole.mod(), major));
    }
    delta.add(new Both(loop.guard().negated()));
    return !(secret && strict && whole.annotated());
  }

  private void join(Join join) {
    delta.removeIf(rule.survivors(join).negate());
  }

  private boolean entails(Formula formula) {
    return new Entailment(delta, major).entails(formula);
  }
}
