import io.ifmon.Flow;

/** Throws from one instruction early and late in a loop, which is steady and then is not. */
public class LoopPaths {
  public static void early() { sum(new int[2], Flow.secret(1), Flow.secret(1)); }
  public static void steady() { sum(new int[100], Flow.secret(1), Flow.secret(1)); }
  public static void unsteady() { sum(new int[100], 0, Flow.secret(1)); }

  static int sum(int[] t, int s, int h) {
    for (int i = 0; i < 200; i++) s += t[i] + (i == 150 ? h : 0);
    return s;
  }
}
