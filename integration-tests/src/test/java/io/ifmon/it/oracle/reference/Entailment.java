package io.ifmon.it.oracle.reference;

import io.ifmon.it.oracle.language.Expression.Binary;
import io.ifmon.it.oracle.language.Expression.Constant;
import io.ifmon.it.oracle.language.Formula;
import io.ifmon.it.oracle.language.Formula.Agree;
import io.ifmon.it.oracle.language.Formula.AgreeIf;
import io.ifmon.it.oracle.language.Formula.Both;
import io.ifmon.it.oracle.language.Guard;
import io.ifmon.it.oracle.language.Guard.Comparison;
import io.ifmon.it.oracle.language.State;
import io.ifmon.it.oracle.language.Term;
import io.ifmon.it.oracle.language.Variable;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** What follows from Δ by the rules that the agent promises at the least, and by no others. */
record Entailment(Set<Formula> delta, State major) {
  boolean entails(Formula formula) {
    if (formula instanceof Agree agree) {
      return agrees(agree.term(), Set.of());
    }
    if (formula instanceof Both both) {
      return both(both.guard(), Set.of());
    }
    AgreeIf implication = (AgreeIf) formula;
    return delta.contains(implication)
        || !implication.guard().holdsIn(major)
        || agrees(implication.term(), Set.of());
  }

  /** The goals are those being proved further up, on which a proof must not rest. */
  private boolean agrees(Term term, Set<Term> goals) {
    if (term instanceof Constant || cancels(term) || delta.contains(new Agree(term))) {
      return true;
    }
    if (goals.contains(term)) {
      return false;
    }
    Set<Term> deeper = new HashSet<>(goals);
    deeper.add(term);
    return (!(term instanceof Variable)
            && term.operands().stream().allMatch(e -> agrees(e, deeper)))
        || delta.stream().anyMatch(known -> gives(known, term, deeper));
  }

  private boolean gives(Formula known, Term term, Set<Term> goals) {
    if (known instanceof AgreeIf implication) {
      return implication.term().equals(term) && both(implication.guard(), goals);
    }
    return (known instanceof Both both && both.guard().equals(term))
        || equation(known).filter(equation -> solves(equation, term, goals)).isPresent();
  }

  private boolean solves(Comparison equation, Term term, Set<Term> goals) {
    return term instanceof Variable
        && equation.left().equals(term)
        && agrees(equation.right(), goals);
  }

  /** The {@code x == e} that the formula says is true in both runs. */
  private Optional<Comparison> equation(Formula known) {
    Term term = known instanceof Both both ? both.guard() : ((Agree) known).term();
    return term instanceof Comparison comparison && comparison.equal() && comparison.holdsIn(major)
        ? Optional.of(comparison)
        : Optional.empty();
  }

  private boolean both(Guard guard, Set<Term> goals) {
    return guard.holdsIn(major) && agrees(guard, goals);
  }

  private static boolean cancels(Term term) {
    if (!(term instanceof Binary binary) || !(binary.left() instanceof Variable)) {
      return false;
    }
    return switch (binary.operator()) {
      case MINUS, XOR -> binary.left().equals(binary.right());
      case TIMES, AND -> binary.right().equals(new Constant(0));
      default -> false;
    };
  }
}
