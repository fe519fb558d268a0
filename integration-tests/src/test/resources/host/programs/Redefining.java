import io.ifmon.Flow;
import java.lang.instrument.ClassDefinition;
import java.nio.file.*;
import java.util.function.IntUnaryOperator;
import net.bytebuddy.agent.ByteBuddyAgent;

/** Swaps in the class file that the argument names, as a debugger does after an edit. */
public class Redefining {
  static void check(String when, Edited edited, IntUnaryOperator old) throws Throwable {
    IntUnaryOperator now = edited.operator();
    System.out.printf(
        "%s gives %d, %d and %d%n", when, edited.compute(2, 3), old.applyAsInt(-4), now.applyAsInt(-4));
    Verdict.of(when + " old reference", () -> Flow.assertAgree(old.applyAsInt(Flow.secret(2))));
    Verdict.of(when + " new reference", () -> Flow.assertAgree(now.applyAsInt(Flow.secret(2))));
    Verdict.of(when + " first", () -> Flow.assertAgree(edited.compute(Flow.secret(2), 3)));
    Verdict.of(when + " second", () -> Flow.assertAgree(edited.compute(2, Flow.secret(3))));
    Verdict.of(
        when + " untaken",
        () -> {
          Edited fresh = new Edited();
          if (Flow.secret(false)) {
            fresh.compute(1, 1);
          }
          Flow.assertAgree(fresh.calls);
        });
  }

  public static void main(String[] arguments) throws Throwable {
    Edited edited = new Edited();
    IntUnaryOperator old = edited.operator();
    check("before", edited, old);
    ByteBuddyAgent.getInstrumentation()
        .redefineClasses(new ClassDefinition(Edited.class, Files.readAllBytes(Path.of(arguments[0]))));
    check("after", edited, old);
  }
}
