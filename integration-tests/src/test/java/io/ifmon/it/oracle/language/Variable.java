package io.ifmon.it.oracle.language;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The variables of every program. Inputs start secret, and the others start at 0. */
public enum Variable implements Expression {
  H,
  K,
  P,
  Q,
  X,
  Y,
  I,
  J;

  public static final List<Variable> INPUTS = List.of(H, K, P, Q);
  public static final List<Variable> LOCALS = List.of(X, Y, I, J);

  @Override
  public int valueIn(State state) {
    return state.get(this);
  }

  @Override
  public Stream<Variable> variables() {
    return Stream.of(this);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
