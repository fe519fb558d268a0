package cases;

import io.ifmon.Flow;

/** Loops that look steady for long enough to be muted, and some of which are not. */
public class Steady {
  static final int N = 300;
  static class Box { int v, w; int[] data = new int[N]; Box next; }
  static class Late { static int seen = counter; }
  static int counter;

  static int[] all(int value) { int[] t = new int[N]; for (int i = 0; i < N; i++) t[i] = value + i; return t; }
  static int sum(int[] t) { int s = 0; for (int v : t) s += v; return s; }

  // leak
  static int secretArrivesLate(int h) { int x = 0; for (int i = 0; i < N; i++) if (i == N - 2) x = h; return x; }

  // safe from dynamic
  static int secretLeavesLate(int h) { int x = h; for (int i = 0; i < N; i++) if (i == N - 2) x = 1; return x; }

  // leak
  static int secretMovesOneVariableAPass(int h) {
    int a = 0, b = 0, c = 0;
    for (int i = 0; i < N; i++) { c = b; b = a; a = i > N - 5 ? h : 0; }
    return c;
  }

  // safe from dynamic
  static int publicBesideASecretSum(int h) { int s = h, p = 0; for (int i = 0; i < N; i++) { s += i; p += Math.abs(i - 9); } return p; }

  // safe from dynamic
  static int secretCancelsLate(int h) { int x = h; for (int i = 0; i < N; i++) if (i == N - 2) x = x & 0; return x; }

  // leak
  static int lateBranchOnASecret(int h) { int x = 0; for (int i = 0; i < N; i++) if (i == N - 2 && h > 0) x = 1; return x; }

  // leak
  static int lateSwitchOnASecret(int h) {
    int x = 0;
    for (int i = 0; i < N; i++) switch (i < N - 2 ? 7 : h) { case 1: x = 1; break; case 2: x = 2; break; default: }
    return x;
  }

  // leak
  static int lateBreakOnASecret(int h) { int i = 0; for (; i < N; i++) if (i > N - 9 && h > 0) break; return i; }

  // leak
  static int lateReturnOnASecret(int h) { for (int i = 0; i < N; i++) if (i > N - 9 && h > 0) return 1; return 0; }

  // safe from dynamic
  static int lateReturnOnAPublicValue(int h) { for (int i = 0; i < N; i++) { h += i; if (i > N - 9) return i; } return 0; }

  // leak
  static int secretBound(int h) { int[] t = new int[N + 2]; for (int i = 0; i < N + (h & 1); i++) t[i] = 1; return t[N]; }

  // safe from mod
  static int publicAfterASecretBound(int h) { int s = h, p = 4; for (int i = 0; i < N + (h & 1); i++) s += p; return p; }

  // leak
  static int branchStaysOpenPastTheHead(int h) {
    int tries = 0, i = 0, left = N + (h & 1);
    while (true) { tries++; if (left-- > 0) continue; if (++i > 40) break; }
    return tries;
  }

  // leak
  static int oneSecretElementIsReadLate(int h) { int[] t = new int[N]; t[N - 1] = h; return sum(t); }

  // safe from dynamic
  static int onePublicElementIsReadLast(int h) { int[] t = all(h); t[N - 1] = 1; int x = 0; for (int i = 0; i < N; i++) x = t[i]; return x; }

  // safe from dynamic
  static int secretArrayIsWiped(int h) { int[] t = all(h); for (int i = 0; i < N; i++) t[i] = 0; return sum(t); }

  // safe from dynamic
  static int secretArrayIsWipedUnderAPublicTest(int h) {
    int[] t = new int[N];
    t[h & 1] = h;
    for (int i = 0; i < N; i++) if (i >= 0 || h > 0) t[i] = 0;
    return t[N - 1];
  }

  // leak
  static int publicArrayIsWrittenLate(int h) { int[] t = new int[N]; for (int i = 0; i < N; i++) t[i] = i == N - 1 ? h : i; return t[N - 1]; }

