import static io.ifmon.Flow.*;

import io.ifmon.*;

/** Checks that fail in a JVM in which no secret has ever existed. */
public class Asleep {
  @Assume("B(x > 0)") static void positive(int x) {}
  @Assert("B(result.isEmpty())") static String empty(String s) { return s; }

  static void assertion(boolean leak) { assertBoth(!leak); }
  static void assumption(boolean leak) { assumeBoth(!leak); }
  static void assumedString(boolean leak) { positive(leak ? 0 : 1); }
  static void assertedString(boolean leak) { empty(leak ? "a" : ""); }
  // The cases run in the order of their names, and this one makes a secret.
  static void zFirstSecretAfterAnAssumption(boolean leak) { int x = 1; assumeAgree(x % 2); x = leak ? secret(x) : x; assertAgree(x % 2); }
}
