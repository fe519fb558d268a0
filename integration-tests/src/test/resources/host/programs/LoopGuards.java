import static io.ifmon.Flow.*;

import io.ifmon.*;
import java.nio.IntBuffer;

/** Loops that look steady until their last pass, each but for one thing. */
public class LoopGuards {
  static final int N = 300;
  static class Box { int v; int[] data; }
  static int row;
  static volatile int passes, handed;

  static int h() { return secret(7); }
  static int h(boolean leak) { return leak ? h() : 7; }
  @Sink static void output(int value) {}

  @Assert("A(x)")
  static void overwrite(int x, int value) { for (int i = 0; i < N; i++) if (i == N - 1) x = value; }

  public static void onlyAFormulaReadsTheVariable(boolean leak) { overwrite(0, h(leak)); }

  public static void variableIsDeadAtTheHead(boolean leak) {
    int x, i = 0, value = h(leak);
    do x = i == N - 1 ? value : 0; while (++i < N);
    assertAgree(x);
  }

  public static void referenceBecomesChosen(boolean leak) {
    int[] a = new int[1], b = new int[1], r = secret(new int[1]), other = leak ? (h() > 0 ? a : b) : r;
    for (int i = 0; i < N; i++) if (i == N - 1) r = other;
    r[0] = 1;
    assertAgree(b[0]);
  }

  public static void loopIsInsideAnExpression(boolean leak) {
    assertAgree(h(leak) + switch (row) { default -> { int s = 0; for (int i = 0; i < N; i++) s += i; yield s; } });
  }

  public static void handlerIsInTheSameMethod(boolean leak) {
    int x = 0, value = h(leak), s = value;
    try { for (int i = 0; i < N; i++) if (i == N - 1) s += 1 / value; } catch (ArithmeticException e) { x = 1; }
    assertAgree(x);
  }

  public static void methodIsCalled(boolean leak) {
    int x = 0;
    for (int i = 0; i < N; i++) if (i == N - 1) x = h(leak);
    assertAgree(x);
  }

  public static void secretIsMade(boolean leak) {
    int x = 0;
    for (int i = 0; i < N; i++) if (i == N - 1 && leak) x = secret(x);
    assertAgree(x);
  }

  public static void referenceIsStored(boolean leak) {
    Box b = new Box();
    b.data = new int[1];
    int[] other = {h(leak)};
    int x = 0;
    for (int i = 0; i < N; i++) { if (i == N - 1) b.data = other; x = b.data[0]; }
    assertAgree(x);
  }

  public static void rowIsChosenByAStatic(boolean leak) {
    int[][] g = {{0}, {h(leak)}};
    int x = row = 0;
    for (int i = 0; i < N; i++) { row = i / (N - 1); x = g[row][0]; }
    assertAgree(x);
  }

  public static void rowIsChosenByAnElement(boolean leak) {
    int[][] g = {{0}, {h(leak)}};
    int[] at = {0};
    int x = 0;
    for (int i = 0; i < N; i++) { at[0] = i / (N - 1); x = g[at[0]][0]; }
    assertAgree(x);
  }

  public static void formulaMakesItAgree(boolean leak) {
    int a = h(), b = h(), x = a;
    assumeAgree(a + b);
    for (int i = 0; i < N; i++) if (i == N - 1) { if (leak) x = a - b; else x = a + b; }
    assertAgree(x);
  }

  static void rounds(int guard, int delay, boolean counted) {
    int n = 0, i = 0, wait = 0;
    while (true) {
      n++;
      if (wait > 0) { wait--; continue; }
      if (guard > 0) { guard = 0; wait = delay; continue; }
      guard = wait = 0;
      if (++i > 40) break;
    }
    output(counted ? n : i);
  }

  public static void branchJoinsManyPassesLater(boolean leak) { rounds(h(), N, leak); }
  // This warms the branch, so it must sort after the one above.
  public static void bypassedBranchJoinsManyPassesLater(boolean leak) {
    for (int i = 0; i < N; i++) rounds(h(), 1, false);
    rounds(h(), N * N, leak);
  }

  public static void fieldIsFollowedForIntervals(boolean leak) {
    Box b = new Box();
    int value = h() - 5;
    if (h() > 0) { b.v = 2; for (int i = 0; leak && i < N; i++) if (i == N - 1) b.v = value; } else b.v = 2;
    assertAgree(b.v);
  }

  static void readField(Box b, int s) { for (int i = 0; i < N; i++) if (i == N - 1) s += b.v; }

  public static void holderMayBeNull(boolean leak) {
    Box b = h(leak) > 0 ? new Box() : null;
    int x = 0, s = h();
    try { readField(b, s); } catch (NullPointerException e) { x = 1; }
    assertAgree(x);
  }

