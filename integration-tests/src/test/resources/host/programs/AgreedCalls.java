import static io.ifmon.Flow.*;

import java.io.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;

/** Library calls that look as if they had no label to move, each but for one thing. */
public class AgreedCalls {
  static class Box { int v; }
  record Pair(int v) {}

  static int h() { return secret(7); }
  static int h(boolean leak) { int h = h(); return leak ? h : 7; }
  static String text(boolean leak) { return "p" + h(leak); }
  static String key(boolean leak) { h(); return leak ? "password" : "host"; }
  static Box box(boolean leak) { Box box = new Box(); box.v = h(leak); return box; }
  static List<String> list(boolean leak) { return new ArrayList<>(List.of(text(leak))); }
  static Shelf shelf(int v) { Shelf shelf = new Shelf(); shelf.add(v); return shelf; }

  // What the model says.

  public static void resultIsASource(boolean leak) { h(); assertAgree(leak ? Shelf.pin() : Shelf.seven()); }

  public static void operandsAreLinked(boolean leak) {
    int value = h(leak);
    Shelf shelf = new Shelf(), same = Shelf.wrap(shelf);
    same.add(value);
    assertAgree(shelf.get());
  }

  public static void methodIsUnmodelled(boolean leak) {
    int value = h(leak);
    Shelf shelf = new Shelf(), same = Shelf.unknown(shelf);
    same.add(value);
    assertAgree(shelf.get());
  }

  public static void taskIsWaitedFor(boolean leak) {
    int value = h(leak);
    assertAgree(Shelf.await(() -> value));
  }

  public static void componentsAreRead(boolean leak) { assertAgree(new Pair(h(leak)).hashCode()); }

  public static void callbackRunsOnAnotherThread(boolean leak) {
    int value = h(leak);
    assertAgree(Shelf.fork(() -> value));
  }

  public static void noTrackedMethodTakesAForwardedCall(boolean leak) { assertAgree(Shelf.forward(box(leak))); }

  public static void resultIsASink(boolean leak) { String text = text(leak); Shelf.open().print(text); }

  public static void stateIsGlobal(boolean leak) { Shelf.publish(h(leak)); assertAgree(Shelf.published()); }

  public static void specialReadsAKey(boolean leak) {
    assertAgree(new AbstractMap.SimpleEntry<>(key(leak), "value").getValue());
  }

  public static void resultIsAView(boolean leak) {
    int value = h(leak);
    Shelf shelf = new Shelf(), view = shelf.view();
    shelf.add(value);
    assertAgree(view.get());
  }

  public static void valuesArePartedFromTheirKeys(boolean leak) {
    ConcurrentHashMap<String, String> map = new ConcurrentHashMap<>(Map.of(key(leak), "value"));
    assertAgree(map.elements().nextElement());
  }

  // What it is given.

  public static void contextIsSecret(boolean leak) { if (h(leak) > 0) Shelf.log("public"); }

  public static void argumentIsSecret(boolean leak) { assertAgree(shelf(h(leak)).get()); }

  public static void keyIsSecret(boolean leak) { assertAgree(Shelf.setting(key(leak))); }

  public static void maskIsPutUnderASecretKey(boolean leak) {
    String key = key(true), value = new String(leak ? "value" : "***");
    assertAgree(Collections.singletonMap(key, value).get(key));
  }

  public static void structureIsSecret(boolean leak) { assertAgree(shelf(h(leak)).size()); }

  public static void structureIsBehindTwoViews(boolean leak) {
    List<String> list = new ArrayList<>();
    Collection<String> view = Collections.unmodifiableCollection(Collections.synchronizedList(list));
    if (h(leak) > 0) list.add("");
    assertAgree(Shelf.count(view));
  }

  public static void secretIsDeepInside(boolean leak) { assertAgree(Shelf.show(List.of(List.of(list(leak))))); }

  public static void fieldIsRead(boolean leak) { assertAgree(Shelf.peek(box(leak))); }

  public static void secretKeyIsInside(boolean leak) { assertAgree(Shelf.show(Map.of(key(leak), "value"))); }

  public static void functionIsLibraryCode(boolean leak) {
    Map<String, String> map = new HashMap<>(Map.of(key(leak), "value"));
    assertAgree(Shelf.apply(map, Shelf.printer()));
  }

  // Operands that it does not read, but uses.

  public static void containerIsIgnored(boolean leak) { assertAgree(Shelf.first(list(leak))); }

  public static void ignoredOperandIsCopied(boolean leak) { assertAgree(Shelf.copy(list(leak)).get(0)); }

  public static void ignoredOperandIsReset(boolean leak) {
    int[] cell = {h()};
    if (!leak) Shelf.empty(cell);
    assertAgree(cell[0]);
  }

  public static void writeEndsAFormula(boolean leak) {
    int value = h();
    Shelf shelf = new Shelf();
    assumeAgree(value % shelf.size());
    if (leak) Shelf.grow(shelf);
    assertAgree(value % shelf.size());
  }

  public static void moveEndsAFormula(boolean leak) {
    int value = h();
    Shelf shelf = new Shelf();
    assumeAgree(value % shelf.size());
    if (leak) Shelf.advance(shelf);
    assertAgree(value % shelf.size());
  }

  // What happens meanwhile.

  public static void callbackReturnsASecret(boolean leak) { h(); assertAgree(Shelf.call(() -> h(leak))); }

  public static void callbackReturnsWhatHoldsASecret(boolean leak) { h(); assertAgree(Shelf.describe(() -> list(leak))); }

  public static void resultIsRelayed(boolean leak) { h(); assertAgree(Shelf.relay(() -> text(leak))); }

