import io.ifmon.Flow;
import java.util.*;
import java.util.concurrent.Callable;

/** Prints how a piece of code ends, and which of the application's methods it has called. */
public class Scene {
  static class Box {
    Object o;
    int v;

    Box self() {
      return this;
    }

    Object id(Object x) {
      return x;
    }
  }

  static int h = 1;
  static String text = "one";
  private static final List<String> calls = Collections.synchronizedList(new ArrayList<>());

  /** With "awake" a secret exists, and with "secret" it is in {@link #h} and {@link #text}. */
  static void prepare(String mode) {
    if (mode.equals("awake")) {
      Flow.secret(1);
    } else if (mode.equals("secret")) {
      h = Flow.secret(h);
      text = Flow.secret(text);
    }
  }

  static <T> T note(String method, T result) {
    calls.add(method);
    return result;
  }

  static void show(String name, Callable<Object> code) {
    calls.clear();
    String outcome;
    try {
      outcome = "gives " + code.call();
    } catch (Throwable e) {
      outcome = "throws " + e + Arrays.stream(e.getStackTrace()).limit(2).toList();
    }
    System.out.println(name + " " + outcome + " " + calls);
  }
}
