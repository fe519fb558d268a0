package io.ifmon.it.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the user reads when a check fails or a declaration is wrong. */
class MessagesIT {
  @TempDir Path folder;

  @Test
  void aReportSaysWhatFailedWhereFromWhichSecretAndThroughWhichBranch() {
    Exit exit =
        run(
            "",
            """
            @Secret("card") static long number = 4;
            public static void main(String[] args) {
              int fee = 0;
              if (number < 0) {
                fee = 1;
              }
              assertAgree(fee % 10);
            }
            """);

    assertThat(exit.err().replaceAll(" +", " ").lines())
        .startsWith(
            "ifmon: assertion does not hold (through a branch)",
            " assert A(fee % 10) at Main.java:7",
            " secret Main.number (card) read at Main.java:4",
            " branch Main.java:4 depends on it; its arms write `fee`")
        .containsSequence(
            "Exception in thread \"main\" io.ifmon.SecurityFault: A(fee % 10) at Main.java:7",
            "\tat Main.main(Main.java:7)");
  }

  @Test
  void noLiteralThatMayBeASecretIsShown() throws IOException {
    Exit exit =
        run(
            "onFault=log,report=f.jsonl",
            """
            @Sink static void out(Object value) {}
            static int hide(@Secret int value) { return value; }
            @Assert("A(pin == 7391), A(text.equals(\\"7391\\")), A(pin ^ 0x7391), B(pin == 7391L)")
            static void check(int pin, String text) {}
            @Assume("A(pin == 7391 \\"7391\\")")
            static void malformed(int pin) {}
            public static void main(String[] args) {
              assertAgree(secret(7391));
              assertAgree(secret("7391"));
              assertAgree(secret(Long.valueOf(7391)));
              assertAgree(secret(new int[] {7391}));
              assertAgree(hide(7391) + 1);
              assertAgree(hide(7391) * 7391.0);
              assertBoth(hide(1) == 7391);
              out(hide(7391));
              out("7391" + secret("7391"));
              check(secret(7391), secret("7391"));
            }
            """);

    assertThat(exit.succeeded().err())
        .contains("summary: 13 faults, 1 unmonitored")
        .doesNotContain("7391");
    assertThat(
            Files.readString(folder.resolve("f.jsonl"))
                .replaceAll("\"(id|first|last)\\w*\":\"[^\"]*\"", ""))
        .contains("A(pin == ...)")
        .doesNotContain("7391");
  }

  @Test
  void loggingLeavesTheLabelsAsTheyWere() {
    Exit exit =
        run(
            "onFault=log",
            """
            public static void main(String[] args) {
              int pin = secret(1);
              assertAgree(pin);
              assertAgree(pin + 1);
              assumeBoth(pin < 0);
              assertAgree(pin < 0);
              System.out.print("done");
            }
            """);

    assertThat(exit.succeeded().out()).isEqualTo("done");
    assertThat(exit.err())
        .containsSubsequence(
            "Main.java:3",
            "Main.java:4",
            "assumption is false",
            "Main.java:5",
            "Main.java:6",
            "summary: 4 faults");
  }

  @Test
  void aSecretConstantIsReportedSinceItsUsesCannotBeSeen() {
    Exit exit =
        run(
            "",
            """
            @Secret static final int PIN = 7391;
            @Secret static final int KEY;
            static { KEY = 7391; }
            public static void main(String[] args) { assertAgree(KEY); }
            """);

    assertThat(exit.err())
        .containsSubsequence("not monitored", "secret field PIN is a constant", "Main.KEY (secret)")
        .doesNotContain("field KEY", "7391");
  }

  @Test
  void anAssertionThatCannotReachInheritedCodeIsReported() {
    Exit exit =
        run(
            "",
            """
            interface Sized { @Public int size(); }
            static class Adopted extends java.util.ArrayList<String> implements Sized {}
            static class Own extends java.util.ArrayList<String> implements Sized { public int size() { return 0; } }
            public static void main(String[] args) { new Adopted(); new Own(); }
            """);

    assertThat(exit.succeeded().err())
        .contains("Sized.size cannot bind", "Main$Adopted.size", "0 faults, 1 unmonitored");
  }

  @Test
  void aBadFormulaStopsTheJvmWithOneLine() {
    Exit exit =
        run(
            "",
            """
            @Assume("A(card), A(crad % 10)") static void pay(long card) {}
            public static void main(String[] args) { System.out.print("ran"); }
            """);

    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.out()).isEmpty();
    assertThat(exit.err().lines())
        .containsExactly(
            "ifmon: @Assume on Main.pay: 'crad' is not a parameter or field at column 12 of \"A(card), A(crad % 10)\"");
  }

  @Test
  void whileOnlyLoggingABadFormulaIsReportedAndTheProgramRuns() {
    Exit exit =
        run(
            "onFault=log",
            """
            @Assert("A(result") static int pay() { return 1; }
            public static void main(String[] args) { System.out.print(pay()); }
            """);

    assertThat(exit.succeeded().out()).isEqualTo("1");
    assertThat(exit.err())
        .contains("not monitored", "expected ')' but found the end")
        .doesNotContain("\tat ");
  }

  /** The members start on line 1. */
  private Exit run(String options, String members) {
    String source =
        "import static io.ifmon.Flow.*; import io.ifmon.*; public class Main {" + members + "}";
    Path classes = Compilation.javac().source("Main", source).into(folder);
    return Jvm.withAgent(options).shortLived().directory(folder).classPath(classes).run("Main");
  }
}
