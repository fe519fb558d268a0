package io.ifmon.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import io.ifmon.it.support.Maven;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The programs and libraries in {@code src/test/resources/host}. */
final class Host {
  /** Set by the Maven profile {@code exhaustive}. */
  static final boolean EXHAUSTIVE = Boolean.getBoolean("ifmon.exhaustive");

  static final Path RESOURCES = Jars.fixture("host");

  private static final Path LIBRARIES = Jars.root().resolve("integration-tests/target/libraries");
  private static boolean fetched;

  private Host() {}

  /** The jars whose artifact ids match any of these, in which {@code *} stands for anything. */
  static synchronized Path[] libraries(String... patterns) {
    if (!fetched) {
      Maven.build(
          RESOURCES.resolve("libraries"),
          Maven.repository(),
          "dependency:copy-dependencies",
          "-Dmdep.overWriteReleases",
          "-DoutputDirectory=" + LIBRARIES);
      fetched = true;
    }
    List<Path> jars = new ArrayList<>();
    for (String pattern : patterns) {
      try (var matches = Files.newDirectoryStream(LIBRARIES, pattern + ".jar")) {
        Set<Path> sorted = new TreeSet<>();
        matches.forEach(sorted::add);
        assertThat(sorted).as(pattern).isNotEmpty();
        jars.addAll(sorted);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return jars.toArray(Path[]::new);
  }

  static Path source(String program) {
    return RESOURCES.resolve("programs").resolve(program + ".java");
  }

  /** Compiles the program, with what prints its verdicts. */
  static Path compile(Path folder, String program, Path... libraries) {
    return Compilation.javac()
        .classPath(libraries)
        .files(source(program), source("Verdict"))
        .into(folder);
  }

  /** A short-lived JVM under the agent. */
  static Jvm monitored(String options) {
    return Jvm.withAgent(options).shortLived();
  }

  static Jvm plain() {
    return Jvm.plain().shortLived();
  }

  /** Checks that there are so many verdicts, that each leak faults and that the rest pass. */
  static void assertVerdicts(Exit exit, int count) {
    List<String> verdicts =
        exit.succeeded().out().lines().filter(line -> line.matches(".* (passes|faults)")).toList();
    assertThat(verdicts)
        .as("%s", exit)
        .hasSize(count)
        .allMatch(line -> line.endsWith(line.contains(" leak ") ? "faults" : "passes"));
  }

  /** Checks that the monitored run printed what the plain one did, and that ifmon said nothing. */
  static void assertSame(Exit monitored, Exit plain) {
    assertThat(plain.succeeded().out()).isNotEmpty();
    assertThat(monitored.succeeded().out()).isEqualTo(plain.out());
    assertThat(monitored.err()).isEqualTo(plain.err());
  }
}
