package cases;

/** Corners of the core monitor: its quick joins, initialisers, chosen receivers and handlers. */
public class Corners {
  static class Box { int v, w; Box next; int[] data = new int[4]; void set(int x) { v = x; } }
  static class Writer { static int x; static { counter++; } static void touch() {} }
  static class Child extends Writer { static int y; }
  static class Table { static final int[] T = {1, 2}; static int n = 5; }
  static class Copier { static int seen = counter; }
  static class Indirect { static int seen = Table.n; }
  interface Marked { int M = ++counter; default void m() {} }
  static class Marker implements Marked {}
  static class Op { int run(Box b) { return 0; } }
  static class Bump extends Op { int run(Box b) { b.v++; return 0; } }
  static class Fail extends Op { int run(Box b) { throw new IllegalStateException(); } }
  static class Factory { static Op make() { return new Op() { int run(Box b) { return 1; } }; } }
  static class Half { int v; Half(int h) { kept = this; int q = 1 / h; v = 1; } }
  static class Parent { int v; Parent(int h) { parent = this; if (h > 0) throw new IllegalStateException(); } }
  static class Kid extends Parent { Kid(int h) { super(h); v = 1; } }
  static class Closer implements AutoCloseable { public void close() { counter++; } }
  static class Mine extends RuntimeException { int code; }
  static class Yours extends RuntimeException {}
  static int counter, limit;
  static int[] table;
  static Half kept;
  static Parent parent;
  static Box shared;
  static int id(int x) { return x; }
  static void stop() { throw new Mine(); }
  static void check(int h) { if (h > 0) stop(); }
  static int limit() { return limit; }

  // leak
  static int newArrayStoredAfterAThrow(int h) {
    int[] a = null;
    try { (a = new int[1])[0] = 1 + 0 * (10 / h); } catch (ArithmeticException e) {}
    return a[0];
  }

  // leak
  static int newArrayInAFieldStoredAfterAThrow(int h) {
    try { (table = new int[1])[0] = one(h); } catch (Mine e) {}
    return table[0];
  }
  static int one(int h) { check(h); return 1; }

  // leak
  static int newObjectStoredAfterAThrow(int h) {
    try { (shared = new Box()).v = one(h); } catch (Mine e) {}
    return shared.v;
  }

  // safe from mod
  static int newArrayStoredBeforeAThrow(int h) {
    (table = new int[1])[0] = 1;
    try { one(h); } catch (Mine e) {}
    return table[0];
  }

  // leak
  static int recalledWithAnotherStatic(int h) {
    int x = 0;
    for (int i = 0; i < 5; i++) { x = 0; limit = i / 4; if (h > 0) x = limit; }
    return x;
  }

  // leak
  static int recalledWithAnotherCalleeResult(int h) {
    int x = 0;
    for (int i = 0; i < 5; i++) { x = 0; limit = i / 4; if (h > 0) x = limit(); }
    return x;
  }

  // leak
  static int recalledWithAnotherElement(int h) {
    int x = 0; table = new int[1];
    for (int i = 0; i < 5; i++) { x = 0; table[0] = i / 4; if (h > 0) x = table[0]; }
    return x;
  }

  // leak
  static int recalledWithAnotherLocal(int h) {
    int x = 0;
    for (int i = 0; i < 5; i++) { x = 0; if (h > 0) x = i / 4; }
    return x;
  }

  // safe from interval
  static int recalledWithTheSameValue(int h) {
    int x = 0;
    for (int i = 0; i < 4; i++) { x = 0; if (h > 0) x = i / 4; }
    return x;
  }

  // leak
  static int recalledDeadWriteComesAlive(int h) {
    Box b = new Box();
    for (int i = 0; i < 5; i++) { limit = i; if (h > 0) { if (limit() == 4) b.set(1); } }
    return b.v;
  }

  // leak
  static int quickJoinOnAnotherObject(int h) {
    Box a = new Box(), b = new Box(); a.v = h;
    for (int i = 0; i < 5; i++) { Box c = i < 4 ? a : b; if (h > 0) c.v++; }
    return b.v;
  }

