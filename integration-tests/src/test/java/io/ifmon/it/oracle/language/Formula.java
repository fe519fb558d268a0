package io.ifmon.it.oracle.language;

import java.util.stream.Stream;

/** A basic relational formula. Its text ends the name of a method of {@code Flow} and calls it. */
public sealed interface Formula {
  boolean holds(State major, State minor);

  /** Its free variables. */
  Stream<Variable> variables();

  /** The formulas that one cut makes of it. */
  Stream<Formula> cuts();

  /** {@code A(e)}. */
  record Agree(Term term) implements Formula {
    @Override
    public boolean holds(State major, State minor) {
      return term.valueIn(major) == term.valueIn(minor);
    }

    @Override
    public Stream<Variable> variables() {
      return term.variables();
    }

    @Override
    public Stream<Formula> cuts() {
      return term.cuts().map(Agree::new);
    }

    @Override
    public String toString() {
      return "Agree(" + term + ")";
    }
  }

  /** {@code B(b)}. */
  record Both(Guard guard) implements Formula {
    @Override
    public boolean holds(State major, State minor) {
      return guard.holdsIn(major) && guard.holdsIn(minor);
    }

    @Override
    public Stream<Variable> variables() {
      return guard.variables();
    }

    @Override
    public Stream<Formula> cuts() {
      return guard.cuts().map(Both::new);
    }

    @Override
    public String toString() {
      return "Both(" + guard + ")";
    }
  }

  /** {@code B(b) => A(e)}. */
  record AgreeIf(Guard guard, Term term) implements Formula {
    @Override
    public boolean holds(State major, State minor) {
      return !new Both(guard).holds(major, minor) || new Agree(term).holds(major, minor);
    }

    @Override
    public Stream<Variable> variables() {
      return Stream.concat(guard.variables(), term.variables());
    }

    @Override
    public Stream<Formula> cuts() {
      return Stream.concat(
          Stream.of(new Agree(term)),
          Stream.concat(
              guard.cuts().map(cut -> new AgreeIf(cut, term)),
              term.cuts().map(cut -> new AgreeIf(guard, cut))));
    }

    @Override
    public String toString() {
      return "AgreeIf(" + guard + ", " + term + ")";
    }
  }
}
