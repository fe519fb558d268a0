package cases;

import io.ifmon.Declassify;
import io.ifmon.Flow;
import java.util.*;

/** Branches, arrays and calls that run often enough to take the quick ways, and then change. */
public class Hot {
  static final int OFTEN = 700;
  static class Box { int v, w; }
  static int calls;

  static int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
  static int counting(int n) { calls++; return n < 2 ? n : counting(n - 1) + counting(n - 2); }
  static int carry(int n, int x) { return n <= 0 ? x : carry(n - 1, x) + carry(n - 2, x); }
  static int pick(int n, int used, int unused) { return n <= 0 ? used : pick(n - 1, used, unused) + pick(n - 2, used, unused); }
  static double halves(long n, float w) { while (n > 4096) n /= 2; return n < 2 ? w : halves(n / 2, w) + halves(n - n / 2, w); }
  static int failing(int n, int d) { return n < 2 ? 6 / d : failing(n - 1, d) + failing(n - 2, d); }
  static int endless(int n) { return n == -1 ? 0 : endless(n | 2) + 1; }
  static int either(int h, int a, int b) { return h > 0 ? a : b; }

  static void addIf(int h, Collection<Integer> to) { if (h > 0) to.add(1); }
  static void keepIf(int h, Set<Object> to, Object kept) { if (h > 0) to.add(kept); }
  static class Counted { @Override public int hashCode() { return ++calls; } }

  // leak
  static int lastListIsAnother(int h) {
    List<Integer> usual = new ArrayList<>(), last = new ArrayList<>();
    for (int i = 0; i <= OFTEN; i++) addIf(h, i < OFTEN ? usual : last);
    return last.size();
  }

  // safe from mod
  static int otherListIsLeftAlone(int h) {
    List<Integer> usual = new ArrayList<>(), other = new ArrayList<>();
    for (int i = 0; i < OFTEN; i++) addIf(h, usual);
    return other.size();
  }

  // leak
  static int listIsClearedBeforeTheLastBranch(int h) {
    List<Integer> list = new ArrayList<>();
    for (int i = 0; i <= OFTEN; i++) { if (i == OFTEN) list.clear(); addIf(h, list); }
    return list.size();
  }

  // safe from mod
  static int listIsClearedAfterTheLastBranch(int h) {
    List<Integer> list = new ArrayList<>();
    for (int i = 0; i < OFTEN; i++) addIf(h, list);
    list.clear();
    return list.size();
  }

  static int ordered(int h, boolean counts) {
    Set<Integer> usual = new TreeSet<>(), last = new TreeSet<>(counts ? (a, b) -> a - b + 0 * calls++ : (a, b) -> a - b);
    last.add(h);
    if (h > 1) last.add(2);
    for (int i = 0; i < OFTEN; i++) addIf(h, usual);
    calls = 0;
    addIf(h, last);
    return calls;
  }

  // leak
  static int lastSetHasAnOrderThatCounts(int h) { return ordered(h, true); }

  // safe from mod
  static int lastSetHasAnOrderThatOnlyCompares(int h) { return ordered(h, false); }

  static int kept(int h, Object last) {
    Set<Object> set = new HashSet<>();
    for (int i = 0; i < OFTEN; i++) keepIf(h, set, "usual");
    calls = 0;
    keepIf(h, set, last);
    return calls;
  }

  // leak
  static int lastElementCountsItsHashes(int h) { return kept(h, new Counted()); }

  // safe from mod
  static int lastElementIsAString(int h) { return kept(h, "last"); }

  static void lookInEither(int h, Map<Integer, Integer> map) { if (h > 0) map.get(1); else map.get(2); }

  static int lookedInEither(int h, Map<Integer, Integer> last) {
    Map<Integer, Integer> usual = new HashMap<>();
    last.put(1, 1); last.put(2, 2);
    for (int i = 0; i < OFTEN; i++) lookInEither(h, usual);
    calls = 0;
    lookInEither(h, last);
    return calls + last.keySet().iterator().next();
  }

  // leak
  static int lookUpReordersTheLastMap(int h) { return lookedInEither(h, new LinkedHashMap<>(4, 1, true)); }

  // safe from mod
  static int lookUpLeavesTheLastMapInOrder(int h) { return lookedInEither(h, new LinkedHashMap<>()); }

  static void askEither(int h, Set<Integer> set) { if (h > 0) set.contains(1); else set.contains(2); }

  static int asked(int h, Set<Integer> last) {
    Set<Integer> usual = new HashSet<>();
    last.add(3);
    for (int i = 0; i < OFTEN; i++) askEither(h, usual);
    calls = 0;
    askEither(h, last);
    return calls;
  }

