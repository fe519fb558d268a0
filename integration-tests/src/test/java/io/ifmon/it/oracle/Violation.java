package io.ifmon.it.oracle;

import io.ifmon.it.oracle.reference.IdealMonitor;
import io.ifmon.it.random.Shrinker;
import io.ifmon.it.runs.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A trial on which one of a subject's monitors breaks a law. */
record Violation(Law law, Monitor monitor, Trial trial) {
  /** What every implementation of the paper's monitors must satisfy, the gravest first. */
  enum Law {
    SOUND("the ideal monitor faults, and this one passes"),
    TRANSPARENT("the run neither faults nor returns the program's result"),
    PRECISE("the paper's monitor of this name passes, and this one faults"),
    ORDERED("a less precise monitor passes, and this one faults");

    private final String breach;

    Law(String breach) {
      this.breach = breach;
    }
  }

  /** Runs the trials and checks every law. */
  static List<Violation> find(Subject subject, List<Trial> trials, List<Monitor> monitors) {
    List<Map<Monitor, Outcome>> outcomes = subject.run(trials, monitors);
    return IntStream.range(0, trials.size())
        .parallel()
        .mapToObj(i -> judge(trials.get(i), monitors, outcomes.get(i)))
        .flatMap(List::stream)
        .toList();
  }

  private static List<Violation> judge(
      Trial trial, List<Monitor> monitors, Map<Monitor, Outcome> outcomes) {
    List<Violation> found = new ArrayList<>();
    Map<Boolean, Boolean> ideal = new HashMap<>();
    for (Monitor monitor : monitors) {
      Outcome outcome = outcomes.get(monitor);
      if (outcome.faulted()) {
        if (!monitor.hot() && trial.passes(monitor)) {
          found.add(new Violation(Law.PRECISE, monitor, trial));
        }
        if (monitor.lessPrecise().map(outcomes::get).filter(Outcome::finished).isPresent()) {
          found.add(new Violation(Law.ORDERED, monitor, trial));
        }
      } else if (!outcome.equals(trial.result())) {
        found.add(new Violation(Law.TRANSPARENT, monitor, trial));
      } else if (!ideal.computeIfAbsent(
          monitor.strict(),
          strict -> IdealMonitor.passes(trial.program(), trial.major(), strict))) {
        found.add(new Violation(Law.SOUND, monitor, trial));
      }
    }
    return found;
  }

  int size() {
    return trial.program().toString().length();
  }

  /** The same breach by a program that is as small as cuts can make it. */
  Violation shrunk(Subject subject) {
    List<Monitor> monitors = new ArrayList<>(List.of(monitor));
    if (law == Law.ORDERED) {
      monitors.add(monitor.lessPrecise().orElseThrow());
    }
    return new Shrinker<Violation>(
            failing -> failing.trial.cuts().map(cut -> new Violation(law, monitor, cut)),
            Violation::size,
            candidates ->
                find(subject, candidates.stream().map(Violation::trial).toList(), monitors).stream()
                    .filter(found -> found.law == law && found.monitor.equals(monitor))
                    .toList())
        .shrink(this);
  }

  @Override
  public String toString() {
    return "not %s with %s from %s: %s".formatted(law, monitor, trial.major(), law.breach);
  }
}
