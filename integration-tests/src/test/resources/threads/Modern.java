import io.ifmon.Flow;
import io.ifmon.SecurityFault;
import java.util.*;
import java.util.concurrent.*;

/** What Java 21 adds. Each line that it prints holds a name, a leak's verdict and its twin's. */
public class Modern {
  static class Box { int n; }
  sealed interface Shape permits Dot, Line {}
  record Dot(int x, int y) implements Shape {}
  record Line(int length) implements Shape {}
  enum Colour { RED, GREEN }
  /** The result depends on the first operand and not on the second. */
  interface Case { int of(int shown, int hidden) throws Exception; }

  static String verdict(Case c, int shown, int hidden) throws Exception {
    int result = c.of(shown, hidden);
    try { Flow.assertAgree(result); return "pass"; } catch (SecurityFault e) { return "fault"; }
  }

  static void check(String name, Case c) throws Exception {
    System.out.println(name + " " + verdict(c, Flow.secret(1), 1) + " " + verdict(c, 1, Flow.secret(1)));
  }

  static int virtualThread(int shown, int hidden) throws Exception {
    Box a = new Box(), b = new Box();
    Thread.startVirtualThread(() -> { a.n = shown; b.n = hidden; }).join();
    return a.n;
  }

  static int virtualContext(int shown, int hidden) throws Exception {
    Box a = new Box(), b = new Box();
    CountDownLatch go = new CountDownLatch(1);
    Thread late = Thread.ofVirtual().unstarted(() -> { try { go.await(); } catch (InterruptedException e) { } a.n = 1; });
    if (shown > 0) late.start();
    a.n = 0;
    go.countDown();
    late.join();
    Thread.ofVirtual().name("other").start(() -> b.n = hidden).join();
    return a.n;
  }

  static int virtualPool(int shown, int hidden) throws Exception {
    try (ExecutorService pool = Executors.newVirtualThreadPerTaskExecutor()) {
      pool.submit(() -> hidden).get();
      return pool.submit(() -> { Thread.yield(); return shown; }).get();
    }
  }

  static int typePattern(int shown, int hidden) {
    Shape s = shown > 0 ? new Dot(hidden, 0) : new Line(hidden);
    return switch (s) { case Dot d -> 1; case Line l -> 2; };
  }

  static int recordPattern(int shown, int hidden) {
    Shape s = new Dot(shown, hidden);
    return switch (s) { case Dot(int x, int y) -> x; case Line l -> 2; };
  }

  static int guardedPattern(int shown, int hidden) {
    Object o = new Dot(shown, hidden);
    return switch (o) { case Dot d when d.x() > 0 -> 1; case Dot d -> 2; default -> 3; };
  }

  static int enumPattern(int shown, int hidden) {
    Colour other = Colour.values()[hidden];
    return switch (Colour.values()[shown]) { case RED -> 1; case Colour c -> 2; };
  }

  static int sequenced(int shown, int hidden) {
    List<String> l = new ArrayList<>();
    l.addFirst("a" + shown);
    l.addFirst("b" + hidden);
    return l.reversed().getFirst().hashCode();
  }

  static int sequencedMap(int shown, int hidden) {
    SequencedMap<String, String> m = new LinkedHashMap<>();
    m.putLast("a", "a" + shown);
    m.putLast("b", "b" + hidden);
    return m.firstEntry().getValue().hashCode();
  }

  static int variableHandle(int shown, int hidden) throws Exception {
    Box a = new Box(), b = new Box();
    var n = java.lang.invoke.MethodHandles.lookup().findVarHandle(Box.class, "n", int.class);
    n.set(a, shown);
    n.set(b, hidden);
    return a.n;
  }

  static int stream(int shown, int hidden) {
    return new ArrayList<>(List.of("a" + shown, "b" + hidden)).stream().limit(1).map(String::trim).toList().hashCode();
  }

  public static void main(String[] args) throws Exception {
    check("virtualThread", Modern::virtualThread);
    check("virtualContext", Modern::virtualContext);
    check("virtualPool", Modern::virtualPool);
    check("typePattern", Modern::typePattern);
    check("recordPattern", Modern::recordPattern);
    check("guardedPattern", Modern::guardedPattern);
    check("enumPattern", Modern::enumPattern);
    check("sequenced", Modern::sequenced);
    check("sequencedMap", Modern::sequencedMap);
    check("variableHandle", Modern::variableHandle);
    check("stream", Modern::stream);
  }
}