  // leak
  static int quickJoinWithAShiftedIndex(int h) {
    int[] t = new int[4]; t[0] = h;
    for (int i = 0; i < 3; i++) { t[1] = 0; int k = 0; if (h > 0) { k++; t[k] = 1; } }
    return t[1];
  }

  // leak
  static int quickJoinWithAReassignedBase(int h) {
    Box a = new Box(), b = new Box(); a.v = h;
    for (int i = 0; i < 3; i++) { b.v = 0; Box c = a; if (h > 0) { c = b; c.v = 1; } }
    return b.v;
  }

  // leak
  static int quickJoinAlongAList(int h) {
    Box a = new Box(); a.next = new Box(); a.v = h;
    for (int i = 0; i < 3; i++) { a.next.v = 0; Box c = a; if (h > 0) for (; c != null; c = c.next) c.v = 1; }
    return a.next.v;
  }

  // leak
  static int quickJoinWithARelinkedChain(int h) {
    Box a = new Box(), b = new Box(), c = new Box(); c.v = h;
    for (int i = 0; i < 3; i++) { b.v = 0; a.next = c; if (h > 0) { a.next = b; a.next.v = 1; } }
    return b.v;
  }

  // safe from mod
  static int quickJoinSparesAnotherField(int h) {
    Box a = new Box();
    for (int i = 0; i < 5; i++) { if (h > i) a.v++; }
    return a.w;
  }

  // leak
  static int accumulatedOtherVariable(int h) { int s = h, t = 0; if (h > 0) { s += 1; t = 1; } return t; }

  // leak
  static int accumulatedAndCancelled(int h) { int s = h; if (h > 0) s = s - s; else s = s - s + 1; return s; }

  // leak
  static int accumulatedAndMasked(int h) { int s = h; if (h > 0) s = s * 0 + 1; else s &= 0; return s; }

  // leak
  static int foldedLoopWritesLate(int h) {
    int[] t = new int[40];
    for (int i = 0; i < 30; i++) { if (i == 20 + h) break; t[i] = 1; }
    return t[22];
  }

  // leak
  static int foldedLoopLeavesAValue(int h) {
    int x = 0;
    for (int i = 0; i < 30; i++) { if (i == 20 + h) { x = i / 22; break; } }
    return x;
  }

  // leak
  static int foldedHandlersInALoop(int h) {
    Box[] boxes = new Box[30];
    for (int i = 0; i < 30; i++) boxes[i] = new Box();
    try { for (int i = 0; i < 30; i++) { Box b = boxes[i]; int q = 1 / (i - 20 - h); b.v = 1; } } catch (ArithmeticException e) {}
    return boxes[22].v;
  }

  // leak
  static int initialiserByAStaticWrite(int h) { if (h > 0) Writer.x = 1; return counter; }

  // leak
  static int initialiserByAStaticRead(int h) { if (h > 0) { int y = Child.y; } return counter; }

  // leak
  static int initialiserOfAnInterface(int h) { if (h > 0) new Marker(); return counter; }

  // leak
  static int initialiserRunsLater(int h) { if (h > 0) Writer.touch(); counter = 0; new Child(); return counter; }

  // leak
  static int initialiserReadsEarlier(int h) { if (h > 0) id(Copier.seen); counter = 4; return Copier.seen; }

  // leak
  static int initialiserReadsAnotherClass(int h) { if (h > 0) id(Indirect.seen); Table.n = 4; return Indirect.seen; }

  // leak
  static int staticOfAClassNotYetInitialised(int h) { if (h > 0) Table.n = 1; return Table.n; }

  // leak
  static int elementOfAClassNotYetInitialised(int h) { if (h > 0) Table.T[0] = 7; return Table.T[0]; }

  // leak
  static int initialiserSkippedByAThrow(int h) { try { check(h); Writer.touch(); } catch (Mine e) {} return counter; }

