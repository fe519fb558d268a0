import io.ifmon.*;

/** What depends on more than a steady loop's kinds: its exceptions, and what it copies. */
public class LoopVerdicts {
  static final int N = 300;
  static class Box { int v; }
  static class Pin { @Secret int pin; int plain; }

  static int h() { return Flow.secret(7); }
  static int chosen() { return h() > 0 ? 1 : 2; }
  static int[] all(int value) { int[] t = new int[8]; for (int i = 0; i < 8; i++) t[i] = value; return t; }
  static void show(int value) { throw new IllegalStateException("" + value); }
  @Sink(allow = "pin") static void takesPins(int value) {}

  static void read(int[] table, int s, int[] t, int last) {
    for (int i = 0; i < N; i++) s += table[s & 7] + t[i < N - 1 ? 0 : last];
  }

  public static void indexIsQuoted(boolean leak) { read(new int[8], h(), new int[1], leak ? h() : 7); }

  public static void chosenIndexIsNoCopy(boolean leak) { read(new int[8], h(), new int[1], leak ? h() : chosen()); }

  public static void lengthIsQuoted(boolean leak) { read(new int[8], h(), new int[leak ? h() : 7], 9); }

  public static void onlyOneKindIsQuoted(boolean leak) {
    int pin = Flow.secret(7, "pin");
    read(new int[8], pin + h(), new int[1], leak ? pin : 7);
  }

  public static void positionInAStringIsQuoted(boolean leak) {
    int last = leak ? h() : 7;
    for (int i = 0, s = h(); i < N; i++) s += "text".charAt(i < N - 1 ? 0 : last);
  }

  static void wrap(int s, int last) { for (int i = 0; i < N; i++) s += Math.floorMod(s, i < N - 1 ? 3 : last); }

  public static void onlyTheModulusDecides(boolean leak) { wrap(h(), leak ? h() - 7 : 0); }

  static void divide(int[] table, int s, int last) {
    for (int i = 0; i < N; i++) s += table[s & 7] / (i < N - 1 ? 1 : last);
  }

  public static void divisionIsCaught(boolean leak) {
    int x = 0;
    try { divide(new int[8], h(), leak ? h() - 7 : 0); } catch (ArithmeticException e) { x = 1; }
    Flow.assertAgree(x);
  }

  static void failUnder(int guard, int s, int[] t) {
    for (int i = 0; i < N; i++) if (guard > 0) s += t[s & 1] + t[i];
  }

  public static void armThrowsIntoFinally(boolean leak) {
    try { failUnder(leak ? h() : 7, h(), new int[N - 1]); } finally { takesPins(0); }
  }

  public static void armThrowsOnAnAllowedKind(boolean leak) {
    int pin = Flow.secret(7, "pin");
    try { failUnder(leak ? h() : pin, pin + h(), new int[N - 1]); } finally { takesPins(0); }
  }

  static void readLate(int[] t, int s, int at) { for (int i = 0; i < N; i++) if (i == N - 1) s += t[at]; }

  public static void nullThrowsIntoFinally(boolean leak) {
    try { readLate(leak && h() < 0 ? new int[1] : null, h(), 0); } finally { takesPins(0); }
  }

  static void put(int[] t, int value) { for (int i = 0; i < N; i++) if (i == N - 1) t[0] = value; }

  public static void copiedToAnElement(boolean leak) { int[] t = all(chosen()); put(t, leak ? h() : chosen()); show(t[0]); }

  public static void copiedToAnElementAgain(boolean leak) {
    int[] t = all(chosen());
    put(t, h());
    t[0] = chosen();
    put(t, leak ? h() : chosen());
    show(t[0]);
  }

  public static void copiedToAField(boolean leak) {
    Box b = new Box();
    b.v = chosen();
    for (int i = 0, value = leak ? h() : chosen(); i < N; i++) if (i == N - 1) b.v = value;
    show(b.v);
  }

  public static void copiedToALocal(boolean leak) {
    int x = chosen();
    for (int i = 0, value = leak ? h() : chosen(); i < N; i++) if (i == N - 1) x = value;
    show(x);
  }

  public static void copiedFromOneElement(boolean leak) {
    int x = chosen();
    int[] t = all(x);
    t[1] = leak ? h() : x;
    for (int i = 0; i < N; i++) x = t[i / (N - 1)];
    show(x);
  }

  public static void copiedThroughAnAlias(boolean leak) {
    int x = chosen();
    int[] t = all(x), u = t;
    for (int i = 0, value = leak ? h() : x; i < N; i++) if (i == N - 1) { t[0] = value; x = u[0]; }
    show(x);
  }

  public static void storedAtASecretIndexAfterALoop(boolean leak) {
    int x = chosen();
    int[] t = all(x);
    t[0] = h();
    for (int i = 0; i < N; i++) x += t[2];
    t[(leak ? h() : chosen()) & 1] = 0;
    show(t[2]);
  }

  public static void sourceIsReadLate(boolean leak) {
    Pin p = new Pin();
    int x = 0, awake = h();
    for (int i = 0; i < N; i++) if (i == N - 1) x = leak ? p.pin : p.plain;
    Flow.assertAgree(x);
  }

  public static void secondKindArrivesLate(boolean leak) {
    int x = Flow.secret(7, "pin"), y = leak ? h() : x;
    for (int i = 0; i < N; i++) if (i == N - 1) x += y;
    takesPins(x);
  }
}