  // leak
  static int lookUpRunsAnOrderThatRecords(int h) { return asked(h, new TreeSet<>((a, b) -> (calls = a) - b)); }

  // safe from mod
  static int lookUpRunsAnOrderThatOnlyCompares(int h) { return asked(h, new TreeSet<>((a, b) -> a - b)); }

  static class Recording extends HashMap<Integer, Boolean> {
    @Override public Boolean put(Integer key, Boolean value) { calls++; return super.put(key, value); }
  }

  static int addedThrough(int h, Map<Integer, Boolean> map) {
    Set<Integer> usual = new HashSet<>(), last = Collections.newSetFromMap(map);
    for (int i = 0; i < OFTEN; i++) addIf(h, usual);
    calls = 0;
    addIf(h, last);
    return calls;
  }

  // leak
  static int lastSetIsAViewOfAMapThatCounts(int h) { return addedThrough(h, new Recording()); }

  // safe from mod
  static int lastSetIsAViewOfAPlainMap(int h) { return addedThrough(h, new HashMap<>()); }

  // leak
  static int recursionOnASecret(int h) { return fib(14 + (h & 1)); }

  // safe from dynamic
  static int publicRecursionAfterASecretOne(int h) { fib(14 + (h & 1)); return fib(14); }

  // leak
  static int secretCarriedByAPublicRecursion(int h) { carry(12, 1); return carry(12, h); }

  // safe from dynamic
  static int secretThatARecursionIgnores(int h) { return pick(14, 1, h); }

  // leak
  static int secretThatARecursionPicks(int h) { pick(14, 1, h); return pick(14, h, 1); }

  // leak
  static int recursionWithAnEffect(int h) { counting(14 + (h & 1)); calls = 0; counting(5 + (h & 1)); return calls; }

  // safe from dynamic
  static int publicRecursionWithAnEffect(int h) { counting(14 + (h & 1)); calls = 0; counting(5); return calls; }

  // leak
  static int wideRecursion(int h) { return (int) halves(600 + (h & 1), 1); }

  // safe from dynamic
  static int publicWideRecursion(int h) { halves(600 + (h & 1), 1); return (int) halves(100_000, 1); }

  // leak
  static int recursionThatMayThrow(int h) { failing(14, 1); try { failing(5, h & 1); return 0; } catch (ArithmeticException e) { return 1; } }

  // safe from dynamic
  static int publicRecursionThatThrows(int h) { failing(14 + (h & 1), 1); try { failing(5, 0); return 0; } catch (ArithmeticException e) { return 1; } }

  // leak
  static int secretAfterAnOverflow(int h) { try { endless(0); } catch (StackOverflowError e) { return carry(3, h); } return 0; }

  // safe from dynamic
  static int publicAfterAnOverflow(int h) { try { endless(0); } catch (StackOverflowError e) { return carry(3, 1); } return 0; }

  // safe from interval
  static int armsAgreeEveryTime(int h) { int sum = 0; for (int i = 0; i < OFTEN; i++) sum += either(h, i, i); return sum; }

  // leak
  static int armsDisagreeTheLastTime(int h) { int sum = 0; for (int i = 0; i <= OFTEN; i++) sum += either(h, i, i % OFTEN); return sum; }

  // safe from interval
  static int armsAgreeOnlyTheLastTime(int h) { int x = 0; for (int i = 0; i <= OFTEN; i++) x = either(h, i, OFTEN); return x; }

  // leak
  static int countInTheArmNotTaken(int h) { int n = 0; for (int i = 0; i <= OFTEN; i++) { n = 0; if (h > 1) n++; } return n; }

  // safe from mod
  static int countBesideTheArms(int h) { int n = 0, m = 0; for (int i = 0; i <= OFTEN; i++) { if (h > 1) m++; n++; } return n; }

  // safe from mod
  static int guardTurnsPublic(int h) { int n = 0; for (int i = 0; i <= OFTEN; i++) { n = 0; int g = i < OFTEN ? h : 2; if (g > 1) n++; } return n; }

  // leak
  static int lastObjectIsFresh(int h) { Box b = new Box(); for (int i = 0; i <= OFTEN; i++) { if (i == OFTEN) b = new Box(); if (h > 1) b.v++; } return b.v; }

  // safe from mod
  static int fieldBesideTheOneWritten(int h) { Box b = new Box(); for (int i = 0; i <= OFTEN; i++) { if (i == OFTEN) b = new Box(); if (h > 1) b.v++; } return b.w; }

  // leak
  static int fieldIsResetLate(int h) { Box b = new Box(); for (int i = 0; i <= OFTEN; i++) { if (i == OFTEN) b.v = 0; if (h > 1) b.v++; } return b.v; }

