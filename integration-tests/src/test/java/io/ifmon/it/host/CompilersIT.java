package io.ifmon.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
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
  void aMethodThatRewritingMakesHugeIsStillCompiled() {
    String source =
        """
        public class Wide {
          static int sum(int[] a) { int s = 0; %s return s; }
          public static void main(String[] x) { for (int i = 0; i < 999; i++) sum(new int[2]); }
        }"""
            .formatted("if (a[0] < s) s += a[1];".repeat(150));
    Path classes = Compilation.javac().source("Wide", source).into(folder.resolve("wide"));
    Pattern huge = Pattern.compile("Wide::sum \\(\\d{5} bytes");

    assertThat(compilations(classes, "-Xbatch")).containsPattern(huge);
    assertThat(compilations(classes, "-Xbatch", "-XX:+DontCompileHugeMethods"))
        .doesNotContain("Wide::sum");
  }

  private static String compilations(Path classes, String... flags) {
    Jvm jvm = Jvm.withAgent("").flags("-XX:+PrintCompilation", "-XX:TieredStopAtLevel=1");
    return jvm.flags(flags).classPath(classes).run("Wide").succeeded().out();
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
