import io.ifmon.Flow;
import java.util.*;

/** Overflows the stack, and carries on. */
public class Recursion {
  static int deepest;

  int value;
  Recursion next;

  static int depth(int n, int a) {
    deepest = n;
    return depth(n + 1, a) + a;
  }

  int walk(int n, int[] cells, StringBuilder text) {
    deepest = n;
    if (next == null) {
      return 0;
    }
    value += cells[n & 1];
    if (text.length() > 3) {
      text.append(n);
    }
    return next.walk(n + 1, cells, text) + value;
  }

  /** Uses branches, the heap and libraries for the first time where the stack is full. */
  static int busy(int h) {
    try {
      return busy(h);
    } catch (StackOverflowError full) {
      int secret = Flow.secret(h);
      Recursion node = new Recursion();
      List<Integer> list = new ArrayList<>();
      int[] cells = new int[2];
      if (secret > 0) {
        node.value = 1;
        list.add(cells[secret % 2]);
      }
      synchronized (node) {
        return node.value + list.size();
      }
    }
  }

  static int branching(int h, Recursion node) {
    if (h > 0) {
      node.next = new Recursion();
      return Optional.of(node.next).map(next -> branching(h, next)).get();
    }
    return 0;
  }

  static int twice(int x) {
    return 2 * x;
  }

  static void check(String when) throws Throwable {
    Verdict.of(when + " safe", () -> Flow.assertAgree(twice(List.of(1, 2).size())));
    Verdict.of(when + " leak", () -> Flow.assertAgree(twice(Flow.secret(1)) > 1 ? 1 : 0));
  }

  static void overflow(int h) {
    try {
      branching(Flow.secret(h), new Recursion());
    } catch (StackOverflowError full) {
      // The handler is the test.
    }
  }

  public static void main(String[] arguments) throws Throwable {
    if (!arguments[0].equals("overflow")) {
      try {
        if (arguments[0].equals("walk")) {
          Recursion ring = new Recursion();
          ring.next = ring;
          ring.walk(0, new int[] {Flow.secret(1), 2}, new StringBuilder());
        }
        depth(0, Flow.secret(1));
      } catch (StackOverflowError full) {
        System.out.println(Flow.declassify(deepest));
      }
      return;
    }
    int result = busy(1);
    Verdict.of("result " + Flow.declassify(result) + " leak", () -> Flow.assertAgree(result));
    check("first");
    for (int i = 0; i < 3; i++) {
      overflow(1);
      check("again");
    }
  }
}