  // leak
  static int elementIsResetLate(int h) { int[] a = new int[4]; for (int i = 0; i <= OFTEN; i++) { if (i == OFTEN) a[1] = 0; if (h > 1) a[i & 3] = a[(i + 1) & 3] = 1; } return a[1]; }

  // leak
  static int lastArrayIsFresh(int h) { int[] a = new int[4]; for (int i = 0; i <= OFTEN; i++) { if (i == OFTEN) a = new int[4]; if (h > 1) a[i & 3] = 1; } return a[OFTEN & 3]; }

  // safe from mod
  static int arrayBesideTheOneWritten(int h) { int[] a = new int[4], b = new int[4]; for (int i = 0; i <= OFTEN; i++) { b[i & 3] = i; if (h > 1) a[i & 3] = 1; } return b[0]; }

  // leak
  static int oneSecretAmongManyElements(int h) { int[] a = new int[OFTEN]; int sum = 0; for (int i = 0; i < OFTEN; i++) a[i] = i == OFTEN - 1 ? h : i; for (int v : a) sum += v; return sum; }

  // safe from dynamic
  static int onePublicAmongManyElements(int h) { int[] a = new int[OFTEN]; for (int i = 0; i < OFTEN; i++) a[i] = i == OFTEN - 1 ? i : h; return a[OFTEN - 1]; }

  // leak
  static int throwsOnlyUnderALateHandler(int h) { for (int i = 0; i < OFTEN; i++) divideIf(h, 1); try { divideIf(h, 0); return 0; } catch (ArithmeticException e) { return 1; } }

  // safe from mod
  static int lateHandlerOfAPublicBranch(int h) { for (int i = 0; i < OFTEN; i++) divideIf(h, 1); try { divideIf(2, 0); return 0; } catch (ArithmeticException e) { return 1; } }

  // leak
  static int libraryCallsInARecursion(int h) { return fill(new java.util.ArrayList<>(), 300, h).get(299); }

  // safe from dynamic
  static int publicLibraryCallsInARecursion(int h) { fill(new java.util.ArrayList<>(), 300, h); return fill(new java.util.ArrayList<>(), 300, 1).get(299); }

  static java.util.List<Integer> fill(java.util.List<Integer> l, int n, int last) { l.add(n == 1 ? last : n); return n == 1 ? l : fill(l, n - 1, last); }

  static int divideIf(int h, int d) { return h > 1 ? 6 / d : 0; }

  static void bumpIf(int h, Box b) { if (h > 1) b.v++; }
  static void bumpIf(int h, int[] a) { if (h > 1) a[0]++; }
  @Declassify static Box release(Box b) { return b; }
  static void bumpOrRelease(int h, Box b) { if (h > 1) b.v++; else release(b); }

  // leak
  static int formulaOverASecretField(int h) { Box b = new Box(); for (int i = 0; i < OFTEN; i++) bumpIf(h, b); b.v = Flow.secret(0); b.w = Flow.secret(0); Flow.assumeAgree(b.v % 2); bumpIf(h, b); Flow.assertAgree(b.v % 2); return b.v % 2; }

  // safe from mod
  static int formulaBesideASecretField(int h) { Box b = new Box(); for (int i = 0; i < OFTEN; i++) bumpIf(h, b); b.v = Flow.secret(0); b.w = Flow.secret(0); Flow.assumeAgree(b.w % 2); bumpIf(h, b); Flow.assertAgree(b.w % 2); return 0; }

  // leak
  static int formulaOverASecretElement(int h) { int[] a = {0}, b = {Flow.secret(0)}; for (int i = 0; i < OFTEN; i++) bumpIf(h, a); a[0] = Flow.secret(0); Flow.assumeAgree(a[0] % 2); bumpIf(h, a); Flow.assertAgree(a[0] % 2); return a[0] % 2; }

  // safe from mod
  static int formulaBesideASecretElement(int h) { int[] a = {0}, b = {Flow.secret(0)}; for (int i = 0; i < OFTEN; i++) bumpIf(h, a); a[0] = Flow.secret(0); Flow.assumeAgree(b[0] % 2); bumpIf(h, a); Flow.assertAgree(b[0] % 2); return 0; }

  // leak
  static int releaseInTheArmTaken(int h) { Box b = new Box(), other = new Box(); for (int i = 0; i < OFTEN; i++) { b.v = Flow.secret(0); bumpOrRelease(h, b); } return b.v; }

  // safe from mod
  static int objectBesideARelease(int h) { Box b = new Box(), other = new Box(); for (int i = 0; i < OFTEN; i++) { b.v = Flow.secret(0); bumpOrRelease(h, b); } return other.v; }
}
