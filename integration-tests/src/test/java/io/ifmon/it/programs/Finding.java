package io.ifmon.it.programs;

import io.ifmon.it.programs.grammar.Program;
import io.ifmon.it.random.Shrinker;
import io.ifmon.it.runs.Truth;
import io.ifmon.it.runs.Truth.Problem;
import java.util.List;
import java.util.Optional;

/** A program on which the agent is wrong, or less precise than it could be. */
record Finding(Program program, Setup setup, Problem problem) {
  /** The result's failure under this setup. */
  static Optional<Finding> failure(Result result, Setup setup) {
    return result.failure(setup).map(problem -> new Finding(result.program(), setup, problem));
  }

  /** The result's rejection under this setup. */
  static Optional<Finding> rejection(Result result, Setup setup) {
    return result.rejection(setup).map(problem -> new Finding(result.program(), setup, problem));
  }

  /** The same kind of problem in a program that is as small as cuts can make it. */
  Finding shrunk(Bench bench) {
    return new Shrinker<Finding>(
            found -> found.program.cuts().map(cut -> new Finding(cut, setup, problem)),
            found -> found.program.size(),
            candidates ->
                bench
                    .run(candidates.stream().map(Finding::program).toList(), List.of(setup))
                    .stream()
                    .flatMap(result -> sameKind(result).stream())
                    .toList())
        .shrink(this);
  }

  private Optional<Finding> sameKind(Result result) {
    boolean rejected = problem.kind() == Truth.Kind.FALSE_ALARM && !setup.log();
    return (rejected ? rejection(result, setup) : failure(result, setup))
        .filter(found -> found.problem.kind() == problem.kind());
  }

  @Override
  public String toString() {
    return problem + "; " + setup + "; features " + program.features();
  }
}