  public static void comparatorReadsASecret(boolean leak) {
    int sign = h(leak);
    List<Integer> list = Arrays.asList(1, 2);
    list.sort((a, b) -> sign * (a - b));
    assertAgree(list.get(0));
  }

  public static void formatCallsBack(boolean leak) {
    h();
    assertAgree(String.format("%s", new Object() { @Override public String toString() { return text(leak); } }));
  }

  public static void callbackIsGivenASecretValue(boolean leak) {
    new HashMap<>(Map.of(key(leak), "value")).forEach((key, value) -> assertAgree(value));
  }

  public static void callbackYieldsASecret(boolean leak) {
    h();
    Map<String, String> map = new HashMap<>();
    map.computeIfAbsent("a", key -> text(leak));
    assertAgree(map.get("a"));
  }

  public static void callbackMayThrowAndIsCaught(boolean leak) {
    h();
    assertAgree(Shelf.succeeds(() -> { if (h(leak) < 0) throw new IllegalStateException(); }));
  }

  public static void callbackThrows(boolean leak) {
    h();
    Shelf shelf = new Shelf();
    try { shelf.addAfter(() -> { if (h(leak) > 0) throw new IllegalStateException(); }); } catch (IllegalStateException expected) {}
    assertAgree(shelf.get());
  }

  public static void calleeQuotesWhatItIgnores(boolean leak) {
    List<String> list = list(leak);
    try { Shelf.refuse(list); } catch (IllegalArgumentException e) { assertAgree(e.getMessage()); }
  }

  public static void sinkSwallowsAFault(boolean leak) {
    h();
    Shelf.log(new Object() { @Override public String toString() { return text(leak); } });
  }

  public static void anotherThreadLabelsTheOperand(boolean leak) throws Exception {
    int value = h(leak);
    BlockingQueue<String> queue = new LinkedBlockingQueue<>();
    assertAgree(Shelf.firstAfter(queue, new Thread(() -> queue.add("p" + value))));
  }

  // What it returns.

  public static void resultIsAnEntry(boolean leak) {
    String text = text(leak);
    Map<String, String> map = new HashMap<>(Map.of("a", "b"));
    Map.Entry<String, String> entry = Shelf.firstEntry(map);
    map.put("a", text);
    assertAgree(entry.getValue());
  }

  /** Makes every crate that exists secret. */
  static Crate havocked() {
    Crate old = new Crate();
    (h() > 0 ? new Crate() : old).add(1);
    return old;
  }

  public static void resultIsConstructed(boolean leak) { Crate old = havocked(); assertAgree((leak ? old : new Crate()).get()); }

  public static void resultIsFresh(boolean leak) { Crate old = havocked(); assertAgree((leak ? old : Crate.make()).get()); }

  public static void resultIsANewPart(boolean leak) { Crate old = havocked(); assertAgree((leak ? old : Crate.holding("")).get()); }

  public static void resultIsItsOwnOperand(boolean leak) {
    Crate unseen = Crate.unseen();
    havocked();
    assertAgree(Crate.orNew(leak ? unseen : null).get());
  }
}

/** A library, with a method for each word of a model. */
class Shelf {
  private static int global;
  private int[] cell = new int[1];

  void add(int v) { cell[0] += v; }
  void addAfter(Runnable first) { first.run(); add(1); }
  int get() { return cell[0]; }
  int size() { return cell[0] + 2; }
  Shelf view() { return wrap(this); }

  static int pin() { return 7; }
  static int seven() { return 7; }
  static Shelf wrap(Shelf shelf) { Shelf same = new Shelf(); same.cell = shelf.cell; return same; }
  static Shelf unknown(Shelf shelf) { return wrap(shelf); }
  static int await(IntSupplier task) { return fork(task); }
  static int fork(IntSupplier task) { return CompletableFuture.supplyAsync(task::getAsInt, run -> new Thread(run).start()).join(); }
  static int forward(AgreedCalls.Box box) { return box.v; }
  static int peek(AgreedCalls.Box box) { return box.v; }
  static PrintWriter open() { return new PrintWriter(new StringWriter()); }
  static void publish(int v) { global = v; }
  static int published() { return global; }
  static void log(Object message) { try { message.toString(); } catch (RuntimeException swallowed) {} }
  static String setting(String key) { return "value"; }
  static int count(Collection<?> all) { return all.size(); }
  static String show(Object all) { return all.toString(); }
  static Function<Object, String> printer() { return Object::toString; }
  static String apply(Object all, Function<Object, String> function) { return function.apply(all); }
  static String first(List<String> all) { return all.get(0); }
  static List<String> copy(List<String> all) { return new ArrayList<>(all); }
  static void empty(int[] cell) { cell[0] = 0; }
  static void grow(Shelf shelf) { shelf.add(1); }
  static void advance(Shelf shelf) { shelf.add(1); }
  static int call(IntSupplier callback) { return callback.getAsInt(); }
  static String describe(Supplier<?> callback) { return callback.get().toString(); }
  static String relay(Supplier<String> callback) { return callback.get(); }
  static boolean succeeds(Runnable task) { try { task.run(); return true; } catch (IllegalStateException e) { return false; } }
  static void refuse(Object what) { throw new IllegalArgumentException(what.toString()); }
  static String firstAfter(Queue<String> queue, Thread other) throws InterruptedException { other.start(); other.join(); return queue.peek(); }
  static Map.Entry<String, String> firstEntry(Map<String, String> map) { return map.entrySet().iterator().next(); }
}

class Crate {
  private int v;

  void add(int more) { v += more; }
  int get() { return v; }

  static Crate make() { return new Crate(); }
  static Crate unseen() { return new Crate(); }
  static Crate holding(String content) { return new Crate(); }
  static Crate orNew(Crate crate) { return crate != null ? crate : new Crate(); }
}
