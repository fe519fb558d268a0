import io.ifmon.*;

/** Loops that may write a secret late to a public field that holds one already. */
public class LoopWrites {
  static final int N = 300;
  @Public static int shown;

  static int spoil() { return shown = Flow.secret(7); }

  public static void leaksLate() { for (int i = 0, h = spoil(); i < N; i++) if (i == N - 1) shown = h; }
  public static void staysSafe() { for (int i = 0, h = spoil(); i < N; i++) if (i == N) shown = h; }
}
