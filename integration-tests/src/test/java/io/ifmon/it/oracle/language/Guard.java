package io.ifmon.it.oracle.language;

import java.util.List;
import java.util.stream.Stream;

/** The paper's {@code b}. */
public sealed interface Guard extends Term {
  boolean holdsIn(State state);

  @Override
  default int valueIn(State state) {
    return holdsIn(state) ? 1 : 0;
  }

  @Override
  Stream<Guard> cuts();

  default Guard negated() {
    return this instanceof Not not ? not.guard() : new Not(this);
  }

  /** {@code left == right} if {@code equal}, and otherwise {@code left < right}. */
  record Comparison(Expression left, boolean equal, Expression right) implements Guard {
    public static Comparison less(Expression left, Expression right) {
      return new Comparison(left, false, right);
    }

    public static Comparison same(Expression left, Expression right) {
      return new Comparison(left, true, right);
    }

    @Override
    public boolean holdsIn(State state) {
      int order = Integer.compare(left.valueIn(state), right.valueIn(state));
      return equal ? order == 0 : order < 0;
    }

    @Override
    public List<Term> operands() {
      return List.of(left, right);
    }

    @Override
    public Stream<Guard> cuts() {
      return Stream.<Guard>concat(
              left.cuts().map(cut -> new Comparison(cut, equal, right)),
              right.cuts().map(cut -> new Comparison(left, equal, cut)))
          // javac refuses a loop on a constant, or the code after it.
          .filter(cut -> cut.variables().findAny().isPresent());
    }

    @Override
    public String toString() {
      return "(" + left + (equal ? " == " : " < ") + right + ")";
    }
  }

  record Not(Guard guard) implements Guard {
    @Override
    public boolean holdsIn(State state) {
      return !guard.holdsIn(state);
    }

    @Override
    public List<Term> operands() {
      return List.of(guard);
    }

    @Override
    public Stream<Guard> cuts() {
      return Stream.concat(Stream.of(guard), guard.cuts().map(Guard::negated));
    }

    @Override
    public String toString() {
      return "!" + guard;
    }
  }

  record And(Guard left, Guard right) implements Guard {
    @Override
    public boolean holdsIn(State state) {
      return left.holdsIn(state) && right.holdsIn(state);
    }

    @Override
    public List<Term> operands() {
      return List.of(left, right);
    }

    @Override
    public Stream<Guard> cuts() {
      return Stream.concat(
          Stream.of(left, right),
          Stream.concat(
              left.cuts().map(cut -> new And(cut, right)),
              right.cuts().map(cut -> new And(left, cut))));
    }

    @Override
    public String toString() {
      return "(" + left + " && " + right + ")";
    }
  }
}
