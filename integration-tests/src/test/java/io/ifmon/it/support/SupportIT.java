package io.ifmon.it.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every other test trusts that these helpers do not hide a failure. */
class SupportIT {
  private static final String PROGRAM =
      """
      package app;
      public class Main {
        public static void main(String[] args) throws Exception {
          if (args[0].equals("hang")) Thread.currentThread().join();
          System.out.print(io.ifmon.Flow.secret(args[0]));
          System.err.print(new Throwable().getStackTrace()[0].getLineNumber());
          System.exit(3);
        }
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"javac, true, 6", "javac, false, -1", "ecj, true, 6", "ecj, false, -1"})
  void capturesOutputAndStatus(String compiler, boolean debug, String line) {
    Compilation compilation = named(compiler).source("app.Main", PROGRAM);
    Path classes = (debug ? compilation : compilation.withoutDebugInformation()).into(folder);

    Exit exit = Jvm.plain().classPath(classes).run("app.Main", "two words");

    assertThat(exit).isEqualTo(new Exit(exit.command(), 3, "two words", line));
    assertThatThrownBy(exit::succeeded).hasMessageContaining("status 3");
  }

  @ParameterizedTest
  @CsvSource({"javac", "ecj"})
  void aCompileErrorFailsWithItsMessage(String compiler) {
    assertThatThrownBy(() -> named(compiler).source("A", "class A { Missing m; }").into(folder))
        .hasMessageContaining("Missing");
  }

  @Test
  void aHangFails() {
    Path classes = Compilation.javac().source("app.Main", PROGRAM).into(folder);
    Jvm jvm = Jvm.plain().classPath(classes).timeout(Duration.ofMillis(100));

    assertThatThrownBy(() -> jvm.run("app.Main", "hang")).hasMessageContaining("killed after");
  }

  private static Compilation named(String compiler) {
    return compiler.equals("ecj") ? Compilation.ecj() : Compilation.javac();
  }
}
