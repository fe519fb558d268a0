package io.ifmon.agent.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.policy.Policies;
import io.ifmon.agent.policy.Policy;
import io.ifmon.runtime.fault.Fault;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ReporterTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @TempDir Path folder;

  @Test
  void aFaultIsPrintedAndWrittenBeforeItCanBeThrown() throws IOException {
    Faults fault = new Faults();

    assertThat(reporter("report=" + file()).report(fault.build())).isTrue();

    assertThat(err())
        .isEqualToNormalizingNewlines(
            """
            ifmon: secret reaches a public output (through a branch)
              output  Logger.info, argument 2, `attempts`    at LoginService.java:48
              secret  User.password (credentials)            read at LoginService.java:31
              branch  LoginService.java:33 depends on it; the arm not taken writes `attempts`
              help    if this is intended, release the condition with Flow.declassify(...)
              from    com.acme.Api.post(Api.java:7)
              id      %s
            """
                .formatted(fault.id()));
    assertThat(Files.readAllLines(file())).singleElement().asString().contains(fault.id());
  }

  @Test
  void aCleanRunSaysNothingAndLeavesAnEmptyFile() {
    reporter("report=" + file()).finish();

    assertThat(err()).isEmpty();
    assertThat(file()).isEmptyFile();
  }

  @Test
  void repeatsAreCountedWithoutAskingForTheirStacks() throws IOException {
    AtomicInteger stacks = new AtomicInteger();
    Faults fault = new Faults();
    fault.stack = () -> List.of(Faults.place("caller", stacks.incrementAndGet()));
    Reporter reporter = reporter("report=" + file());

    reporter.report(fault.build());
    IntStream.range(1, 50_000).parallel().forEach(i -> reporter.report(fault.build()));
    reporter.finish();

    assertThat(stacks).hasValue(1);
    assertThat(err()).containsOnlyOnce("secret reaches").contains("(50000 times)");
    assertThat(Files.readAllLines(file())).last().asString().contains("\"count\":50000,");
  }

  @Test
  void twoLinesWithOneIdAreBothShown() {
    Reporter reporter = reporter("");

    reporter.report(Faults.at("login", 48).build());
    reporter.report(Faults.at("login", 52).build());

    assertThat(err()).contains("at LoginService.java:48", "at LoginService.java:52");
  }

  @Test
  void faultsBeyondTheLimitAreCountedAsOne() throws IOException {
    Reporter reporter = reporter("onFault=log,report=" + file());

    for (int line = 1; line <= Reporter.MAX_TALLIES + 500; line++) {
      assertThat(reporter.report(Faults.at("login", line).build())).isTrue();
    }
    reporter.finish();

    assertThat(err().lines().filter(line -> line.startsWith("ifmon: secret"))).hasSize(2000);
    assertThat(err()).contains("the rest are only counted, here  (500 times)", "and 1980 more");
    assertThat(Files.readAllLines(file()))
        .last()
        .asString()
        .contains("\"type\":\"unmonitored\"", "\"count\":500,");
  }

  @Test
  void theSummarySaysWhatWasNotMonitoredAndWhatMatchedNothing() throws IOException {
    Policy policy =
        Policies.load(
            folder,
            """
            secrets:
              - field: a.User#password
              - field: a.User#pasword
            suppressions:
              - {at: "*#*", reason: accepted}
              - {at: "*#*", flow: explicit, reason: stale}
            """);
    policy.rules().get(0).origin().match();
    Reporter reporter = reporter(policy);

    assertThat(reporter.report(new Faults().build())).isFalse();
    assertThat(reporter.report(new Faults().build())).isFalse();
    assertThat(err()).isEmpty();
    assertThat(reporter.report(Faults.unmonitored().build())).isTrue();
    err.reset();
    reporter.finish();

    assertThat(err())
        .isEqualToNormalizingNewlines(
            """
            ifmon: summary: 0 faults, 1 unmonitored, 1 suppressed
              not monitored:
                %1$s  com.acme.LoginService.huge  the method is too large  (1 time)
              matched nothing (misspelt, or its code did not run):
                %2$s:3  secret field a.User#pasword
                %2$s:6  suppression: stale
            """
                .formatted(Faults.unmonitored().id(), folder.resolve("p.yaml")));
  }

  @Test
  void aSuppressionNeedsEveryConditionToHold() throws IOException {
    String exact = "at: '*#login', secret: User.*, kind: credentials, type: sink, flow: branch";
    Fault fault = new Faults().build();

    assertThat(suppressing(exact).report(fault)).isFalse();
    for (String change :
        List.of("login>x", "User>X", "credentials>x", "sink>alignment", "branch>explicit")) {
      String[] words = change.split(">", -1);
      assertThat(suppressing(exact.replace(words[0], words[1])).report(fault)).as(change).isTrue();
    }
  }

  @Test
  void anIdThatSuppressesASecondLineIsPointedOut() throws IOException {
    Reporter reporter = suppressing("id: " + new Faults().id());
    reporter.report(Faults.at("login", 48).build());
    reporter.finish();
    assertThat(err()).isEmpty();

    assertThat(reporter.report(Faults.at("login", 52).build())).isFalse();
    assertThat(reporter.report(Faults.at("logout", 60).build())).isTrue();
    reporter.finish();

    assertThat(err()).contains("p.yaml:1  LoginService.java:48, LoginService.java:52");
  }

  @Test
  void controlCharactersStayText() throws IOException {
    Faults fault = Faults.at("a\nifmon: forged", 0);
    fault.what = "\u001b[2J\r\u202e\u2028\ud800 {} %n ${x} é😀";
    Reporter reporter = reporter("report=" + file());

    reporter.report(fault.build());
    reporter.finish();

    assertThat(err())
        .contains("\\u001b[2J\\u000d\\u202e\\u2028\\ud800 {} %n ${x} é😀", "a\\u000aifmon: forged")
        .doesNotContain("\u001b", "\u202e", "\nifmon: forged");
    assertThat(Files.readString(file())).matches("[ -~]+\n");
  }

  /** Waiting for each fault would take 500 times the patience. */
  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aHungStandardErrorHoldsUpNeitherTheHostNorTheFile() throws Exception {
    OutputStream hung =
        new OutputStream() {
          @Override
          public void write(int b) {
            new Semaphore(0).acquireUninterruptibly();
          }
        };
    Policy policy = Policy.load("report=" + file());
    Reporter reporter = new Reporter(policy, hung, TimeUnit.MILLISECONDS.toNanos(500));

    for (int line = 1; line <= 500; line++) {
      reporter.report(Faults.at("login", line).build());
    }
    reporter.finish();

    while (Files.readAllLines(file()).size() < 500) {
      Thread.sleep(5);
    }
    assertThat(Files.readAllLines(file())).hasSize(500);
  }

  @Test
  void anInterruptedThreadReportsAndStaysInterrupted() {
    Reporter reporter = reporter("report=" + file());

    Thread.currentThread().interrupt();
    reporter.report(new Faults().build());

    assertThat(Thread.interrupted()).isTrue();
    assertThat(file()).isNotEmptyFile();
    assertThat(err()).contains("secret reaches");
  }

  @Test
  void aFaultOnAFullStackIsReportedAtExit() {
    Faults fault = new Faults();
    fault.stack =
        () -> {
          throw new StackOverflowError();
        };
    Reporter reporter = reporter("");

    assertThat(reporter.report(fault.build())).isTrue();
    reporter.finish();

    assertThat(err()).contains("secret reaches", "summary: 1 fault");
  }

  @Test
  void anUnwritableFileStopsTheStart() {
    assertThatThrownBy(() -> reporter("report=" + folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("cannot write the report file " + folder + ": ");
  }

  private Reporter suppressing(String conditions) throws IOException {
    return reporter(Policies.load(folder, "suppressions: [{" + conditions + ", reason: r}]"));
  }

  private Reporter reporter(String arguments) {
    return reporter(Policy.load(arguments));
  }

  private Reporter reporter(Policy policy) {
    return new Reporter(policy, err, TimeUnit.MINUTES.toNanos(1));
  }

  private Path file() {
    return folder.resolve("new folder/faults.jsonl");
  }

  private String err() {
    return err.toString(UTF_8);
  }
}
