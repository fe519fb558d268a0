package io.ifmon.it.models;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jdk;
import io.ifmon.it.support.Jvm;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The flows between threads that need a JVM of their own, or a newer one, and so are not cases. */
class ThreadsIT {
  private static final Path PROGRAMS = Jars.fixture("threads");

  @TempDir static Path folder;

  @BeforeAll
  static void compile() {
    Compilation.javac().files(PROGRAMS.resolve("FirstSecret.java")).into(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"thread", "submit", "invokeAll", "future", "parallel", "forkJoin"})
  void theFirstSecretIsMadeInsideATask(String how) {
    Exit exit =
        Jvm.withAgent("sinks=none")
            .shortLived()
            .classPath(folder.resolve("classes"))
            .run("FirstSecret", how);
    assertThat(exit.succeeded().out().lines()).as("%s", exit).containsExactly("fault", "pass");
  }

  @Test
  void virtualThreadsAndPatternSwitches(@TempDir Path classes) {
    Jdk jdk = Jdk.atLeast(21);
    jdk.compile(classes, PROGRAMS.resolve("Modern.java"));
    Exit exit =
        Jvm.withAgent("sinks=none").java(jdk.java()).shortLived().classPath(classes).run("Modern");
    assertThat(exit.succeeded().out().lines())
        .as("%s", exit)
        .hasSize(11)
        .allMatch(line -> line.endsWith(" fault pass"));
  }
}
