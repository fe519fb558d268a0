package io.ifmon.it.oracle.language;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The paper's {@code c}, with its standard semantics. Its text is a Java statement. */
public sealed interface Command {
  /** The final state, or nothing if the run diverges. Annotations do nothing. */
  default Optional<State> run(State state) {
    return Optional.of(state);
  }

  /** The blocks directly inside it. */
  default List<Block> blocks() {
    return List.of();
  }

  /** Itself with one of its {@link #blocks} replaced, for each replacement. */
  default Stream<Command> withBlock(Function<Block, Stream<Block>> replacements) {
    return Stream.empty();
  }

  /** The commands that one cut in its own term or formula makes of it. */
  Stream<Command> cuts();

  record Assign(Variable target, Expression value) implements Command {
    public State apply(State state) {
      return state.with(target, value.valueIn(state));
    }

    @Override
    public Optional<State> run(State state) {
      return Optional.of(apply(state));
    }

    @Override
    public Stream<Command> cuts() {
      return value.cuts().map(cut -> new Assign(target, cut));
    }

    @Override
    public String toString() {
      return target + " = " + value + ";";
    }
  }

  record If(Guard guard, Block then, Block otherwise) implements Command {
    /** The same conditional, turned so that this state takes its first arm. */
    public If takenBy(State state) {
      return guard.holdsIn(state)
          ? this
          : new If(guard.negated(), /* then= */ otherwise, /* otherwise= */ then);
    }

    @Override
    public Optional<State> run(State state) {
      return (guard.holdsIn(state) ? then : otherwise).run(state);
    }

    @Override
    public List<Block> blocks() {
      return List.of(then, otherwise);
    }

    @Override
    public Stream<Command> withBlock(Function<Block, Stream<Block>> replacements) {
      return Stream.concat(
          replacements.apply(then).map(block -> new If(guard, block, otherwise)),
          replacements.apply(otherwise).map(block -> new If(guard, then, block)));
    }

    @Override
    public Stream<Command> cuts() {
      return guard.cuts().map(cut -> new If(cut, then, otherwise));
    }

    @Override
    public String toString() {
      String rest = otherwise.commands().isEmpty() ? "" : " else {" + otherwise + "}";
      return "if (" + guard + ") {" + then + "}" + rest;
    }
  }

  record While(Guard guard, Block body) implements Command {
    /**
     * A longer loop counts as diverging. That only removes minor runs, so a fault of the ideal
     * monitor is still a true one.
     */
    private static final int MOST_ITERATIONS = 8;

    /** The conditional that the monitors treat each iteration as. */
    public If iteration() {
      return new If(guard, body, Block.of());
    }

    @Override
    public Optional<State> run(State state) {
      Optional<State> now = Optional.of(state);
      for (int done = 0; now.isPresent() && guard.holdsIn(now.get()); done++) {
        now = done < MOST_ITERATIONS ? body.run(now.get()) : Optional.empty();
      }
      return now;
    }

    @Override
    public List<Block> blocks() {
      return List.of(body);
    }

    @Override
    public Stream<Command> withBlock(Function<Block, Stream<Block>> replacements) {
      return replacements.apply(body).map(block -> new While(guard, block));
    }

    @Override
    public Stream<Command> cuts() {
      return Stream.concat(Stream.of(iteration()), guard.cuts().map(cut -> new While(cut, body)));
    }

    @Override
    public String toString() {
      return "while (" + guard + ") {" + body + "}";
    }
  }

  record Assume(Formula formula) implements Command {
    @Override
    public Stream<Command> cuts() {
      return formula.cuts().map(Assume::new);
    }

    @Override
    public String toString() {
      return "Flow.assume" + formula + ";";
    }
  }

  record Assert(Formula formula) implements Command {
    @Override
    public Stream<Command> cuts() {
      return formula.cuts().map(Assert::new);
    }

    @Override
    public String toString() {
      return "Flow.assert" + formula + ";";
    }
  }
}
