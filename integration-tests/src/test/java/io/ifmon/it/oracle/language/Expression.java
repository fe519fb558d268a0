package io.ifmon.it.oracle.language;

import java.util.List;
import java.util.stream.Stream;

/** An integer term. */
public sealed interface Expression extends Term
    permits Variable, Expression.Constant, Expression.Binary {
  @Override
  default Stream<Expression> cuts() {
    return Stream.empty();
  }

  record Constant(int value) implements Expression {
    @Override
    public int valueIn(State state) {
      return value;
    }

    @Override
    public String toString() {
      return "" + value;
    }
  }

  record Binary(Expression left, Operator operator, Expression right) implements Expression {
    @Override
    public int valueIn(State state) {
      return operator.apply(left.valueIn(state), right.valueIn(state));
    }

    @Override
    public List<Term> operands() {
      return List.of(left, right);
    }

    @Override
    public Stream<Expression> cuts() {
      return Stream.concat(
          Stream.of(left, right),
          Stream.concat(
              left.cuts().map(cut -> new Binary(cut, operator, right)),
              right.cuts().map(cut -> new Binary(left, operator, cut))));
    }

    @Override
    public String toString() {
      return "(" + left + " " + operator + " " + right + ")";
    }
  }
}