  // safe from mod
  static int initialiserOfATable(int h) { if (h > 0) id(Table.T[0]); return Table.T[1] + Table.n; }

  // leak
  static int receiverNeverLoaded(int h) { Op o = h > 0 ? Factory.make() : new Op(); return o.run(null); }

  // leak
  static int receiverFromATable(int h) { Box b = new Box(); Op[] ops = {new Op(), new Bump()}; ops[h & 1].run(b); return b.v; }

  // leak
  static int receiverThatThrows(int h) {
    Op o = h > 0 ? new Fail() : new Op();
    try { o.run(null); return 0; } catch (IllegalStateException e) { return 1; }
  }

  // leak
  static int receiverThrowsInsteadOfWriting(int h) {
    Box b = new Box(); Op o = h > 0 ? new Fail() : new Bump();
    try { o.run(b); } catch (IllegalStateException e) {}
    return b.v;
  }

  // leak
  static int receiverOfOneClass(int h) { Box a = new Box(), b = new Box(); (h > 0 ? a : b).set(1); return a.v; }

  // safe from mod
  static int receiverSparesAnotherField(int h) { Box b = new Box(); Op o = h > 0 ? new Bump() : new Op(); o.run(b); return b.w; }

  // leak
  static int chosenCovariantArray(int h) {
    String[] s = {"a"}; Object[] o = {"a"}; Object[] c = h > 0 ? s : o; c[0] = null;
    return s[0] == null ? 1 : 0;
  }

  // leak
  static int chosenBooleanArray(int h) { boolean[] a = {false}, b = {false}; (h > 0 ? a : b)[0] = true; return a[0] ? 1 : 0; }

  // leak
  static int chosenRow(int h) { int[][] m = new int[2][2]; m[h & 1][0] = 1; return m[0][0]; }

  // leak
  static int chosenArrayThenCloned(int h) { int[] a = {0}, b = {0}; (h > 0 ? a : b)[0] = 1; return a.clone()[0]; }

  // safe from mod
  static int chosenArraySparesALaterOne(int h) { int[] a = {0}, b = {0}; (h > 0 ? a : b)[0] = 1; int[] c = {2}; return c[0]; }

  // leak
  static int nullFieldSetByALoop(int h) {
    Box a = new Box(), b = new Box(), c = new Box(); int i = 0;
    do { c.next = i == 0 ? a : b; } while (i++ < (h & 1));
    c.next.v = 1;
    return b.v;
  }

  // leak
  static int nullElementSetAtASecretIndex(int h) {
    Box a = new Box(), b = new Box(); Box[] t = {a, a}; t[h & 1] = b; t[0].v = 1;
    return b.v;
  }

  // leak
  static int constructorCutShort(int h) { try { new Half(h); } catch (ArithmeticException e) {} return kept.v; }

  // leak
  static int superConstructorThrows(int h) { try { new Kid(h); } catch (IllegalStateException e) {} return parent.v; }

  // leak
  static int finallySwallows(int h) { int x = 0; for (int i = 0; i < 1; i++) { try { check(h); x = 1; } finally { continue; } } return x; }

  // leak
  static int finallySeesALocal(int h) { try { seen(h); } catch (Mine e) {} return counter; }
  static void seen(int h) { int x = 0; try { check(h); x = 1; } finally { counter = x; } }

  // leak
  static int finallyWritesThroughALocal(int h) { Box a = new Box(), b = new Box(); try { through(h, a, b); } catch (Mine e) {} return a.v; }
  static void through(int h, Box a, Box b) { Box c = a; try { check(h); c = b; } finally { c.v = 1; } }

  // leak
  static int resourceNeverOpened(int h) { try { check(h); try (Closer c = new Closer()) {} } catch (Mine e) {} return counter; }

  // leak
  static int retries(int h) { int n = 0; while (true) { try { check((h & 3) - n); return n; } catch (Mine e) { n++; } } }