  static void readElement(int[] t) { for (int i = 0, s = 0; i < N; i++) if (i == N - 1) s += t[1]; }

  public static void arrayMayBeShort(boolean leak) {
    int[] t = new int[h(leak) & 3];
    int x = 0;
    try { readElement(t); } catch (ArrayIndexOutOfBoundsException e) { x = 1; }
    assertAgree(x);
  }

  static int count(int x, int guard) { for (int i = 0; i < N; i++) if (i == N - 1 && guard > 0) x++; return x; }

  public static void loopWasSteadyForCopiesAlone(boolean leak) {
    count(h() > 0 ? 1 : 2, h());
    assertAgree(count(0, h(leak)));
  }

  static int last(int[] t, int x) { for (int i = 0; i < N; i++) x = t[i / (N - 1)]; return x; }

  public static void loopWasSteadyForAWhollySecretArray(boolean leak) {
    last(new int[] {h(), h()}, h());
    assertAgree(last(new int[] {h(), h(leak)}, h()));
  }

  public static void volatileFieldIsWrittenMeanwhile(boolean leak) throws InterruptedException {
    int x, value = h(leak);
    passes = handed = 0;
    Thread writer = new Thread(() -> { while (passes < N) Thread.yield(); handed = value; });
    writer.start();
    for (x = 0; x == 0; x = handed) passes = Math.min(passes + 1, N);
    writer.join();
    assertAgree(x);
  }

  public static void presenceOfASecretAgrees(boolean leak) {
    Box b = leak ? (h() > 0 ? new Box() : null) : secret(new Box());
    int[] t = {h()};
    for (int i = 0; i < N; i++) if (i == N - 1 && b != null) t[0] = 0;
    assertAgree(t[0]);
  }

  public static void elementIsWrittenInASecretArm(boolean leak) {
    int[] t = new int[1];
    for (int i = 0, guard = h(leak); i < N; i++) if (i == N - 1 && guard > 0) t[0] = 1;
    assertAgree(t[0]);
  }

  public static void arrayIsSharedWithAReleasedBuffer(boolean leak) {
    int value = h() > 0 ? 1 : 2;
    int[] t = {value};
    IntBuffer buffer = declassify(IntBuffer.wrap(t));
    for (int i = 0; i < N; i++) if (i == N - 1 && leak) t[0] = value;
    assertAgree(buffer.get(0));
  }

  // With i, t and t's elements these make 64 locations, and the last would have the pc's bit.
  static int f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12, f13, f14, f15, f16, f17, f18, f19, f20,
      f21, f22, f23, f24, f25, f26, f27, f28, f29, f30, f31, f32, f33, f34, f35, f36, f37, f38, f39, f40, f41,
      f42, f43, f44, f45, f46, f47, f48, f49, f50, f51, f52, f53, f54, f55, f56, f57, f58, f59, f60;
  public static void locationsAreOneTooMany(boolean leak) {
    int[] t = new int[1];
    if (h(leak) > 0) for (int i = 0; i < N; i++) if (i == N - 1) t[0] =
        f0 + f1 + f2 + f3 + f4 + f5 + f6 + f7 + f8 + f9 + f10 + f11 + f12 + f13 + f14 + f15 + f16 + f17 + f18
        + f19 + f20 + f21 + f22 + f23 + f24 + f25 + f26 + f27 + f28 + f29 + f30 + f31 + f32 + f33 + f34 + f35
        + f36 + f37 + f38 + f39 + f40 + f41 + f42 + f43 + f44 + f45 + f46 + f47 + f48 + f49 + f50 + f51 + f52
        + f53 + f54 + f55 + f56 + f57 + f58 + f59 + f60;
    assertAgree(t[0]);
  }

  public static void sweepEndsAtItsBound(boolean leak) {
    int[] t = new int[N];
    int value = h();
    for (int i = 0; i < N - 9; i++) t[i + 2] = value + i;
    assertAgree(t[leak ? N - 8 : N - 7] + t[1]);
  }

  public static void sweepIncludesItsBound(boolean leak) {
    int[] t = new int[N];
    int value = h();
    for (int i = 3; i <= N - 9; i++) t[i - 1] = t[i - 2] + value;
    assertAgree(t[leak ? N - 10 : N - 9]);
  }

  public static void sweepIsTestedBeforeItCounts(boolean leak) {
    int[] t = new int[N];
    int value = h();
    for (int i = 0; ; i++) { t[i] = value; if (i >= N - 9) break; }
    assertAgree(t[leak ? N - 9 : N - 8]);
  }

