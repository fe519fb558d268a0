package io.ifmon.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a policy to a baseline, under the real agent, on a program with no annotations. */
class ReportingAgentIT {
  private static final String CANARY = "73019462";
  private static final String PROGRAM =
      """
      package app;
      public class Main {
        static int pin;
        static void audit(int value) {}
        public static void main(String[] args) {
          pin = Integer.parseInt(args[1]);
          for (int i = 0; i < 3; i++) {
            audit(args[0].equals("leak") ? pin : i);
          }
          System.out.print("done");
        }
      }
      """;
  private static final String POLICY =
      """
      report: f.jsonl
      secrets:
        - {field: app.Main#pin, kind: card}
      sinks:
        - method: app.Main#audit
      """;

  @TempDir Path folder;
  private Path classes;

  @BeforeEach
  void compile() {
    classes = Compilation.javac().source("app.Main", PROGRAM).into(folder);
  }

  @Test
  void theSafeTwinIsSilent() throws IOException {
    Exit exit = run("", POLICY, "safe").succeeded();

    assertThat(exit.err()).isEmpty();
    assertThat(folder.resolve("f.jsonl")).isEmptyFile();
  }

  @Test
  void aLeakIsPrintedBeforeItIsThrownAndHoldsNoValue() throws IOException {
    Exit exit = run("", POLICY, "leak");

    assertThat(exit.out()).isEmpty();
    assertThat(exit.err())
        .startsWith("ifmon: secret reaches a public output")
        .containsSubsequence("Main.java:8", "Main.pin (card)", "SecurityFault", "summary: 1 fault")
        .doesNotContain(CANARY);
    assertThat(folder.resolve("f.jsonl")).content().contains("Main.pin").doesNotContain(CANARY);
  }

  @Test
  void anIdSurvivesAnEditInBaselinesAndSuppressions() throws IOException {
    assertThat(run("onFault=log", POLICY, "leak").succeeded().err()).contains("(3 times)");
    Path baseline = Files.move(folder.resolve("f.jsonl"), folder.resolve("old.jsonl"));
    String id = Files.readAllLines(baseline).get(0).replaceAll(".*\"id\":\"(\\w+)\".*", "$1");
    String edited = PROGRAM.replace("static int pin;", "static int pin;\nvoid added() {}\n");
    classes = Compilation.javac().source("app.Main", edited).into(folder);

    assertThat(run("onFault=log", POLICY, "leak").err()).contains("Main.java:10");
    Jvm.plain()
        .shortLived()
        .directory(folder)
        .runJar(Jars.agent(), "report", "f.jsonl", "--baseline", "old.jsonl")
        .succeeded();
    String suppressed = POLICY + "suppressions: [{id: '" + id + "', reason: accepted}]";
    assertThat(run("", suppressed, "leak").succeeded().err()).isEmpty();
  }

  @Test
  void aTypoDoesNotLookLikeACleanRun() throws IOException {
    Exit exit = run("", POLICY.replace("#pin", "#pim"), "leak").succeeded();

    assertThat(exit.err())
        .contains("matched nothing", "p.yaml:3  secret field app.Main#pim")
        .doesNotContain("audit");
  }

  @Test
  void badInputStopsTheJvmWithOneLine() throws IOException {
    assertStopped(run("monitr=mod", POLICY, "safe"), "did you mean 'monitor'?");
    assertStopped(run("", POLICY.replace("field", "feild"), "safe"), "p.yaml:3: unknown key");
    assertStopped(run("report=classes", POLICY, "safe"), "cannot write the report file classes");
  }

  private static void assertStopped(Exit exit, String cause) {
    assertThat(exit.status()).isNotZero();
    assertThat(exit.out()).isEmpty();
    assertThat(exit.err()).startsWith("ifmon: ").contains(cause).hasLineCount(1);
  }

  private Exit run(String options, String policy, String scene) throws IOException {
    Files.writeString(folder.resolve("p.yaml"), policy);
    return Jvm.withAgent("policy=p.yaml," + options)
        .shortLived()
        .directory(folder)
        .classPath(classes)
        .run("app.Main", scene, CANARY);
  }
}