  // leak
  static int chosenException(int h) {
    RuntimeException e = h > 0 ? new Mine() : new Yours();
    try { throw e; } catch (Mine m) { return 1; } catch (Yours y) { return 2; }
  }

  // leak
  static int eitherOfTwoExceptions(int h) {
    Mine a = new Mine(), b = new Mine();
    try { if (h > 0) throw a; throw b; } catch (Mine m) { m.code = 1; }
    return a.code;
  }

  // leak
  static int eitherOfTwoExceptionsFromACallee(int h) {
    Mine a = new Mine(), b = new Mine();
    try { either(h, a, b); } catch (Mine m) { m.code = 1; }
    return a.code;
  }
  static void either(int h, Mine a, Mine b) { if (h > 0) throw a; throw b; }

  // leak
  static int writesBeforeAnAgreedThrow(int h) { try { writeThenStop(h); } catch (Mine e) {} return counter; }
  static void writeThenStop(int h) { if (h > 0) { counter = 1; stop(); } else stop(); }

  // leak
  static int neverReturns(int h) { try { spin(h); } catch (Mine e) {} return counter; }
  static void spin(int h) { for (int i = 0; ; i++) { if (h > 0) counter = 1; if (i == 3) stop(); } }

  // safe from mod
  static int neverReturnsAndSparesAField(int h) { try { spin(h); } catch (Mine e) {} return limit; }

  // leak
  static int twoEndlessLoops(int h) { try { forked(h); } catch (Mine e) {} return counter; }
  static void forked(int h) { if (h > 0) while (true) { counter = 1; stop(); } else while (true) stop(); }

  // leak
  static int lockOnAChosenNull(int h) { Object o = h > 0 ? null : "l"; try { synchronized (o) { return 1; } } catch (NullPointerException e) { return 0; } }

  // leak
  static int handlerThrowsToAnOuterOne(int h) {
    int x = 0;
    try { try { check(h); } catch (Mine e) { throw new Yours(); } x = 1; } catch (Yours e) {}
    return x;
  }

  // leak
  static int throwInAnArmPassesTheNearJoin(int h) { try { past(h); } catch (Mine e) {} return counter; }
  static void past(int h) { for (int i = 0; i < 3; i++) { if (h > 0) { if (i == 2) stop(); } } counter = 1; }

  // leak
  static int builderOfAChosenString(int h) { return new StringBuilder().append(h > 0 ? "a" : "bb").append(1).toString().length(); }

  // safe from dynamic
  static int builderOfAgreedParts(int h) { return new StringBuilder().append("a").append(1).toString().length(); }

  // leak
  static int deepStackValue(int h) { return id(1) + (h > 0 ? 1 : 2) * (int) (3L + (h > 1 ? 1L : 1L)); }

  // leak
  static int switchFallsThrough(int h) { int x = 0; switch (h) { case 1: x = 1; case 2: x++; break; case 7: x = 2; break; default: x = 2; } return x; }

  // leak
  static int negativeZero(int h) { double d = h > 0 ? 0.0 : -0.0; return 1 / d > 0 ? 1 : 0; }

  // leak
  static int narrowedField(int h) { byte[] t = new byte[1]; int p = id(200), x; if (h > 0) { t[0] = (byte) p; x = t[0]; } else x = p; return x; }

  // leak
  static int otherArmReadsWhatItWrote(int h) { Box a = new Box(), b = a; int x = 0; if (h > 0) { b.set(1); x = a.v; } return x; }

  // leak
  static int otherArmReadsWhatAnInitialiserWrote(int h) { int x = 0; if (h > 0) { id(Writer.x); x = counter; } return x; }

  // leak
  static int namedFieldOverwrittenByAnInitialiser(int h) { if (h > 0) { counter = 1; Writer.x = 1; } else counter = 1; return counter; }

  // leak
  static int namedFieldThroughAChosenAlias(int h) {
    Box a = new Box(), b = new Box(), c = h > 2 ? a : b;
    if (h > 0) { a.v = 1; c.v = 2; } else a.v = 1;
    return a.v;
  }

