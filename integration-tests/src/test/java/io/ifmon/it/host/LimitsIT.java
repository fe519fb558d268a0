package io.ifmon.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Exit;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Methods and classes at the limits of the class file format, and of the analysis. */
class LimitsIT {
  /** Fills most of a method, and would overflow it several times with hooks. */
  private static final String FILLER = "n = step(n);".repeat(9_000);

  @TempDir Path folder;

  private Exit run(String members, String main) {
    String text =
        """
        import io.ifmon.*;
        public class Big {
          static int step(int n) { return n + 1; }
          static int secret() { return Flow.secret(1); }
          %s
          public static void main(String[] arguments) throws Throwable { %s }
        }
        """
            .formatted(members.replace("FILLER", FILLER), main);
    Path classes =
        Compilation.javac().source("Big", text).files(Host.source("Verdict")).into(folder);
    return Host.monitored("").classPath(classes).run("Big");
  }

  /** Code that asserts agreement on the expression, for a safe and for a secret {@code x}. */
  private static String twins(String name, String code) {
    return """
        Verdict.of("%1$s safe", () -> { int x = 1; %2$s; });
        Verdict.of("%1$s leak", () -> { int x = secret(); %2$s; });
        """
        .formatted(name, code);
  }

  private static void assertMonitored(Exit exit, int verdicts) {
    Host.assertVerdicts(exit, verdicts);
    assertThat(exit.err()).doesNotContain("not monitored");
  }

  @Test
  void aHugeMethodIsFollowedCoarsely() {
    String members =
        """
        static int in, out, untaken;
        int field;
        Big(int x) { super(); int n = 0; FILLER field = x; }
        static int result(int x) { int n = x; FILLER return n; }
        static int reads() { int n = in; FILLER return n; }
        static int reaches(int[] cells) { int n = cells[0]; FILLER return n; }
        static void writes(int x) { int n = 0; FILLER if (x == 0) out = 1; }
        static void asserts(int x) { int n = 0; FILLER Flow.assertAgree(x); }
        @Assert("A(result)") static int declares(int x) { int n = 0; FILLER return x; }
        static void prints(int x) { int n = 0; FILLER System.out.println(x); }
        static void calls(int x) { int n = 0; FILLER check(x); }
        static void check(int x) { Flow.assertAgree(x); }
        static Runnable captures(int x) { int n = 0; FILLER return () -> check(x); }
        static void fails(int x) { int n = 0; FILLER if (x == 0) throw new Error(); }
        static int catches(int x) { try { fails(x); return 1; } catch (Error e) { return 0; } }
        static int makes() { int n = Flow.secret(1); FILLER return n; }
        static void fetches() { int n = secret(); FILLER System.out.println(n); }
        static void both(int x) { int n = 0; FILLER Flow.assertBoth(x > 0); }
        """;
    Exit exit =
        run(
            members,
            twins("result", "Flow.assertAgree(result(x))")
                + twins("reads", "in = x; Flow.assertAgree(reads())")
                + twins("reaches", "Flow.assertAgree(reaches(new int[] {x}))")
                + twins("writes", "writes(x); Flow.assertAgree(out)")
                + twins("asserts", "asserts(x)")
                + twins("declares", "declares(x)")
                + twins("prints", "prints(x)")
                + twins("calls", "calls(x)")
                + twins("captures", "captures(x).run()")
                + twins("throws", "Flow.assertAgree(catches(x))")
                + twins("constructs", "Flow.assertAgree(new Big(x).field)")
                + """
                Verdict.of("makes leak", () -> Flow.assertAgree(makes()));
                Verdict.of("fetches leak", () -> fetches());
                Verdict.of("true safe", () -> both(1));
                Verdict.of("false leak", () -> both(0));
                System.out.println(result(5));
                """);

    assertMonitored(exit, 26);
    assertThat(exit.err()).contains("too large to follow in detail");
    assertThat(exit.out().lines()).contains("9005").containsOnlyOnce("1").doesNotContain("9001");
  }

  @Test
  void aSecretThatFirstAppearsInsideAHugeMethodIsNotMissed() {
    Exit exit =
        run(
            "static void fetches() { int n = secret(); FILLER System.out.println(n); }",
            "Verdict.of(\"fetches leak\", () -> fetches());");

    assertMonitored(exit, 1);
  }

