package io.ifmon.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jvm;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Deep recursion, and what is left after it has overflowed. */
class StackIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"-Xint", "-Xmixed", "-XX:-TieredCompilation"})
  void recursionNeedsAtMostThreeTimesTheStack(String mode) {
    Path classes = Host.compile(folder, "Recursion");

    int plain = depth(Jvm.plain().flags(mode, "-Xbatch", "-Xss4m").classPath(classes));
    int monitored = depth(Jvm.withAgent("").flags(mode, "-Xbatch", "-Xss12m").classPath(classes));

    System.out.printf("%s: a frame is %.1f times as large%n", mode, 3.0 * plain / monitored);
    assertThat(monitored).isGreaterThan(plain);
  }

  /** A program must have room for its largest frames, which without the agent are interpreted. */
  @Test
  void theFirstCompilerNeedsAtMostThreeTimesTheInterpretersStack() {
    Path classes = Host.compile(folder, "Recursion");
    int plain = depth(Jvm.plain().flags("-Xint", "-Xss4m").classPath(classes));
    Jvm monitored = Jvm.withAgent("").flags("-XX:TieredStopAtLevel=1", "-Xbatch", "-Xss12m");
    assertThat(depth(monitored.classPath(classes))).isGreaterThan(plain);
  }

  private static int depth(Jvm jvm) {
    return Integer.parseInt(jvm.run("Recursion", "depth").succeeded().out().strip());
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Xss300k", "-Xss333k", "-Xss512k"})
  void theProgramAndTheMonitorWorkAfterAnOverflow(String stack) {
    Exit exit =
        Host.monitored("")
            .flags(stack)
            .classPath(Host.compile(folder, "Recursion"))
            .run("Recursion", "overflow");

    Host.assertVerdicts(exit, 9);
    assertThat(exit.out()).startsWith("result 2 ");
    assertThat(exit.err()).doesNotContain("not monitored");
  }
}
