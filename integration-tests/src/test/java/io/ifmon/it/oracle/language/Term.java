package io.ifmon.it.oracle.language;

import java.util.List;
import java.util.stream.Stream;

/**
 * The paper's {@code e}. Its text is Java, which keeps integers and truth values apart.
 *
 * <p>The paper also lets a guard stand for 0 or 1 in an assignment. Java would compile that to a
 * branch with a join of its own, so here a guard is a value only in a formula.
 */
public sealed interface Term permits Expression, Guard {
  int valueIn(State state);

  /** What its outermost operator is applied to. */
  default List<Term> operands() {
    return List.of();
  }

  /** Its free variables. */
  default Stream<Variable> variables() {
    return operands().stream().flatMap(Term::variables);
  }

  /** The terms that one cut makes of it. */
  Stream<? extends Term> cuts();
}
