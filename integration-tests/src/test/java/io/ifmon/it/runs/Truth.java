package io.ifmon.it.runs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * What one program does without the agent on each secret, which decides what the agent must do.
 *
 * @param released what the program releases on purpose in a run; only runs that agree on it are
 *     compared
 */
public record Truth(List<Run> runs, Map<Run, Outcome> plain, Function<Run, Object> released) {
  /** The ways in which a monitored run can be wrong. */
  public enum Kind {
    CHANGED_BEHAVIOUR,
    MISSED_LEAK,
    FALSE_ALARM
  }

  /** A monitored run that is wrong. */
  public record Problem(Kind kind, Run run, Outcome plain, Outcome monitored) {
    @Override
    public String toString() {
      return "%s at h=%d: it %s, and without the agent it %s"
          .formatted(kind, run.arguments().get(0), monitored, plain);
    }
  }

  /** For a program that releases nothing. */
  public Truth(List<Run> runs, Map<Run, Outcome> plain) {
    this(runs, plain, run -> "");
  }

  /** The runs that count: one that throws out of the entry is outside the guarantee. */
  public List<Run> finished() {
    return runs.stream().filter(run -> plain.get(run).finished()).toList();
  }

  /** Whether two comparable runs finish with different results. */
  public boolean leaks() {
    return runs.stream().anyMatch(this::leaks);
  }

  private boolean leaks(Run major) {
    return plain.get(major).finished()
        && finished().stream()
            .filter(minor -> released.apply(minor).equals(released.apply(major)))
            .anyMatch(minor -> !plain.get(minor).equals(plain.get(major)));
  }

  /** The first run that breaks the guarantee: it faults if it leaks, or else acts as plain. */
  public Optional<Problem> unsound(Map<Run, Outcome> monitored) {
    for (Run run : runs) {
      Outcome outcome = monitored.get(run);
      if (!outcome.faulted() && !outcome.equals(plain.get(run))) {
        return Optional.of(new Problem(Kind.CHANGED_BEHAVIOUR, run, plain.get(run), outcome));
      }
      if (!outcome.faulted() && leaks(run)) {
        return Optional.of(new Problem(Kind.MISSED_LEAK, run, plain.get(run), outcome));
      }
    }
    return Optional.empty();
  }

  /** The first run that does not act as plain, where even a fault is wrong. */
  public Optional<Problem> different(Map<Run, Outcome> monitored) {
    for (Run run : runs) {
      Outcome outcome = monitored.get(run);
      if (!outcome.equals(plain.get(run))) {
        Kind kind = outcome.faulted() && !leaks() ? Kind.FALSE_ALARM : Kind.CHANGED_BEHAVIOUR;
        return Optional.of(new Problem(kind, run, plain.get(run), outcome));
      }
    }
    return Optional.empty();
  }
}
