package io.ifmon.it.oracle;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.Mode;
import io.ifmon.it.oracle.Violation.Law;
import io.ifmon.it.oracle.reference.IdealMonitor;
import io.ifmon.it.oracle.reference.JoinRule;
import io.ifmon.it.random.Sampling;
import io.ifmon.it.runs.Runner;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Checks the oracle itself on random programs, with no agent involved. */
class ReferenceTest {
  private static final List<Trial> TRIALS = Generator.trials(new Sampling(1, 0, 1000));

  @Test
  void thePapersMonitorsAreSoundAndOrdered() {
    for (Sampling batch : Sampling.requested(1000).batches(1000)) {
      Subject reference = Subject.reference(JoinRule::of);
      Optional<Violation> violation =
          Violation.find(reference, Generator.trials(batch), Monitor.ALL).stream().findFirst();

      assertThat(violation.map(v -> v.shrunk(reference)).map(v -> v + "\n" + v.trial().source("P")))
          .isEmpty();
    }
  }

  @Test
  void theProgramsTellTheMonitorsApart() {
    Map<String, Long> verdicts =
        TRIALS.stream().collect(groupingBy(ReferenceTest::verdict, TreeMap::new, counting()));
    System.out.println("Of " + TRIALS.size() + " runs: " + verdicts);

    assertThat(verdicts).hasSize(5);
    assertThat(verdicts.values()).allMatch(count -> count >= TRIALS.size() / 20);
    assertThat(share(trial -> trial.precisionNeeded() < 3)).isBetween(0.4, 0.8);
  }

  @Test
  void theProgramsTellTheAlignmentsApart() {
    Monitor lenient = new Monitor(Mode.INTERVAL, false);
    Monitor strict = new Monitor(Mode.INTERVAL, true);

    assertThat(share(trial -> trial.passes(strict))).isGreaterThan(0.2);
    assertThat(share(trial -> trial.passes(lenient) && !trial.passes(strict))).isGreaterThan(0.1);
  }

  @Test
  void aMonitorWithNoJoinRuleIsCaughtAndItsProgramShrunk() {
    Subject broken = Subject.reference(mode -> join -> formula -> true);
    Violation first = Violation.find(broken, TRIALS.subList(0, 150), Monitor.ALL).get(0);

    Violation shrunk = first.shrunk(broken);

    assertThat(shrunk.law()).isEqualTo(Law.SOUND);
    assertThat(shrunk.size()).isLessThan(first.size());
    assertThat(shrunk.trial().program().all().count()).isLessThanOrEqualTo(5);
  }

  @Test
  void aJoinRuleThatOverlooksTheArmNotTakenIsCaught() {
    JoinRule takenArmOnly =
        join ->
            formula ->
                join.delta().contains(formula)
                    && formula
                        .variables()
                        .allMatch(x -> join.before().get(x) == join.after().get(x));

    assertThat(lawsBroken(mode -> takenArmOnly)).contains(Law.SOUND);
  }

  @Test
  void anIntervalMonitorThatIsOnlyModIsCaught() {
    assertThat(lawsBroken(mode -> JoinRule.of(mode == Mode.INTERVAL ? Mode.MOD : mode)))
        .containsExactly(Law.PRECISE);
  }

  @Test
  void monitorsInTheWrongOrderAreCaught() {
    assertThat(lawsBroken(mode -> JoinRule.of(mode == Mode.DYNAMIC ? Mode.INTERVAL : mode)))
        .containsExactly(Law.ORDERED);
  }

  private static Set<Law> lawsBroken(Function<Mode, JoinRule> rules) {
    return Violation.find(Subject.reference(rules), TRIALS.subList(0, 300), Monitor.ALL).stream()
        .map(Violation::law)
        .collect(toSet());
  }

  private static String verdict(Trial trial) {
    int needed = trial.precisionNeeded();
    if (needed < 3) {
      return "passes from " + Runner.nameOf(List.of(Mode.values()).get(needed));
    }
    return IdealMonitor.passes(trial.program(), trial.major(), false)
        ? "only the ideal monitor passes"
        : "the ideal monitor faults";
  }

  private static double share(Predicate<Trial> property) {
    return TRIALS.stream().filter(property).count() / (double) TRIALS.size();
  }
}