  public static void sweepCountsBeforeItStores(boolean leak) {
    int[] t = new int[N];
    int value = h();
    for (int i = 0; i < N - 9; ) { i++; t[i] = value; }
    assertAgree(t[leak ? N - 9 : N - 8]);
  }

  public static void sweepSkipsAnElement(boolean leak) {
    int[] t = new int[N];
    int value = h();
    for (int i = 0; i < N; i++) if (i != N - 9) t[i] = value;
    assertAgree(t[leak ? N - 8 : N - 9]);
  }

  public static void sweepIsLeftEarly(boolean leak) {
    int[] t = new int[N];
    int value = h();
    for (int i = 0; i < N; i++) { t[i] = value; if (i == N - 9) break; }
    assertAgree(t[leak ? N - 9 : N - 8]);
  }

  public static void sweepTakesLongerSteps(boolean leak) {
    int[] t = new int[N];
    int value = h();
    for (int i = 0; i < N; i += 2) t[i] = value;
    assertAgree(t[leak ? N - 2 : N - 3]);
  }

  public static void sweepMovesItsBound(boolean leak) {
    int[] t = new int[N];
    int value = h();
    Box b = new Box();
    b.v = N / 2;
    for (int i = 0; i < b.v; i++) { t[i] = value; if (i == N / 3) b.v = N - 8; }
    assertAgree(t[leak ? N - 9 : N - 8]);
  }

  public static void sweepHasASecondStore(boolean leak) {
    int[] t = new int[N];
    int value = h();
    for (int i = 0; i < N / 3; i++) { t[2 * i + 50] = value; t[i] = value; }
    assertAgree(t[leak ? 200 : 201]);
  }

  public static void sweepTurnsPublic(boolean leak) {
    int[] t = new int[N];
    int value = h();
    for (int i = 0; i < N; i++) t[i] = i < N - 9 ? value : 0;
    assertAgree(t[leak ? N - 10 : N - 9]);
  }

  public static void sweepIsReadAsItGoes(boolean leak) {
    int[] t = new int[N], same = t;
    int value = h(), sum = 0;
    for (int i = 0; i < N; i++) { t[i] = value; sum += i < N - 1 ? 0 : leak ? same[i] : 0; }
    assertAgree(sum);
  }

  public static void sweepDescendsToItsBound(boolean leak) {
    int[] t = new int[N];
    int value = h();
    for (int i = N - 9; i > 5; i--) t[i + 2] = value + i;
    assertAgree(t[leak ? 8 : 7] + t[N - 6]);
  }

  public static void sweepDescendsThroughItsBound(boolean leak) {
    int[] t = new int[N];
    int value = h();
    for (int i = N - 1; i >= 5; i--) t[i] = Math.max(t[i], t[i - 5] + value);
    assertAgree(t[leak ? 5 : 4]);
  }

  public static void sweepStoresInBothArms(boolean leak) {
    int[] t = new int[N];
    int value = h();
    for (int i = 1; i < N - 9; i++) if (value > i) t[i] = 1; else t[i] = t[i - 1] + 2;
    assertAgree(t[leak ? N - 10 : N - 9]);
  }

  public static void sweepHasAnArmThatStoresElsewhere(boolean leak) {
    int[] t = new int[N];
    int value = h();
    for (int i = 0; i < N - 9; i++) if (i < N - 10) t[i] = value; else t[i + 3] = value;
    assertAgree(t[leak ? N - 7 : N - 10]);
  }

  public static void sweepHasAnArmThatStoresNothing(boolean leak) {
    int[] t = new int[N];
    int value = h();
    for (int i = 0; i < N; i++) if (i < N - 9) t[i] = value; else if (i > N - 9) t[i] = -value;
    assertAgree(t[leak ? N - 8 : N - 9]);
  }

  public static void sweepReadsAPublicElementLast(boolean leak) {
    int[] t = new int[N];
    int value = h(), last = value, end = leak ? N - 2 : N - 1;
    for (int i = 1; i < N - 1; i++) t[i] = value;
    for (int i = 1; i < end; i++) { value += t[i]; last = t[i + 1]; }
    assertAgree(last);
  }

  public static void lateCharacterOfASecret(boolean leak) {
    String text = "p" + h(leak);
    int sum = 0;
    for (int i = 0; i < N; i++) sum += i < N - 1 ? i : text.charAt(text.length() - 1);
    assertAgree(sum);
  }

  static void read(String text, int last) { for (int i = 0, sum = 0; i < N; i++) sum += text.charAt(i < N - 1 ? 0 : last); }

  public static void lateCharacterAtASecretIndex(boolean leak) {
    int failed = 0;
    try { read("long enough", h(leak)); } catch (StringIndexOutOfBoundsException e) { failed = 1; }
    assertAgree(failed);
  }
}
