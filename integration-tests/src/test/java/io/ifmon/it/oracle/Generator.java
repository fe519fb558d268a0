package io.ifmon.it.oracle;

import static io.ifmon.it.oracle.language.Variable.H;
import static io.ifmon.it.oracle.language.Variable.K;
import static io.ifmon.it.oracle.language.Variable.P;
import static io.ifmon.it.oracle.language.Variable.Q;
import static io.ifmon.it.oracle.language.Variable.X;
import static io.ifmon.it.oracle.language.Variable.Y;

import io.ifmon.it.oracle.language.Block;
import io.ifmon.it.oracle.language.Command;
import io.ifmon.it.oracle.language.Command.Assert;
import io.ifmon.it.oracle.language.Command.Assign;
import io.ifmon.it.oracle.language.Command.Assume;
import io.ifmon.it.oracle.language.Command.If;
import io.ifmon.it.oracle.language.Command.While;
import io.ifmon.it.oracle.language.Expression.Binary;
import io.ifmon.it.oracle.language.Expression.Constant;
import io.ifmon.it.oracle.language.Formula;
import io.ifmon.it.oracle.language.Formula.Agree;
import io.ifmon.it.oracle.language.Guard;
import io.ifmon.it.oracle.language.Guard.And;
import io.ifmon.it.oracle.language.Guard.Comparison;
import io.ifmon.it.oracle.language.Operator;
import io.ifmon.it.oracle.language.State;
import io.ifmon.it.oracle.language.Variable;
import io.ifmon.it.random.Sampling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Random programs of the paper's language. Blind assertions would nearly all fail under every
 * monitor, so each is chosen among candidates by which of the reference monitors prove it.
 */
final class Generator {
  private static final int MAJOR_STATES = 3;
  private static final int DEEPEST = 3;
  private static final List<Variable> WRITTEN = List.of(X, X, X, Y, Y, P, Q, H, K);

  private final int number;
  private final RandomGenerator random;
  private final Terms terms;
  private final List<Formula> assumed = new ArrayList<>();

  private Generator(int number, RandomGenerator random) {
    this.number = number;
    this.random = random;
    this.terms = new Terms(random);
  }

  /** A few trials of each program. */
  static List<Trial> trials(Sampling sampling) {
    return sampling
        .numbers()
        .parallel()
        .mapToObj(number -> new Generator(number, sampling.random(number)).trials())
        .flatMap(List::stream)
        .toList();
  }

  private List<Trial> trials() {
    Block program = unasserted();
    List<State> majors = majors(program);
    if (majors.isEmpty()) {
      return trials();
    }
    for (int inner = random.nextInt(3); inner > 0; inner--) {
      program = withAssertion(program, majors.get(0), /* last= */ false);
    }
    Block asserted = withAssertion(program, majors.get(0), /* last= */ terms.chance(85));
    return majors.stream().map(major -> new Trial(number, asserted, major)).toList();
  }

  /** States from which the program terminates and assumes nothing false. */
  private List<State> majors(Block program) {
    return Stream.generate(() -> terms.pick(State.INITIAL))
        .limit(20)
        .distinct()
        .map(major -> new Trial(number, program, major))
        .filter(trial -> trial.terminates() && trial.precisionNeeded() == 0)
        .limit(MAJOR_STATES)
        .map(Trial::major)
        .toList();
  }

  private Block withAssertion(Block program, State major, boolean last) {
    int places = (int) program.insertions(new Assert(new Agree(X))).count();
    int place = last ? places - 1 : random.nextInt(places);
    Map<Integer, List<Block>> byPrecision = new TreeMap<>();
    for (Formula formula : candidates(program)) {
      Block asserted =
          program.insertions(new Assert(formula)).skip(place).findFirst().orElseThrow();
      int needed = new Trial(number, asserted, major).precisionNeeded();
      byPrecision.computeIfAbsent(needed, unused -> new ArrayList<>()).add(asserted);
    }
    List<Integer> wanted =
        last ? List.of(0, 1, 1, 2, 2, 2, 2, 3, 3) : List.of(0, 0, 0, 0, 1, 1, 2, 2, 3);
    return terms.pick(
        byPrecision.get(terms.pick(wanted.stream().filter(byPrecision::containsKey).toList())));
  }

  /** What the program assumes, assigns or branches on is what a monitor might wrongly keep. */
  private List<Formula> candidates(Block program) {
    List<Formula> candidates = new ArrayList<>(assumed);
    program.mod().stream().sorted().map(Agree::new).forEach(candidates::add);
    Stream.generate(terms::formula).limit(6).forEach(candidates::add);
    return candidates;
  }

  private Block unasserted() {
    assumed.clear();
    List<Command> commands = new ArrayList<>();
    Stream.of(P, Q).filter(x -> terms.chance(75)).forEach(x -> commands.add(assume(new Agree(x))));
    for (int more = random.nextInt(3); more > 0; more--) {
      commands.add(assume(terms.formula()));
    }
    commands.addAll(block(2 + random.nextInt(3), 0).commands());
    return new Block(commands);
  }

  private Block block(int length, int depth) {
    return new Block(
        Stream.generate(() -> commands(depth)).limit(length).flatMap(List::stream).toList());
  }

  private List<Command> commands(int depth) {
    if (!terms.chance(55 * (DEEPEST - depth) / DEEPEST)) {
      return List.of(terms.chance(depth == 0 ? 25 : 15) ? assume(terms.formula()) : assignment());
    }
    Block body = block(1 + random.nextInt(2), depth + 1);
    return switch (random.nextInt(10)) {
      case 0, 1, 2 -> List.of(twinArms(body, depth));
      case 3, 4 -> countedLoop(body, depth == 0 ? Variable.I : Variable.J);
      case 5 -> List.of(freeLoop(body));
      default -> List.of(new If(terms.guard(), body, block(random.nextInt(3), depth + 1)));
    };
  }

  private Command assume(Formula formula) {
    assumed.add(formula);
    return new Assume(formula);
  }

  private Assign assignment() {
    Variable target = terms.pick(WRITTEN);
    return terms.chance(20) ? step(target, 1) : new Assign(target, terms.expression());
  }

  /** Both arms make the same assignment, which only intervals can see through. */
  private Command twinArms(Block body, int depth) {
    Assign twin = assignment();
    Block other = block(random.nextInt(2), depth + 1);
    return new If(terms.guard(), anywhere(twin, body), anywhere(twin, other));
  }

  private List<Command> countedLoop(Block body, Variable counter) {
    Guard bound = terms.remember(Comparison.less(counter, terms.expression()));
    Guard guard = terms.chance(25) ? terms.remember(new And(bound, terms.guard())) : bound;
    return List.of(
        new Assign(counter, new Constant(0)), new While(guard, followed(body, step(counter, 1))));
  }

  /** It may diverge, in the major run or only in minor ones. */
  private Command freeLoop(Block body) {
    if (terms.chance(40)) {
      return new While(terms.guard(), body);
    }
    Variable counter = terms.pick(WRITTEN);
    Guard done = terms.remember(Comparison.same(counter, terms.constant()));
    return new While(done.negated(), followed(body, step(counter, terms.pick(List.of(1, -1)))));
  }

  private Block anywhere(Command command, Block block) {
    return terms.chance(70)
        ? followed(block, command)
        : terms.pick(block.insertions(command).toList());
  }

  private static Block followed(Block block, Command last) {
    return new Block(Stream.concat(block.commands().stream(), Stream.of(last)).toList());
  }

  private static Assign step(Variable counter, int by) {
    return new Assign(counter, new Binary(counter, Operator.PLUS, new Constant(by)));
  }
}
