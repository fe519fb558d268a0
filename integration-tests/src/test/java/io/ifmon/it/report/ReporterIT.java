package io.ifmon.it.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Fork;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The packaged reporter on the boot class path, in hosts that die, fill up and meddle. */
@Timeout(180)
class ReporterIT {
  private static final String HOST = Host.class.getName();
  private static final String HEADLINE = "ifmon: secret reaches a public output";

  @TempDir Path folder;

  @Test
  void aCleanRunIsSilentAndLoadsNothingCostly() throws IOException {
    List<String> without = classesLoaded("absent");
    List<String> with = classesLoaded("raise");
    with.removeAll(without);

    assertThat(with)
        .contains("io.ifmon.agent.report.ExitSummary")
        .noneMatch(name -> name.matches(".*(shaded|regex|\\.stream\\.|\\.invoke\\.|Lambda).*"));
  }

  @Test
  void theHostsLoggingAndThreadsAreLeftAlone() throws IOException {
    Path config = Files.writeString(folder.resolve("logback.xml"), "<configuration debug='true'><");
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    for (String slf4j : List.of("org.slf4j", "io.ifmon.shaded.slf4j")) {
      Files.writeString(services.resolve(slf4j + ".spi.SLF4JServiceProvider"), "no.Such");
    }

    Exit exit =
        host()
            .classPath(folder)
            .flags("-Dlogback.configurationFile=" + config, "-Dlogback.debug=true")
            .flags("-Dlogback.statusListenerClass=SYSOUT", "-Dslf4j.provider=no.Such")
            .run(HOST, "report=f.jsonl", "meddling", "1")
            .succeeded();

    assertThat(exit.out().strip()).isEqualTo("done");
    assertThat(exit.err()).startsWith(HEADLINE).contains("ifmon: summary: 1 fault");
    assertThat(exit.err().lines()).allMatch(line -> line.matches("(ifmon: |  ).*"));
  }

  @Test
  void everyReportedFaultSurvivesAKill() throws InterruptedException {
    try (Fork fork = host().start(HOST, "onFault=log,report=f.jsonl", "wait", "40")) {
      while (!fork.out().contains("done")) {
        assertThat(fork.process().isAlive()).as(fork.err()).isTrue();
        Thread.sleep(5);
      }
      assertThat(fork.kill().err()).doesNotContain("summary");
    }

    Exit report = report("f.jsonl");
    assertThat(report.status()).isEqualTo(1);
    assertThat(report.out()).contains("ifmon: 40 faults");
  }

  @Test
  void jvmsThatShareARotatingFileLoseNothing() throws IOException {
    List<Fork> forks = new ArrayList<>();
    try {
      for (int i = 0; i < 3; i++) {
        forks.add(host().start(HOST, "onFault=log,report=f.jsonl", "raise", "400"));
      }
      forks.forEach(fork -> fork.await().succeeded());
    } finally {
      forks.forEach(Fork::close);
    }

    assertThat(folder.resolve("f.jsonl.1")).exists();
    try (Stream<Path> files = Files.list(folder)) {
      Exit report = report(files.map(Path::toString).toArray(String[]::new));
      assertThat(report.err()).isEmpty();
      assertThat(report.out().lines().filter(line -> line.contains(" 3 times"))).hasSize(400);
    }
  }

  /** A limit on file size fails a write halfway, as a full disk does. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFullDiskDoesNotHurtTheHost() throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("sh", "-c", "ulimit -f 100; exec \"$@\"", "sh"));
    command.addAll(host().run(HOST, "report=f.jsonl", "absent", "10").command());
    command.set(command.indexOf("absent"), "raise");
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();

    String output = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).isZero();
    assertThat(output)
        .contains("done", "ifmon: summary: 10 faults")
        .containsOnlyOnce("ifmon: cannot write the report file f.jsonl");
    Exit report = report("f.jsonl");
    assertThat(report.out()).contains(HEADLINE);
    assertThat(report.err()).contains("skipped a torn line");
  }

  @Test
  void aFaultInTheHostsShutdownHookIsReported() {
    Exit exit = host().run(HOST, "onFault=log,report=f.jsonl", "hook", "1").succeeded();

    assertThat(exit.err()).containsOnlyOnce(HEADLINE);
    assertThat(folder.resolve("f.jsonl")).isNotEmptyFile();
  }

  @Test
  void aFirstFaultOnAFullStackDoesNotBreakReporting() {
    Exit exit = host().flags("-Xss300k").run(HOST, "report=f.jsonl", "deep", "1").succeeded();

    assertThat(exit.err()).contains(HEADLINE, "ifmon: summary: 1 fault");
    assertThat(report("f.jsonl").out()).contains("ifmon: 1 fault");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void standardOutputTakesTheLinesBesideTheHostsOwn() {
    Exit exit = host().run(HOST, "report=/dev/stdout", "raise", "2").succeeded();

    assertThat(exit.out().lines().map(line -> line.substring(0, 4)))
        .containsExactly("{\"ve", "{\"ve", "done");
  }

  @Test
  void theCommandLineKnowsItsVersion() {
    Jvm jvm = Jvm.plain().shortLived();

    assertThat(jvm.runJar(Jars.agent(), "--version").succeeded().out()).matches("ifmon \\d.*\\R");
    assertThat(report("--help").succeeded().out()).contains("--baseline", "Exit status");
  }

  private List<String> classesLoaded(String scene) throws IOException {
    Exit exit =
        host()
            .flags("-Xlog:class+load:file=" + scene + ".log:none")
            .run(
                HOST, "monitor=mod,flows=all,exclude=a.*:b.*,sinks=log,report=f.jsonl", scene, "0");
    assertThat(exit.succeeded().err()).isEmpty();
    List<String> names = new ArrayList<>(Files.readAllLines(folder.resolve(scene + ".log")));
    names.replaceAll(line -> line.substring(0, line.indexOf(' ')));
    return names;
  }

  private Jvm host() {
    return Jvm.plain()
        .shortLived()
        .flags("-Xbootclasspath/a:" + Jars.agent())
        .classPath(Jars.locationOf(Host.class))
        .directory(folder);
  }

  private Exit report(String... arguments) {
    String[] words =
        Stream.concat(Stream.of("report"), Stream.of(arguments)).toArray(String[]::new);
    return Jvm.plain().shortLived().directory(folder).runJar(Jars.agent(), words);
  }
}
