package io.ifmon.it.programs;

import io.ifmon.it.programs.grammar.Program;
import io.ifmon.it.runs.Outcome;
import io.ifmon.it.runs.Run;
import io.ifmon.it.runs.Truth;
import io.ifmon.it.runs.Truth.Problem;
import java.util.Map;
import java.util.Optional;

/** What one program did without the agent, and under each setup. */
record Result(Program program, Truth truth, Map<Setup, Map<Run, Outcome>> monitored) {
  /** Whether its runs agree, and there are at least two to compare. */
  boolean secure() {
    return !truth.leaks() && truth.finished().size() > 1;
  }

  /** A missed leak or changed behaviour. */
  Optional<Problem> failure(Setup setup) {
    return setup.log()
        ? truth.different(monitored.get(setup))
        : truth.unsound(monitored.get(setup));
  }

  /** A fault in a secure program, which is allowed. */
  Optional<Problem> rejection(Setup setup) {
    return truth
        .different(monitored.get(setup))
        .filter(problem -> secure() && problem.kind() == Truth.Kind.FALSE_ALARM);
  }
}