  // safe from interval
  static int namedFieldBesideAQuietInitialiser(int h) { if (h > 0) { counter = 1; id(Table.n); } else counter = 1; return counter; }

  // leak
  static int namedFieldOverwrittenByACalleesInitialiser(int h) { if (h > 0) { counter = 1; Writer.touch(); } else counter = 1; return counter; }

  // leak
  static int publishedByTheCallBeforeAThrow(int h) { try { publish().v = one(h); } catch (Mine e) {} return shared.v; }
  static Box publish() { Box b = new Box(); shared = b; return b; }

  // safe from mod
  static int privateToTheCallBeforeAThrow(int h) { Box b = new Box(); try { make().v = one(h); } catch (Mine e) {} return b.v; }
  static Box make() { return new Box(); }

  // leak
  static int madeAndKeptBeforeAThrow(int h) { Box b = null; try { (b = make()).v = one(h); } catch (Mine e) {} return b.v; }

  // leak
  static int advancedByTheCallBeforeAThrow(int h) { Box b = publish(); try { advance().v = one(h); } catch (Mine e) {} return b.v; }
  static Box advance() { Box b = shared; shared = new Box(); return b; }

  // leak
  static int replacedBetweenTheReadAndAThrow(int h) { Box b = publish(); try { shared.v = advance().w + one(h); } catch (Mine e) {} return b.v; }

  // safe from mod
  static int steadyBetweenTheReadAndAThrow(int h) {
    Box b = new Box(); publish();
    try { shared.v = limit() + one(h); } catch (Mine e) {}
    return b.v;
  }

  // leak
  static int indexMovedBeforeAThrow(int h) { int[] t = new int[2]; try { t[counter] = step() + one(h); } catch (Mine e) {} return t[0]; }
  static int step() { return counter++; }

  // leak
  static int replacedBeforeAnArmThatThrows(int h) {
    Box b = publish();
    try { advance().v = h > 0 ? one(1) : 1; } catch (Mine e) {}
    return b.v;
  }

  // leak
  static int publishedByItsConstructorBeforeAThrow(int h) { try { new Half(1).v = 1 + one(h); } catch (Mine e) {} return kept.v; }

  // leak
  static int replacedByAConstructorBeforeAThrow(int h) { Box b = publish(); try { shared.v = new Replacer().v + one(h); } catch (Mine e) {} return b.v; }
  static class Replacer { int v; Replacer() { advance(); } }

  // leak
  static int indexMovedInPlaceBeforeAThrow(int h) { int[] t = new int[2]; int i = 0; try { t[i++] = one(h); } catch (Mine e) {} return t[0]; }

  // leak
  static int localMovedAfterAThrow(int h) { int[] t = new int[2]; int i = 0; try { t[i] = one(h); i++; } catch (Mine e) { i++; } return t[0]; }

  // leak
  static int handlerWritesThroughAnOldLocal(int h) {
    Box a = new Box(), b = new Box(), c = a;
    try { check(h); c = b; } catch (Mine e) { c.v = 1; }
    return a.v;
  }

  // leak
  static int handlerWritesThroughAReplacedField(int h) {
    Box b = publish();
    try { check(h); publish(); } catch (Mine e) { shared.v = 1; }
    return b.v;
  }

  // leak
  static int calleeWritesThroughWhatItReplaced(int h) { Box b = publish(); try { replaceThenWrite(h); } catch (Mine e) {} return b.v; }
  static void replaceThenWrite(int h) { Box b = advance(); check(h); b.v = 1; }

  // leak
  static int calleeWritesWhatItPublished(int h) { try { publishThenWrite(h); } catch (Mine e) {} return shared.v; }
  static void publishThenWrite(int h) { Box b = publish(); check(h); b.v = 1; }

  // leak
  static int calleeWritesWhatItAdded(int h) { java.util.List<Box> l = new java.util.ArrayList<>(); try { addThenWrite(h, l); } catch (Mine e) {} return l.get(0).v; }
  static void addThenWrite(int h, java.util.List<Box> l) { Box b = new Box(); l.add(b); check(h); b.v = 1; }

