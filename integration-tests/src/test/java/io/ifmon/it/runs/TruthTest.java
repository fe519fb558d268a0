package io.ifmon.it.runs;

import static io.ifmon.it.runs.Outcome.FAULTED;
import static io.ifmon.it.runs.Outcome.returned;
import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.runs.Truth.Kind;
import io.ifmon.it.runs.Truth.Problem;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TruthTest {
  private static final Run FIRST = new Run("P", "f", false, List.of(0));
  private static final Run SECOND = new Run("P", "f", false, List.of(1));
  private static final List<Run> RUNS = List.of(FIRST, SECOND);

  private final Truth leaking = new Truth(RUNS, outcomes(returned(0), returned(1)));
  private final Truth secure = new Truth(RUNS, outcomes(returned(0), returned(0)));

  @Test
  void bothRunsOfALeakMustFault() {
    assertThat(leaking.unsound(outcomes(FAULTED, FAULTED))).isEmpty();
    assertThat(leaking.unsound(outcomes(FAULTED, returned(1))).map(Problem::kind))
        .contains(Kind.MISSED_LEAK);
  }

  @Test
  void aRunThatPassesMustActAsPlain() {
    assertThat(secure.unsound(outcomes(returned(0), FAULTED))).isEmpty();
    assertThat(secure.unsound(outcomes(returned(0), Outcome.DIED)).map(Problem::kind))
        .contains(Kind.CHANGED_BEHAVIOUR);
  }

  @Test
  void aFaultInASecureProgramIsAFalseAlarm() {
    assertThat(secure.different(secure.plain())).isEmpty();
    assertThat(secure.different(outcomes(returned(0), FAULTED)).map(Problem::kind))
        .contains(Kind.FALSE_ALARM);
  }

  @Test
  void runsThatThrowOrDifferInWhatIsReleasedAreNotCompared() {
    Outcome threw = Outcome.threw(new ArithmeticException());

    assertThat(leaking.leaks()).isTrue();
    assertThat(new Truth(RUNS, outcomes(returned(0), threw)).leaks()).isFalse();
    assertThat(new Truth(RUNS, leaking.plain(), Run::arguments).leaks()).isFalse();
  }

  private static Map<Run, Outcome> outcomes(Outcome first, Outcome second) {
    return Map.of(FIRST, first, SECOND, second);
  }
}
