import io.ifmon.Flow;

/** Secret branches with JaCoCo's probes in their arms. */
public class Covered {
  static boolean[] flags = new boolean[2];

  static int pick(int h, int p) {
    return h > p ? helper(p) : p;
  }

  static int helper(int p) {
    return p > 100 ? 0 : p;
  }

  static void unrelated(int h) {
    pick(h, 3);
    Flow.assertAgree(flags[0]);
  }

  static void assumed(int h) {
    Flow.assumeAgree(h > 1 && h < 9);
    Flow.assertAgree(h > 1 && h < 9);
  }

  static void same(int h) {
    int x;
    if (h > 0) {
      x = 1;
    } else {
      x = 1;
    }
    Flow.assertAgree(x);
  }

  static void untaken(int h) {
    if (h > 9) {
      flags[1] = true;
    }
    Flow.assertAgree(flags[1]);
  }

  public static void main(String[] arguments) throws Throwable {
    for (int i = 0; i < 2; i++) {
      int h = Flow.secret(5 * i);
      Verdict.of("unrelated safe", () -> unrelated(h));
      Verdict.of("assumed safe", () -> assumed(h));
      Verdict.of("same safe", () -> same(h));
    }
    Verdict.of("untaken leak", () -> untaken(Flow.secret(1)));
  }
}