  // leak
  static int publicArrayIsWrittenAtALateSecretIndex(int h) { int[] t = new int[N]; for (int i = 0; i < N; i++) t[i < N - 1 ? 5 : h & 1] = 1; return t[0]; }

  // leak
  static int publicLoopUnderASecret(int h) { int[] t = new int[N]; if (h > 0) for (int i = 0; i < N; i++) if (i == N - 1) t[i] = 1; return t[N - 1]; }

  // leak
  static int sortedSecrets(int h) { return sort(all(h))[3]; }

  // safe from mod
  static int sortedBesideSecrets(int h) { sort(all(h)); return sort(all(2))[3]; }

  static int[] sort(int[] t) {
    for (int i = 1; i < 60; i++) for (int j = i; j > 0; j--) if (t[j - 1] < t[j]) { int v = t[j]; t[j] = t[j - 1]; t[j - 1] = v; }
    return t;
  }

  // leak
  static int arrayIsSwappedLate(int h) { int[] t = all(1), u = all(h); int s = 0; for (int i = 0; i < N; i++) { if (i == N - 2) t = u; s += t[i]; } return s; }

  // leak
  static int lateRowHoldsASecret(int h) { int[][] g = new int[N][2]; g[N - 1][1] = h; int s = 0; for (int i = 0; i < N; i++) s += g[i][1]; return s; }

  // leak
  static int rowIsChosenByACounterInTheHeap(int h) {
    int[][] g = new int[2][2];
    Box b = new Box();
    g[1][0] = h;
    int s = 0;
    for (int i = 0; i < N; i++) { s += g[b.v][0]; b.v = i / (N - 3); }
    return s;
  }

  // leak
  static int lateRowHasASecretLength(int h) { int[][] g = new int[N][2]; g[N - 1] = new int[h & 1]; int s = 0; for (int i = 0; i < N; i++) s += g[i].length; return s; }

  // leak
  static int lateNodeHoldsASecret(int h) {
    Box first = new Box();
    first.v = h;
    for (int i = 0; i < 60; i++) { Box b = new Box(); b.next = first; first = b; }
    int s = 0;
    for (Box b = first; b != null; b = b.next) s += b.v;
    return s;
  }

  // leak
  static int fieldIsWrittenLate(int h) { Box b = new Box(); for (int i = 0; i < N; i++) b.v += i == N - 1 ? h : 1; return b.v; }

  // safe from dynamic
  static int fieldBesideASecretOne(int h) { Box b = new Box(); b.v = h; for (int i = 0; i < N; i++) { b.v += b.data[i]; b.w++; } return b.w; }

  // safe from interval
  static int fieldGetsOneValueInBothArms(int h) { Box b = new Box(); b.v = h; for (int i = 0; i < 40; i++) if (i == 39) { if (h > 0) b.v = 2; else b.v = 2; } return b.v; }

  // leak
  static int loopWritesThroughAChosenReference(int h) { int[] a = new int[N], b = new int[N], t = h > 0 ? a : b; for (int i = 0; i < N; i++) if (i == N - 1) t[i] = 1; return a[N - 1]; }

  // leak
  static int aliasCarriesTheSecret(int h) { int[] a = new int[N], b = a; int s = 0; for (int i = 0; i < N; i++) { if (i == N - 1) a[0] = h; s += b[0]; } return s; }

  // leak
  static int initialiserRunsLate(int h) { int x = 0; counter = 1; for (int i = 0; i < N; i++) if (i == N - 1 && h > 0) h += Late.seen; counter = 2; return Late.seen + x; }

  // leak
  static int lateDivisionByASecret(int h) { try { divide(h); return 0; } catch (ArithmeticException e) { return 1; } }

  static void divide(int h) { for (int i = 0, s = h; i < N; i++) s += 9 / (i < N - 1 ? 1 : h); }

