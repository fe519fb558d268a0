package io.ifmon.it.runs;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Compilation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunnerIT {
  private static final String PROGRAM =
      """
      package cases;
      public class P {
        static int calls;
        public static int f(int n) {
          if (n == 1) throw new io.ifmon.SecurityFault("");
          if (n == 2) throw new IllegalStateException();
          if (n == 3) Runtime.getRuntime().halt(0);
          return ++calls;
        }
      }
      """;

  @Test
  void tellsEveryOutcomeApartAndOutlivesADeath(@TempDir Path folder) {
    Path classes = Compilation.javac().source("cases.P", PROGRAM).into(folder);
    List<Run> runs =
        List.of(shared(1), shared(2), shared(3), shared(4), shared(5), call(6, /* fresh= */ true));

    Map<Run, Outcome> outcomes = Runner.plain(classes).run(runs);

    assertThat(runs.stream().map(run -> outcomes.get(run).text()))
        .containsExactly(
            "faulted",
            "threw java.lang.IllegalStateException",
            "died",
            "returned 1",
            "returned 2",
            "returned 1");
  }

  private static Run shared(int argument) {
    return call(argument, /* fresh= */ false);
  }

  private static Run call(int argument, boolean fresh) {
    return new Run("cases.P", "f", fresh, List.of(argument));
  }
}
