package io.ifmon.it.oracle;

import static java.util.stream.Collectors.toMap;

import io.ifmon.Mode;
import io.ifmon.it.oracle.reference.DerivedMonitor;
import io.ifmon.it.oracle.reference.JoinRule;
import io.ifmon.it.runs.Outcome;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Something that claims to implement the paper's monitors. */
interface Subject {
  /** How each trial ends under each of these monitors. */
  List<Map<Monitor, Outcome>> run(List<Trial> trials, List<Monitor> monitors);

  /** The reference monitors, with this join rule for each name. */
  static Subject reference(Function<Mode, JoinRule> rules) {
    return (trials, monitors) ->
        trials.stream()
            .map(trial -> monitors.stream().collect(toMap(m -> m, m -> outcome(trial, m, rules))))
            .toList();
  }

  private static Outcome outcome(Trial trial, Monitor monitor, Function<Mode, JoinRule> rules) {
    JoinRule rule = rules.apply(monitor.mode());
    return DerivedMonitor.passes(trial.program(), trial.major(), rule, monitor.strict())
        ? trial.result()
        : Outcome.FAULTED;
  }
}