  // safe from mod
  static int privateToItsConstructorBeforeAThrow(int h) { Box b = new Box(); try { new Box().set(one(h)); } catch (Mine e) {} return b.v; }

  // safe from mod
  static int builderBeforeAThrow(int h) {
    StringBuilder old = new StringBuilder("a");
    try { new StringBuilder().append(limit()).append(one(h)).toString(); } catch (Mine e) {}
    return old.length();
  }

  // safe from mod
  static int getterBeforeAThrow(int h) { Box b = new Box(); publish(); try { current().set(one(h)); } catch (Mine e) {} return b.v; }
  static Box current() { return shared; }

  // safe from mod
  static int arrayInitialiserAroundAThrow(int h) {
    Object[] old = {"a"};
    try { Object[] t = {new Object[] {"b"}, one(h)}; } catch (Mine e) {}
    return old[0] == null ? 1 : 0;
  }

  // leak
  static int publishedByALibraryCallBeforeAThrow(int h) {
    java.util.Map<String, Box> m = new java.util.HashMap<>();
    try { m.computeIfAbsent("k", k -> new Box()).v = one(h); } catch (Mine e) {}
    return m.get("k").v;
  }

  // leak
  static int takenFromAQueueBeforeAThrow(int h) {
    Box b = new Box(); java.util.Deque<Box> q = new java.util.ArrayDeque<>(); q.add(b); q.add(new Box());
    try { q.poll().v = one(h); } catch (Mine e) {}
    return b.v;
  }

  // leak
  static int capturedByANewLambdaBeforeAThrow(int h) { Box b = new Box(); try { runAfter(() -> b.v = 1, h); } catch (Mine e) {} return b.v; }
  static void runAfter(Runnable r, int h) { check(h); r.run(); }

  // leak
  static int heldByANewArrayBeforeAThrow(int h) { Box b = new Box(); try { writeFirst(new Box[] {b}, h); } catch (Mine e) {} return b.v; }
  static void writeFirst(Box[] t, int h) { check(h); t[0].v = 1; }

  // leak
  static int heldByANewObjectBeforeAThrow(int h) { Box b = new Box(); try { new Holder(b).write(h); } catch (Mine e) {} return b.v; }
  static class Holder { final Box box; Holder(Box b) { box = b; } void write(int h) { check(h); box.v = 1; } }

  // leak
  static int guardOnANewObjectsField(int h) { try { new Flag(true).write(h); } catch (Mine e) {} return counter; }
  static class Flag { boolean on; Flag(boolean b) { on = b; } void write(int h) { check(h); if (on) counter = 1; } }

  // leak
  static int guardReadBeforeACall(int h) {
    int x = 0; counter = h;
    if (counter > reset()) x = 1;
    return x;
  }
  static int reset() { counter = 0; return 0; }

  // leak
  static int cancellingAcrossACall(int h) { counter = h; return counter - (reset() * 0 + counter); }

  // leak
  static int cancellingCalls(int h) { counter = h; return take() - take(); }
  static int take() { int x = counter; counter = 0; return x; }

  // leak
  static int dispatchPublishesItsResult(int h) {
    Box a = new Box(); shared = a; Source s = h > 0 ? Corners::current : Corners::make;
    s.get().v = 1;
    return a.v;
  }
  interface Source { Box get(); }

  // leak
  static int staticWrittenThroughASubclass(int h) { Writer.touch(); if (h > 0) Child.x = 1; return Writer.x; }

  // leak
  static int secretLengthThenLoop(int h) { int[] t = new int[h & 3]; int n = 0; for (int v : t) n++; return n; }

  // safe from mod
  static int outputAfterAGuardedLoop(int h) { int n = 0; for (int i = 0; i < 40; i++) { try { check(h - i); } catch (Mine e) { limit++; } n++; } return n; }
}
