package io.ifmon.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Beside other tools that rewrite classes. */
class OtherAgentsIT {
  private static final String EDITED =
      """
      public class Edited {
        int calls;
        java.util.function.IntUnaryOperator operator() { %s }
        static int zero(int x) { return 0; }
        int compute(int first, int second) { %s }
      }
      """;

  @TempDir Path folder;

  private String jacoco(String file) {
    Path agent = Host.libraries("org.jacoco.agent-runtime")[0];
    return "-javaagent:" + agent + "=includes=Covered,destfile=" + folder.resolve(file);
  }

  /** What follows the session's name and times: the class's checksum, name and probes. */
  private String coverage(String file) throws IOException {
    String data =
        Files.readString(folder.resolve(file), java.nio.charset.StandardCharsets.ISO_8859_1);
    return data.substring(data.indexOf("Covered") - Long.BYTES - Short.BYTES);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 17})
  void jacocoBeforeIfmonRecordsTheSameAndRaisesNoAlarm(int release) throws IOException {
    Path classes =
        Compilation.javac()
            .release(release)
            .files(Host.source("Covered"), Host.source("Verdict"))
            .into(folder);

    Host.plain().flags(jacoco("plain")).classPath(classes).run("Covered").succeeded();
    Host.assertVerdicts(
        Host.plain().flags(jacoco("throw")).agent("").classPath(classes).run("Covered"), 7);
    Host.plain()
        .flags(jacoco("log"))
        .agent("onFault=log")
        .classPath(classes)
        .run("Covered")
        .succeeded();

    assertThat(coverage("log")).isEqualTo(coverage("plain"));
  }

  @Test
  void jacocoAfterIfmonChangesNoVerdict() throws IOException {
    Path classes = Host.compile(folder, "Covered");

    Host.assertVerdicts(
        Host.monitored("").flags(jacoco("after")).classPath(classes).run("Covered"), 7);

    assertThat(coverage("after")).contains("Covered");
  }

  @Test
  void mockitoMocksTrackedClassesInline() {
    Path[] jars = Host.libraries("mockito-core", "byte-buddy*", "objenesis");

    Exit exit =
        Host.monitored("")
            .flags("-javaagent:" + jars[0])
            .classPath(Host.compile(folder, "Mocks", jars))
            .classPath(jars)
            .run("Mocks");

    Host.assertVerdicts(exit, 6);
    assertThat(exit.out()).contains("mock 7 ", "static 9 ");
  }

  @Test
  void aRedefinedMethodIsMonitoredAsItIsNow() {
    Path[] jars = Host.libraries("byte-buddy-agent");
    Path classes =
        Compilation.javac()
            .classPath(jars)
            .files(Host.source("Redefining"), Host.source("Verdict"))
            .source("Edited", EDITED.formatted("return Math::abs;", "return first;"))
            .into(folder);
    Path edited =
        Compilation.javac()
            .source(
                "Edited",
                EDITED.formatted(
                    "return Edited::zero;",
                    "Runnable added = System::nanoTime; added.run(); calls++; return second;"))
            .into(folder.resolve("edited"));

    Exit exit =
        Host.monitored("")
            .flags("-javaagent:" + jars[0])
            .classPath(classes)
            .run("Redefining", edited.resolve("Edited.class").toString());

    assertThat(exit.succeeded().out().lines())
        .containsExactly(
            "before gives 2, 4 and 4",
            "before old reference faults",
            "before new reference faults",
            "before first faults",
            "before second passes",
            "before untaken passes",
            "after gives 3, 4 and 0",
            "after old reference faults",
            "after new reference passes",
            "after first passes",
            "after second faults",
            "after untaken faults");
  }

  @Test
  void ifmonGivenTwiceRunsOnce() throws IOException {
    Path classes = Host.compile(folder, "Small");
    String copy = "-javaagent:" + Files.copy(Jars.agent(), folder.resolve("copy.jar"));

    for (Jvm jvm :
        List.of(
            Host.monitored("").agent(""),
            Host.plain().flags(copy).agent(""),
            Host.plain().flags(copy, copy))) {
      Exit safe = jvm.classPath(classes).run("small.Small", "safe").succeeded();
      assertThat(safe.out() + safe.err()).isEqualToIgnoringNewLines("clean true");
    }
    Exit leak =
        Host.monitored("onFault=log")
            .agent("monitor=mod")
            .classPath(classes)
            .run("small.Small", "leak");
    assertThat(leak.succeeded().err())
        .contains("the agent is given twice")
        .containsOnlyOnce("ifmon: secret reaches a public output");
  }
}