  // leak
  static int lateIndexIsASecret(int h) { try { index(new int[1], h); return 0; } catch (ArrayIndexOutOfBoundsException e) { return 1; } }

  // safe from dynamic
  static int lateIndexIsPublic(int h) { try { index(all(h), -1); return 0; } catch (ArrayIndexOutOfBoundsException e) { return 1; } }

  static void index(int[] t, int last) { for (int i = 0, s = 0; i < N; i++) s += t[i < N - 1 ? 0 : last]; }

  // leak
  static int lengthIsASecret(int h) { try { index(new int[1 + (h & 1)], 1); return 0; } catch (ArrayIndexOutOfBoundsException e) { return 1; } }

  // safe from mod
  static int exceptionAfterAMutedLoop(int h) {
    int[] t = all(h);
    int s = h;
    for (int i = 0; i < N; i++) s += t[s & 7];
    try { return 1 / (t.length - N); } catch (ArithmeticException e) { return 1; }
  }

  // leak
  static int loopEndsAnAgreement(int h) { int x = h, y = -h; Flow.assumeAgree(x + y); for (int i = 0; i < N; i++) if (i == N - 1) x += x; return x + y; }

  // leak
  static int loopEndsAnAgreementOnTheHeap(int h) { Box b = new Box(); b.v = h; b.w = -h; Flow.assumeAgree(b.v + b.w); twice(b); return b.v + b.w; }

  static void twice(Box b) { for (int i = 0; i < N; i++) if (i == N - 1) b.v += b.v; }

  // safe from mod
  static int writeThatNeverComesEndsNoAgreement(int h) { Box b = new Box(); b.v = h; b.w = -h; Flow.assumeAgree(b.v + b.w); twiceAt(b, N); return b.v + b.w; }

  static void twiceAt(Box b, int pass) { for (int i = 0; i < N; i++) if (i == pass) b.v += b.v; }

  // leak
  static int loopEndsAnAgreementOnAnArray(int h) { int[] t = {h, -h}; Flow.assumeAgree(t[0] + t[1]); twiceAt(t, N - 1); return t[0] + t[1]; }

  // safe from mod
  static int storeThatNeverComesEndsNoAgreement(int h) { int[] t = {h, -h}; Flow.assumeAgree(t[0] + t[1]); twiceAt(t, N); return t[0] + t[1]; }

  static void twiceAt(int[] t, int pass) { for (int i = 0; i < N; i++) if (i == pass) t[0] += t[0]; }

  // safe from mod
  static int innerLoopCountsDownLate(int h) { int x = h & 3; for (int i = 0; i < N; i++) if (i == N - 1) { while (x != 0) x--; x++; } return x; }

  // leak
  static int innerLoopStopsShortLate(int h) { int x = h & 3; for (int i = 0; i < N; i++) if (i == N - 1) { while (x > 1) x--; x++; } return x; }

  // safe from mod
  static int tableWrittenUnderASecret(int h) {
    int[] other = {1};
    int[][] g = new int[4][4];
    for (int i = 1; i < 4; i++) for (int j = 1; j < 4; j++) if (h > i * j) g[i][j] = g[i - 1][j - 1] + 1;
    return other[0] + g[0][0];
  }

  // leak
  static int rowIsReplacedUnderASecret(int h) { int[] other = {1}; int[][] g = new int[2][2]; if (h > 0) { g[0] = other; g[0][0] = 2; } return other[0]; }

  // leak
  static int rowIsReplacedByTheLibrary(int h) { int[] other = {1}; int[][] g = new int[2][2]; if (h > 0) { java.util.Arrays.fill(g, other); g[0][0] = 2; } return other[0]; }

  // leak
  static int rowIsChosenByAnElement(int h) { int[] at = {0}; int[][] g = new int[2][2]; if (h > 0) { at[0] = 1; g[at[0]][0] = 2; } return g[1][0]; }
}
