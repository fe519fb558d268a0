package io.ifmon.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Code that others wrote, wholly tracked, behaves as it does without the agent. */
class LibrariesIT {
  @TempDir Path folder;

  @Test
  void everyClassVerifiesAndEveryMethodIsMonitored() throws IOException {
    Path[] jars =
        Host.EXHAUSTIVE
            ? Host.libraries(
                "guava",
                "commons-lang3",
                "jackson-*",
                "gson",
                "h2",
                "netty-*",
                "kotlin-stdlib",
                "spring-{core,beans,context,aop,expression,web}",
                "groovy",
                "hibernate-core",
                "junit")
            : Host.libraries("guava", "commons-lang3", "gson", "kotlin-stdlib", "junit");
    String[] arguments = Arrays.stream(jars).map(Path::toString).toArray(String[]::new);
    Path classes = Host.compile(folder, "LinkAll");
    Path dump = folder.resolve("dump");
    Path[] all = Host.libraries("*");

    Exit plain = Host.plain().classPath(classes).classPath(all).run("LinkAll", arguments);
    Exit monitored =
        Host.monitored("include=*,dump=" + dump)
            .timeout(Duration.ofMinutes(15))
            .classPath(classes)
            .classPath(all)
            .run("LinkAll", arguments);

    Host.assertSame(monitored, plain);
    List<String> found = plain.out().lines().toList();
    long linked = found.stream().filter(line -> line.endsWith(" linked")).count();
    assertThat(linked).isGreaterThan(3000);
    assertThat(found)
        .allMatch(line -> line.matches("\\S+ (linked|lacks a dependency)"))
        .filteredOn(
            line -> !Files.exists(dump.resolve(line.split(" ", 2)[0].replace('.', '/') + ".class")))
        .as("classes that were not rewritten")
        .isEmpty();
    System.out.println(found.size() + " classes were rewritten, and " + linked + " verified");
  }

  @ParameterizedTest
  @CsvSource({"H2Work, h2", "JacksonWork, jackson-*", "LanguageWork, '{kotlin-stdlib,junit}'"})
  void realWorkGivesTheSameResults(String program, String library) {
    Path[] jars = Host.libraries(library);
    Path classes = Host.compile(folder, program, jars);
    String size = Host.EXHAUSTIVE ? "1000" : "8";
    Exit plain = Host.plain().classPath(classes).classPath(jars).run(program, "public", size);

    Host.assertSame(
        Host.monitored("include=*").classPath(classes).classPath(jars).run(program, "public", size),
        plain);

    Exit secret =
        Host.monitored("include=*,onFault=log,sinks=none")
            .classPath(classes)
            .classPath(jars)
            .run(program, "secret", size);
    assertThat(secret.succeeded().out()).isEqualTo(plain.out());
    assertThat(secret.err())
        .contains("Flow.secret(", program + ".java")
        .doesNotContain("not monitored");
  }

  @Test
  void commonsLangPassesItsOwnTests() {
    Set<String> plain = ownTests(Host.plain());
    Set<String> monitored = ownTests(Host.monitored("include=org.apache.commons.*"));

    assertThat(plain).filteredOn(line -> line.startsWith("SUCCESSFUL")).hasSizeGreaterThan(500);
    assertThat(monitored).isEqualTo(plain);
    System.out.println(plain.size() + " tests of Commons Lang ended as without the agent");
  }

  private Set<String> ownTests(Jvm jvm) {
    Path[] jars =
        Host.libraries(
            "junit-platform-console-standalone",
            "{commons-lang3*,commons-text,junit-pioneer,easymock,objenesis,byte-buddy,mockito-core}");
    Exit exit =
        jvm.flags("--add-opens=java.base/java.lang=ALL-UNNAMED")
            .flags("--add-opens=java.base/java.util=ALL-UNNAMED")
            .timeout(Duration.ofMinutes(20))
            .classPath(Host.compile(folder, "OwnTests", jars))
            .classPath(jars)
            .run(
                "OwnTests",
                Host.EXHAUSTIVE
                    ? "(?!.*\\.(concurrent|time)\\.).*Test"
                    : ".*\\.(builder|reflect|exception|function|mutable|tuple)\\..*Test");
    assertThat(exit.succeeded().err()).doesNotContain("ifmon");
    return exit.out()
        .lines()
        .filter(line -> line.contains(" [engine:"))
        .collect(Collectors.toSet());
  }
}
