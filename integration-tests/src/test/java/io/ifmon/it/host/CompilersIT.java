package io.ifmon.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The agent directs the JIT only where much is tracked and the host has not, and leaves no trace.
 */
class CompilersIT {
  private static final String MUCH = "org.h2.command.Parser";
  private static final String LITTLE = "org.h2.api.Trigger";

  @TempDir Path folder;

  private String directives(String loaded, String... flags) {
    Exit exit =
        Jvm.withAgent("include=org.h2.*")
            .flags(flags)
            .classPath(Host.compile(folder, "Directives"), Jars.locationOf(org.h2.Driver.class))
            .run("Directives", loaded)
            .succeeded();
    assertThat(exit.err()).isEmpty();
    return exit.out();
  }

  @Test
  void muchTrackedCodeKeepsTheRewriterFromC2() throws IOException {
    Path temporary = Files.createDirectory(folder.resolve("with spaces"));

    assertThat(directives(MUCH, "-Djava.io.tmpdir=" + temporary))
        .contains("io/ifmon/agent/rewrite/*.*", "-io/ifmon/runtime/hook/*.*");
    assertThat(temporary).isEmptyDirectory();
    assertThat(directives(LITTLE)).contains("(default)").doesNotContain("ifmon");
  }

  /** C2 would not inline the hooks otherwise, and so could not drop them. */
  @Test
  void theTypesThatHooksNameAreLoadedBeforeAnySecret() {
    assertThat(directives(LITTLE, "-Xint", "-Xlog:class+load"))
        .contains(
            "runtime.frame.Frame ",
            "runtime.frame.Snapshot ",
            "runtime.library.Forecast ",
            "runtime.heap.Closure ")
        .doesNotContain("runtime.frame.Context ");
  }

  @Test
  void theHostsOwnChoicesStand() throws IOException {
    Path own = Files.writeString(folder.resolve("own.json"), "[{match: \"a/B.c\", Exclude: true}]");

    assertThat(
            directives(MUCH, "-XX:+UnlockDiagnosticVMOptions", "-XX:CompilerDirectivesFile=" + own))
        .contains("a/B.c")
        .doesNotContain("ifmon");
    assertThat(directives(MUCH, "-XX:TieredStopAtLevel=1"))
        .contains("(default)")
        .doesNotContain("ifmon");
  }

  @Test
  void nothingIsSaidIfTheJvmRefusesThem() throws IOException {
    Path temporary = Files.createDirectory(folder.resolve("a \"quote"));

    assertThat(directives(MUCH, "-Djava.io.tmpdir=" + temporary)).doesNotContain("ifmon");
    assertThat(temporary).isEmptyDirectory();
  }
}
