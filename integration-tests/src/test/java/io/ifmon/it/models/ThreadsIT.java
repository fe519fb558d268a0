package io.ifmon.it.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The flows between threads that need a JVM of their own, or a newer one, and so are not cases. */
class ThreadsIT {
  private static final Path PROGRAMS =
      Jars.root().resolve("integration-tests/src/test/resources/threads");
  private static final Pattern RELEASE = Pattern.compile("JAVA_VERSION=\"(\\d+)");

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
  void virtualThreadsAndPatternSwitches(@TempDir Path classes) throws IOException {
    Optional<Path> java = javaOf21OrLater();
    assumeTrue(
        java.isPresent(), "no JDK 21 or later is named by ifmon.java or stands beside this one");
    Jvm.plain()
        .java(java.get())
        .shortLived()
        .run(
            "com.sun.tools.javac.Main",
            "-cp",
            Jars.annotations().toString(),
            "-d",
            classes.toString(),
            PROGRAMS.resolve("Modern.java").toString())
        .succeeded();
    Exit exit =
        Jvm.withAgent("sinks=none").java(java.get()).shortLived().classPath(classes).run("Modern");
    assertThat(exit.succeeded().out().lines())
        .as("%s", exit)
        .hasSize(11)
        .allMatch(line -> line.endsWith(" fault pass"));
  }

  private static Optional<Path> javaOf21OrLater() throws IOException {
    Path running = Path.of(System.getProperty("java.home"));
    String named = System.getProperty("ifmon.java");
    List<Path> homes = new ArrayList<>();
    homes.add(named == null ? running : Path.of(named).toRealPath().resolve("../..").normalize());
    try (Stream<Path> beside = Files.list(running.resolve("..").normalize())) {
      beside.sorted().forEach(homes::add);
    }
    for (Path home : homes) {
      Path release = home.resolve("release");
      Matcher version = RELEASE.matcher(Files.isReadable(release) ? Files.readString(release) : "");
      if (version.find()
          && Integer.parseInt(version.group(1)) >= 21
          && Files.exists(home.resolve("lib/ct.sym"))) {
        return Optional.of(home.resolve("bin/java"));
      }
    }
    return Optional.empty();
  }
}