  @Test
  void aLargeMethodFirstLosesOnlyItsIntervals() {
    String branch = "if (h > 0) a = b + c + d + e + f + g + p;";
    String members =
        "static int lean(int h, int p) { int a = 0, b = 1, c = 2, d = 3, e = 4, f = 5, g = 6; %s return p; }"
            .formatted(branch.repeat(350));

    assertMonitored(run(members, twins("lean", "Flow.assertAgree(lean(secret(), x))")), 2);
  }

  @Test
  void aMethodWithNoRoomAtAllIsReportedAndItsAssertionsFail() {
    // An increment takes three bytes, so these leave fewer than twenty.
    String members =
        """
        static void full(int n) { %1$s Flow.assertAgree(n); }
        @Assert("A(result)") static int declared(int n) { %1$s return n; }
        """
            .formatted("n++;".repeat(21_839));
    Exit exit =
        run(
            members,
            "Verdict.of(\"a leak\", () -> full(1)); Verdict.of(\"b leak\", () -> declared(1));");

    Host.assertVerdicts(exit, 2);
    assertThat(exit.err())
        .contains(
            "not monitored", "too large once rewritten", "Flow.assertAgree is called from code");
  }

  @Test
  void aClassWithMoreSitesThanItsConstantPoolHoldsIsMonitored() {
    StringBuilder members = new StringBuilder("static int small(int h, int p) { return p; }");
    for (int i = 0; i < 110; i++) {
      members.append(
          "static int m%d(int n) { %s return n; }".formatted(i, "n = step(n);".repeat(1000)));
    }
    Exit exit =
        run(
            members.toString(),
            twins("first", "Flow.assertAgree(m0(x))")
                + twins("last", "Flow.assertAgree(m109(x))")
                + twins("small", "Flow.assertAgree(small(secret(), x))"));

    assertMonitored(exit, 6);
  }

  @Test
  void methodsAndLambdasTakeAllParameterSlots() {
    String members =
        """
        static int last(%s) { return p254; }
        static java.util.function.IntSupplier captures(%s) { return () -> %s; }
        """
            .formatted(list("int p%d", 255, ","), list("int p%d", 253, ","), list("p%d", 253, "+"));
    Exit exit =
        run(
            members,
            twins("method", "Flow.assertAgree(last(secret(), " + "0, ".repeat(253) + "x))")
                + twins(
                    "lambda", "Flow.assertAgree(captures(" + "0, ".repeat(252) + "x).getAsInt())"));

    assertMonitored(exit, 4);
  }

  /** Each would take the fork past its timeout if its analysis had no budget. */
  @Test
  void theAnalysisOfTangledMethodsEnds() {
    String members =
        """
        static int nested(int x) { int n = 0; %s n++; %s return n; }
        static int exits(int x) { %s return 0; }
        static int doubles(int x) { int n = x; %s if (n == 7) n = 1; return n; }
        static int loops(int x) { int %s; %s n0++; %s return n0; }
        static int tries(int x) { int n = 0; %s n = 1 / x; %s return n; }
        """
            .formatted(
                list("if (x != %d + 5) {", 150, ""),
                "}".repeat(150),
                list("if (x == %1$d + 5) return %1$d;", 3000, ""),
                "n = n * n + n;".repeat(2000),
                list("n%d = 0", 100, ","),
                list("for (int i%1$d = 0; i%1$d < x; i%1$d++) { n%1$d += i%1$d;", 100, ""),
                "}".repeat(100),
                "try {".repeat(100),
                "} catch (ArithmeticException e) { n = 1 / n; }".repeat(100));
    String main =
        Stream.of("nested", "exits", "doubles", "loops", "tries")
            .map(name -> twins(name, "Flow.assertAgree(" + name + "(x))"))
            .collect(Collectors.joining());

    assertMonitored(run(members, main), 10);
  }

  static String list(String format, int count, String separator) {
    return IntStream.range(0, count)
        .mapToObj(format::formatted)
        .collect(Collectors.joining(separator));
  }
}
