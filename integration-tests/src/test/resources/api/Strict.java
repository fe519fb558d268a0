import static io.ifmon.Flow.*;

import io.ifmon.*;

/** With alignment=strict: each of these passes by default. */
public class Strict {
  @Sink static void out(int value) {}
  @Public static int give() { return 1; }
  @Assume("A(x)") static void assuming(int x) {}
  static void helper() { assertAgree(1); }
  static boolean flag(boolean secret, boolean value) { return secret ? secret(value) : value; }
  static class Board { @Public static int score; }

  static void assertionInTakenArm(boolean leak) { if (flag(leak, true)) assertAgree(1); }
  static void assertionInOtherArm(boolean leak) { if (flag(leak, false)) assertAgree(1); }
  static void assumptionInTakenArm(boolean leak) { if (flag(leak, true)) assumeAgree(1); }
  static void assumptionInOtherArm(boolean leak) { if (flag(leak, false)) assumeBoth(true); }
  static void sinkInOtherArm(boolean leak) { if (flag(leak, false)) out(1); }
  static void consoleInOtherArm(boolean leak) { if (flag(leak, false)) System.out.println(); }
  static void helperInOtherArm(boolean leak) { if (flag(leak, false)) helper(); }
  static void publicResultInOtherArm(boolean leak) { if (flag(leak, false)) give(); }
  static void stringInOtherArm(boolean leak) { if (flag(leak, false)) assuming(1); }
  static void publicFieldInOtherArm(boolean leak) { if (flag(leak, false)) Board.score = 1; }
  static void loopNotEntered(boolean leak) { while (flag(leak, false)) assertAgree(1); }
  static void afterEarlyReturn(boolean leak) { if (flag(leak, true)) return; assertAgree(1); }
  static void branchWithoutAnnotation(boolean leak) { int x = 0; if (secret(true)) x++; assertAgree(leak ? x : 0); }
}
