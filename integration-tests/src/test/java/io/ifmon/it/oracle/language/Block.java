package io.ifmon.it.oracle.language;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.ifmon.it.oracle.language.Command.Assert;
import io.ifmon.it.oracle.language.Command.Assign;
import io.ifmon.it.oracle.language.Command.Assume;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Commands in sequence; with none it is the paper's {@code skip}. */
public record Block(List<Command> commands) {
  public static Block of(Command... commands) {
    return new Block(List.of(commands));
  }

  /** The final state, or nothing if the run diverges. */
  public Optional<State> run(State state) {
    Optional<State> now = Optional.of(state);
    for (Command command : commands) {
      now = now.flatMap(command::run);
    }
    return now;
  }

  /** Its commands at every depth. */
  public Stream<Command> all() {
    return commands.stream()
        .flatMap(c -> Stream.concat(Stream.of(c), c.blocks().stream().flatMap(Block::all)));
  }

  /** The paper's Mod: the targets of its assignments. */
  public Set<Variable> mod() {
    return all().filter(Assign.class::isInstance).map(c -> ((Assign) c).target()).collect(toSet());
  }

  /** Whether it holds an assumption or an assertion, reachable or not. */
  public boolean annotated() {
    return all().anyMatch(c -> c instanceof Assume || c instanceof Assert);
  }

  /** Itself with the command added, for each place at any depth. The end comes last. */
  public Stream<Block> insertions(Command added) {
    Stream<Block> inner =
        replacing(c -> c.withBlock(block -> block.insertions(added)).map(Block::of));
    Stream<Block> here =
        IntStream.rangeClosed(0, commands.size()).mapToObj(i -> splice(i, i, of(added)));
    return Stream.concat(inner, here);
  }

  /** The blocks that one cut makes of it. */
  public Stream<Block> cuts() {
    return replacing(
        c ->
            Stream.concat(
                Stream.concat(Stream.of(of()), c.blocks().stream()),
                Stream.concat(c.cuts(), c.withBlock(Block::cuts)).map(Block::of)));
  }

  private Stream<Block> replacing(Function<Command, Stream<Block>> replacements) {
    return IntStream.range(0, commands.size())
        .boxed()
        .flatMap(i -> replacements.apply(commands.get(i)).map(block -> splice(i, i + 1, block)));
  }

  private Block splice(int from, int to, Block replacement) {
    List<Command> spliced = new ArrayList<>(commands.subList(0, from));
    spliced.addAll(replacement.commands);
    spliced.addAll(commands.subList(to, commands.size()));
    return new Block(spliced);
  }

  @Override
  public String toString() {
    return commands.stream().map(Command::toString).collect(joining(" "));
  }
}
