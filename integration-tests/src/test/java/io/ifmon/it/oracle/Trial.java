package io.ifmon.it.oracle;

import static java.util.stream.Collectors.joining;

import io.ifmon.Mode;
import io.ifmon.it.oracle.language.Block;
import io.ifmon.it.oracle.language.Expression;
import io.ifmon.it.oracle.language.Expression.Binary;
import io.ifmon.it.oracle.language.Expression.Constant;
import io.ifmon.it.oracle.language.Operator;
import io.ifmon.it.oracle.language.State;
import io.ifmon.it.oracle.language.Variable;
import io.ifmon.it.oracle.reference.DerivedMonitor;
import io.ifmon.it.oracle.reference.JoinRule;
import io.ifmon.it.random.Layout;
import io.ifmon.it.random.Sampling;
import io.ifmon.it.runs.Outcome;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A program, and a major state from which it terminates.
 *
 * @param number the program's number in its {@link Sampling}
 */
record Trial(int number, Block program, State major) {
  /** What the program returns, so that a change to any variable shows. */
  private static final Expression DIGEST = digest();

  private static Expression digest() {
    return Arrays.<Expression>stream(Variable.values())
        .reduce(
            (sum, x) ->
                new Binary(new Binary(sum, Operator.TIMES, new Constant(31)), Operator.PLUS, x))
        .orElseThrow();
  }

  boolean terminates() {
    return program.run(major).isPresent();
  }

  /** How a run that does not fault must end. */
  Outcome result() {
    return Outcome.returned(DIGEST.valueIn(program.run(major).orElseThrow()));
  }

  /** Whether the paper's monitor of this name passes. */
  boolean passes(Monitor monitor) {
    return DerivedMonitor.passes(program, major, JoinRule.of(monitor.mode()), monitor.strict());
  }

  /** The place in {@link Mode} of the least precise lenient monitor that passes, or 3 for none. */
  int precisionNeeded() {
    return (int)
        Arrays.stream(Mode.values()).takeWhile(mode -> !passes(new Monitor(mode, false))).count();
  }

  Stream<Trial> cuts() {
    return program.cuts().map(cut -> new Trial(number, cut, major)).filter(Trial::terminates);
  }

  String source(String className) {
    return Layout.of(
        "package cases; import io.ifmon.*; public class %s { @Monitored public static int run(%s) { int %s; %s return %s; } }"
            .formatted(
                className,
                Variable.INPUTS.stream().map(x -> "int " + x).collect(joining(", ")),
                Variable.LOCALS.stream().map(x -> x + " = 0").collect(joining(", ")),
                program,
                DIGEST));
  }
}
