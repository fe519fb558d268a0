package io.ifmon.it.oracle.reference;

import io.ifmon.Mode;
import io.ifmon.it.oracle.language.Block;
import io.ifmon.it.oracle.language.Formula;
import io.ifmon.it.oracle.language.Guard;
import io.ifmon.it.oracle.language.State;
import io.ifmon.it.oracle.language.Variable;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** What sets the paper's monitors apart: which formulas survive the join of a secret branch. */
public interface JoinRule {
  /**
   * A secret branch that has reached its join.
   *
   * @param delta what was known at the branch
   * @param before the major state at the branch
   * @param entry what holds in the minor states that run {@code other}, if anything is known
   * @param other what the minor runs that left the major run execute
   * @param mod the Mod set of both arms
   * @param after the major state at the join
   */
  record Join(
      Set<Formula> delta,
      State before,
      Optional<Guard> entry,
      Block other,
      Set<Variable> mod,
      State after) {}

  /** The formulas that hold against the minor runs that went the other way. */
  Predicate<Formula> survivors(Join join);

  /** The paper's D, M or I. */
  static JoinRule of(Mode monitor) {
    return switch (monitor) {
      case DYNAMIC -> join -> formula -> false;
      case MOD -> JoinRule::unmodified;
      // As printed, I would drop formulas that M keeps.
      case INTERVAL -> join -> unmodified(join).or(sameValue(join));
    };
  }

  private static Predicate<Formula> unmodified(Join join) {
    return formula ->
        join.delta().contains(formula) && formula.variables().noneMatch(join.mod()::contains);
  }

  private static Predicate<Formula> sameValue(Join join) {
    Intervals known = Intervals.toInt(join.delta(), join.before());
    Intervals entering = join.entry().map(known::guard).orElse(known);
    return entering.after(join.other()).toFor(join.after())::contains;
  }
}
