package io.ifmon.it.oracle.language;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A value for each variable. */
public final class State {
  private static final List<Integer> DOMAIN = List.of(-1, 0, 1, 2);

  /** Every state that a run may start in: each input ranges over a small domain. */
  public static final List<State> INITIAL = initial();

  private final int[] values;

  private State(int[] values) {
    this.values = values;
  }

  /** The initial state with these values for the first inputs, and 0 for the rest. */
  public static State of(int... inputs) {
    return new State(Arrays.copyOf(inputs, Variable.values().length));
  }

  private static List<State> initial() {
    Stream<State> states = Stream.of(of());
    for (Variable input : Variable.INPUTS) {
      states = states.flatMap(state -> DOMAIN.stream().map(value -> state.with(input, value)));
    }
    return states.toList();
  }

  public int get(Variable variable) {
    return values[variable.ordinal()];
  }

  public State with(Variable variable, int value) {
    int[] changed = values.clone();
    changed[variable.ordinal()] = value;
    return new State(changed);
  }

  public List<Integer> inputs() {
    return Variable.INPUTS.stream().map(this::get).toList();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof State state && Arrays.equals(values, state.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Variable.INPUTS + " = " + inputs();
  }
}
