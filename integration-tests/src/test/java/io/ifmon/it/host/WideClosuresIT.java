package io.ifmon.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Exit;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Arms not taken that reach much of the application. */
class WideClosuresIT {
  private static final String PROGRAM =
      """
      import io.ifmon.*;
      public class Wide {
        interface Step { void run(Wide box); }
        static class Narrow implements Step { public void run(Wide box) {} }
        static class Broad implements Step { public void run(Wide box) { fan(); box.written = 1; } }
        static class Plain { static int count; }
        static class Preset { static int count = 5; }
        static class Holder { static final int[] CELLS = {0}; static final String NAME = "" + CELLS.length; }
        static class Copy { static final int FIRST = source; }
        enum Single { ONE; int count; }
        static int source;
        int written, other;
        static void fan() { %s }
        %s
        static void late() { Plain.count++; Preset.count++; Holder.CELLS[0]++; Single.ONE.count = Copy.FIRST; }
        static void branch(int h, Wide box) { if (h == 0) { fan(); box.written = 1; } }
        static void dispatch(int h, Wide box) { (h == 0 ? new Broad() : new Narrow()).run(box); }
        static void dead(int h) { if ((h & 1) == 2) fan(); }
        static void blind(int h) { if (h == 0) { fan(); late(); } }
        static int caught(int h) { try { if (h == 0) { fan(); late(); source = 1 / source; } return 1; } catch (ArithmeticException e) { return 0; } }
        static int same(int h, int p) { int x = p; if (h == 0) x = p + 0; return x; }
        static void swamp(int h, Verdict.Code then) throws Throwable { if (h == 1) { for (int i = 0; i < 100; i++) blind(h); then.run(); } }
        static void narrow(int h, Wide box) { if (h == 0) box.written = 1; }
        public static void main(String[] arguments) throws Throwable { int h = Flow.secret(1); %s }
      }
      """;

  @TempDir Path folder;

  /** Runs the code in a class whose {@code fan} calls so many methods. */
  private void assertVerdicts(int methods, String main, int count) {
    String text =
        PROGRAM.formatted(
            LimitsIT.list("m%d();", methods, ""),
            LimitsIT.list("static void m%d() { source++; }", methods, ""),
            main);
    Path classes =
        Compilation.javac().source("Wide", text).files(Host.source("Verdict")).into(folder);
    Exit exit = Host.monitored("sinks=none").classPath(classes).run("Wide");
    Host.assertVerdicts(exit, count);
    assertThat(exit.err()).doesNotContain("not monitored");
  }

  /** The loop would take the fork past its timeout if each join followed all the calls. */
  @ParameterizedTest
  @ValueSource(strings = {"branch", "dispatch"})
  void aCostlySiteStopsNamingObjectsAndStillNamesFields(String site) {
    assertVerdicts(
        4_000,
        """
        Wide first = new Wide(), bystander = new Wide();
        %1$s(h, first);
        Verdict.of("first leak", () -> Flow.assertAgree(first.written));
        Verdict.of("bystander safe", () -> Flow.assertAgree(bystander.written));
        for (int i = 0; i < 100_000; i++) %1$s(h, new Wide());
        Wide last = new Wide();
        %1$s(h, last);
        Verdict.of("last leak", () -> Flow.assertAgree(last.written));
        Verdict.of("other safe", () -> Flow.assertAgree(last.other));
        """
            .formatted(site),
        4);
  }

  @Test
  void anArmThatReachesTooMuchWritesEverythingEvenInClassesNotYetInitialised() {
    assertVerdicts(
        6_000,
        """
        Wide old = new Wide();
        dead(h);
        Verdict.of("dead safe", () -> Flow.assertAgree(old.other));
        for (int i = 0; i < 100_000; i++) blind(h);
        Verdict.of("old leak", () -> Flow.assertAgree(old.other));
        Verdict.of("new safe", () -> Flow.assertAgree(new Wide().other));
        Verdict.of("default leak", () -> Flow.assertAgree(Plain.count));
        Verdict.of("preset leak", () -> Flow.assertAgree(Preset.count));
        Verdict.of("overwritten safe", () -> { Preset.count = 1; Flow.assertAgree(Preset.count); });
        Verdict.of("held leak", () -> Flow.assertAgree(Holder.CELLS[0]));
        Verdict.of("constant safe", () -> Flow.assertAgree(Holder.NAME));
        Verdict.of("enum leak", () -> Flow.assertAgree(Single.ONE.count));
        Verdict.of("ordinal safe", () -> Flow.assertAgree(Single.ONE.ordinal()));
        Verdict.of("moment leak", () -> { source = 0; Flow.assertAgree(Copy.FIRST); });
        Verdict.of("caught leak", () -> Flow.assertAgree(caught(h)));
        """,
        12);
  }

  @Test
  void joinsStaySoundWhileTheHeapKeepsBeingGivenUpAndArePreciseAfterwards() {
    assertVerdicts(
        6_000,
        """
        swamp(h, () -> {
          int x = 0, y = 0;
          if (h == 0) x = 1;
          int assigned = x, spared = y;
          Verdict.of("assigned leak", () -> Flow.assertAgree(assigned));
          Verdict.of("spared safe", () -> Flow.assertAgree(spared));
        });
        for (int i = 0; i < 2; i++) {
          Wide written = new Wide(), bystander = new Wide();
          Verdict.of("after safe", () -> {
            int z = 3;
            if (h > 0) { narrow(h, written); z = same(h, z); }
            Flow.assertAgree(z + bystander.written);
          });
          Verdict.of("after leak", () -> Flow.assertAgree(written.written));
          swamp(h, () -> {});
        }
        """,
        6);
  }
}
