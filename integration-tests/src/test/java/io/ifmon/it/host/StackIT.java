package io.ifmon.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jvm;
import java.nio.file.Path;
import java.util.List;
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

    int plain = depth(Jvm.plain().flags(mode, "-Xbatch", "-Xss4m").classPath(classes), "depth");
    int monitored =
        depth(Jvm.withAgent("").flags(mode, "-Xbatch", "-Xss12m").classPath(classes), "depth");

    System.out.printf("%s: a frame is %.1f times as large%n", mode, 3.0 * plain / monitored);
    assertThat(monitored).isGreaterThan(plain);
  }

  /** A program needs room for its largest frames, whichever compiler makes them. */
  @ParameterizedTest
  @ValueSource(strings = {"depth", "walk"})
  void theLargestFramesAreAboutThreeTimesAsLarge(String method) {
    Path classes = Host.compile(folder, "Recursion");
    int plain = Integer.MAX_VALUE;
    int monitored = Integer.MAX_VALUE;
    for (String mode : List.of("-Xint", "-XX:TieredStopAtLevel=1", "-XX:-TieredCompilation")) {
      String[] flags = {mode, "-Xbatch", "-Xss4m"};
      plain = Math.min(plain, depth(Jvm.plain().flags(flags).classPath(classes), method));
      monitored =
          Math.min(monitored, depth(Jvm.withAgent("").flags(flags).classPath(classes), method));
    }
    double ratio = (double) plain / monitored;
    System.out.printf("%s: the largest frame is %.1f times as large%n", method, ratio);
    assertThat(ratio).isLessThan(3.5);
  }

  private static int depth(Jvm jvm, String method) {
    return Integer.parseInt(jvm.run("Recursion", method).succeeded().out().strip());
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
