package io.ifmon.it.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the programs in {@code resources/api}. Each method there takes {@code boolean leak}, and
 * must pass without it and fault with it.
 */
class ApiIT {
  private static final Path SOURCES = Jars.fixture("api");
  private static final String[] ALL = {
    "Annotations", "Inheritance", "Overloads", "Entailments", "Strings"
  };

  @TempDir static Path folder;
  private static Path classes;

  @BeforeAll
  static void compileWithJavac() throws IOException {
    classes = compile(Compilation.javac(), "javac");
  }

  @TestFactory
  Stream<DynamicTest> javac() throws IOException {
    return twins(classes, "", ALL);
  }

  @TestFactory
  Stream<DynamicTest> ecjWithoutDebugInformation() throws IOException {
    return twins(compile(Compilation.ecj().withoutDebugInformation(), "ecj"), "", ALL);
  }

  @TestFactory
  Stream<DynamicTest> storedSummaries() throws IOException {
    Path summarized = compile(Compilation.javac(), "summarized");
    Jvm.plain().shortLived().runJar(Jars.agent(), "summarize", summarized.toString()).succeeded();
    return twins(summarized, "", ALL);
  }

  @TestFactory
  Stream<DynamicTest> strictAlignment() throws IOException {
    return twins(classes, "alignment=strict", "Strict");
  }

  @TestFactory
  Stream<DynamicTest> beforeTheFirstSecret() throws IOException {
    return twins(classes, "", "Asleep");
  }

  @Test
  void lenientAlignmentAllowsAnnotationsInOneArm() {
    assertThat(run(classes, "", "Strict").out().lines().filter(line -> !line.endsWith("pass pass")))
        .containsExactly("Strict.branchWithoutAnnotation pass fault");
  }

  @Test
  void flowsChoosesTheRoutesThatAreFollowed() {
    assertThat(faulting("flows=all")).containsExactly("branch", "exception", "explicit");
    assertThat(faulting("flows=branch")).containsExactly("branch", "explicit");
    assertThat(faulting("flows=explicit")).containsExactly("explicit");
  }

  @Test
  void loggingReportsEachFaultAndThrowsNone() {
    Exit exit = run(classes, "onFault=log", "Routes");

    assertThat(exit.out().lines()).hasSize(3).allMatch(line -> line.endsWith(" pass pass"));
    assertThat(exit.err())
        .containsSubsequence("(through a branch)", "(through an exception)", "summary: 3 faults");
  }

  private static List<String> faulting(String options) {
    return run(classes, options, "Routes")
        .out()
        .lines()
        .filter(line -> !line.endsWith(" pass pass"))
        .map(line -> line.replaceAll("Routes\\.(\\w+) pass fault", "$1"))
        .toList();
  }

  private static Stream<DynamicTest> twins(Path compiled, String options, String... names)
      throws IOException {
    Exit exit = run(compiled, options, names);
    long written = 0;
    for (String name : names) {
      written +=
          Files.readString(SOURCES.resolve(name + ".java")).split("\\(boolean leak\\)", -1).length
              - 1;
    }
    assertThat(exit.out()).hasLineCount((int) written);
    assertThat(exit.err()).doesNotContain("not monitored");
    return exit.out()
        .lines()
        .map(
            line ->
                dynamicTest(
                    line.substring(0, line.indexOf(' ')),
                    () -> assertThat(line).endsWith(" pass fault")));
  }

  private static Exit run(Path compiled, String options, String... names) {
    return Jvm.withAgent("exclude=Driver," + options)
        .shortLived()
        .classPath(compiled)
        .run("Driver", names)
        .succeeded();
  }

  private static Path compile(Compilation compiler, String name) throws IOException {
    try (Stream<Path> files = Files.list(SOURCES)) {
      return compiler
          .options("-parameters")
          .files(files.toArray(Path[]::new))
          .into(folder.resolve(name));
    }
  }
}
