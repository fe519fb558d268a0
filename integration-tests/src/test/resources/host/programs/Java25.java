import io.ifmon.Flow;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.IntUnaryOperator;
import java.util.stream.*;

/** What only a recent compiler writes. Each function's result depends on its argument. */
public class Java25 {
  sealed interface Shape {}

  record Dot() implements Shape {}

  record Box(int side, Shape inner) implements Shape {}

  enum Kind implements Shape { FLAT, ROUND }

  static class Base {
    final int given;

    Base(int given) {
      this.given = given;
    }
  }

  static class Early extends Base {
    final int early;

    Early(int x) {
      int doubled;
      try {
        doubled = 2 / x;
      } catch (ArithmeticException _) {
        doubled = 0;
      }
      if (x > 0) early = 1; else early = 2;
      IntUnaryOperator add = y -> y + x;
      super(add.applyAsInt(doubled));
    }
  }

  static final ScopedValue<Integer> SCOPED = ScopedValue.newInstance();

  static int area(Shape shape) {
    return switch (shape) {
      case Box(int side, Dot _) when side > 5 -> 1;
      case Box(var _, Box(int side, var _)) -> side;
      case Box _, Dot _ -> 2;
      case Kind.FLAT -> 3;
      case Kind.ROUND -> 4;
      case null -> 5;
    };
  }

  interface Code {
    int apply(int x) throws Exception;
  }

  static void check(String name, Code code) throws Throwable {
    int safe = code.apply(1);
    Verdict.of(name + " safe " + safe, () -> Flow.assertAgree(safe));
    int leak = code.apply(Flow.secret(1));
    Verdict.of(name + " leak " + Flow.declassify(leak), () -> Flow.assertAgree(leak));
  }

  void main() throws Throwable {
    check("guard", x -> area(new Box(x, new Dot())));
    check("nested", x -> area(new Box(0, new Box(x, Kind.FLAT))));
    check("constant", x -> area(x > 0 ? Kind.FLAT : Kind.ROUND));
    check("null", x -> area(x > 0 ? null : new Dot()));
    check("boxed", x -> switch ((Object) x) { case Integer i when i == 1 -> 7; default -> 8; });
    check("prologue", x -> new Early(x).given);
    check("early field", x -> new Early(x).early);
    check("scoped", x -> ScopedValue.where(SCOPED, x).call(() -> SCOPED.get() + 1));
    check("gatherer", x -> Stream.of(x, 2).gather(Gatherers.scan(() -> 0, Integer::sum)).toList().getLast());
    check(
        "virtual",
        x -> {
          try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            return threads.submit(() -> { int y = 0; if (x > 0) { Thread.sleep(1); y = 1; } return y; }).get();
          }
        });
  }
}
