package io.ifmon.it.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.Mode;
import io.ifmon.it.oracle.Violation.Law;
import io.ifmon.it.random.ProgramFolder;
import io.ifmon.it.random.Sampling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the agent to every {@link Law} on random programs of the paper's language. {@link Sampling}
 * picks the programs, and {@code -Difmon.shrink=N} shrinks N failures of each law.
 */
class IdealMonitorIT {
  private static final int PROGRAMS = 2000;

  @TempDir Path folder;

  @Test
  void theAgentIsSoundAndAsPreciseAsThePaper() {
    Sampling sampling = Sampling.requested(PROGRAMS);
    Agent agent = new Agent(folder, "all");
    ProgramFolder failing = ProgramFolder.emptied("failing-paper-programs");
    List<Violation> violations = new ArrayList<>();
    for (Sampling batch : sampling.batches(PROGRAMS)) {
      violations.addAll(Violation.find(agent, Generator.trials(batch), Monitor.WITH_HOT));
    }

    StringBuilder message = new StringBuilder();
    for (Law law : Law.values()) {
      List<Violation> breaches = oneForEachProgram(violations, law);
      for (int i = 0; i < breaches.size(); i++) {
        Violation breach = breaches.get(i);
        String name = law + "_" + breach.trial().number();
        String replay = "; " + sampling.replay(breach.trial().number());
        failing.write(name, breach.trial().source(name), breach + replay);
        if (i == 0) {
          message.append("%n%d programs are not %s%n".formatted(breaches.size(), law));
        }
        if (i < Sampling.setting("ifmon.shrink", 1)) {
          Violation shrunk = breach.shrunk(agent);
          String small = name + "_shrunk";
          message.append(failing.write(small, shrunk.trial().source(small), shrunk + replay));
          message.append(agent.narrate(shrunk.trial(), shrunk.monitor()));
        }
      }
    }
    if (!violations.isEmpty()) {
      throw new AssertionError("failing programs are in " + failing.path() + message);
    }
  }

  @Test
  void theAgentWithoutItsJoinRuleIsCaught() {
    List<Violation> violations =
        Violation.find(
            new Agent(folder, "explicit"),
            Generator.trials(new Sampling(1, 0, 100)),
            List.of(new Monitor(Mode.INTERVAL, false)));

    assertThat(violations).extracting(Violation::law).contains(Law.SOUND);
  }

  @Test
  void theJavaTextMeansWhatTheOracleRuns() {
    List<Trial> trials = Generator.trials(new Sampling(1, 0, 100));

    assertThat(new Agent(folder, "all").runPlain(trials))
        .isEqualTo(trials.stream().map(Trial::result).toList());
  }

  /** The shortest programs come first. */
  private static List<Violation> oneForEachProgram(List<Violation> violations, Law law) {
    Set<Integer> seen = new HashSet<>();
    return violations.stream()
        .filter(violation -> violation.law() == law && seen.add(violation.trial().number()))
        .sorted(Comparator.comparingInt(Violation::size))
        .toList();
  }
}
