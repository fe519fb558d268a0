import io.ifmon.Flow;
import java.lang.ref.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.IntSupplier;
import java.util.stream.*;

/** Drops objects that the monitor has seen, and prints whether they are collected. */
public class Lifetimes extends Scene {
  static final ExecutorService pool = Executors.newSingleThreadExecutor();
  static Box keep;

  static boolean gone(Reference<?> r) {
    for (int i = 0; i < 3 && !r.refersTo(null); i++) System.gc();
    return r.refersTo(null);
  }

  interface Use {
    void accept(Box box) throws Exception;
  }

  static boolean freed(Use use) throws Exception {
    Box b = new Box();
    var r = new WeakReference<>(b);
    use.accept(b);
    b = null;
    return gone(r);
  }

  public static void main(String[] arguments) {
    prepare(arguments[0]);
    byCallees();
    byLibraries();
    byTheRunningMethod();
    pool.shutdown();
  }

  static void byCallees() {
    show("call", () -> freed(b -> b.self().id(b)));
    show(
        "untaken arm",
        () ->
            freed(
                b -> {
                  if (h == 0) b.v = 2;
                }));
    show(
        "taken arm",
        () ->
            freed(
                b -> {
                  if (h == 1) b.v = 2;
                }));
    show(
        "chosen",
        () ->
            freed(
                b -> {
                  Box c = h == 1 ? b : new Box();
                  c.self().v++;
                }));
    show(
        "lambda",
        () ->
            freed(
                b -> {
                  int x = h;
                  IntSupplier s = () -> b.v + x;
                  s.getAsInt();
                }));
    show(
        "reflection",
        () ->
            freed(
                b -> {
                  Box.class.getDeclaredMethod("id", Object.class).invoke(b, text);
                }));
    show(
        "formula",
        () ->
            freed(
                b -> {
                  b.v = h;
                  Flow.assumeAgree(b.v % 2);
                  Flow.assertAgree(b.v % 2);
                }));
    show(
        "exception",
        () ->
            freed(
                b -> {
                  try {
                    if (h == 1) {
                      throw new RuntimeException(text) {
                        Object held = b;
                      };
                    }
                  } catch (RuntimeException expected) {
                    note("caught", 0);
                  }
                }));
  }

  static void byLibraries() {
    List<Object> kept = new ArrayList<>();
    Map<Object, Object> keptMap = new HashMap<>();
    Map<Object, Object> weak = new WeakHashMap<>();
    ThreadLocal<Object> tl = new ThreadLocal<>();
    show(
        "list",
        () ->
            freed(
                b -> {
                  List<Object> l = new ArrayList<>();
                  l.add(b);
                  l.add(text);
                  l.forEach(x -> {});
                }));
    show(
        "removed element",
        () ->
            freed(
                b -> {
                  b.v = h;
                  kept.add(h == 1 ? b : null);
                  kept.remove(0);
                }));
    show(
        "removed value",
        () ->
            freed(
                b -> {
                  keptMap.put("k", Flow.secret(b));
                  keptMap.remove("k");
                }));
    show("weak key", () -> freed(b -> weak.put(b, text)));
    show(
        "stream",
        () ->
            freed(
                b ->
                    Stream.of(b, text)
                        .map(x -> x)
                        .filter(x -> h > 0)
                        .collect(Collectors.toList())));
    show(
        "future",
        () -> freed(b -> CompletableFuture.completedFuture(b).thenApply(x -> x.v + h).join()));
    show(
        "pool",
        () ->
            freed(
                b -> {
                  pool.submit(
                          () -> {
                            b.v = h;
                            return b;
                          })
                      .get();
                  pool.submit(() -> {}).get();
                }));
    show(
        "thread",
        () ->
            freed(
                b -> {
                  Thread t = new Thread(() -> b.v = h);
                  t.start();
                  t.join();
                }));
    show(
        "thread local",
        () ->
            freed(
                b -> {
                  b.v = h;
                  tl.set(b);
                  tl.get();
                  tl.remove();
                }));
  }

  static void byTheRunningMethod() {
    show(
        "array",
        () -> {
          int[] x = new int[9];
          var r = new WeakReference<>(x);
          x[1] = h;
          x[h]++;
          x = null;
          return gone(r);
        });
    show(
        "operand",
        () -> {
          Box x = new Box();
          var r = new WeakReference<>(x);
          if (h == 1) x.v = 1;
          x.id(x);
          Objects.hash(x, text);
          x = null;
          return gone(r);
        });
    show(
        "receiver",
        () -> {
          var x = new StringBuilder();
          var r = new WeakReference<>(x);
          x.append(text).append(h);
          x = null;
          return gone(r);
        });
    show(
        "static field",
        () -> {
          keep = new Box();
          var r = new WeakReference<>(keep);
          if (h == 0) keep.v = 1;
          if (h == 1) {
            keep = null;
            return gone(r);
          }
          return 0;
        });
    show(
        "stored",
        () -> {
          Box box = new Box();
          box.o = new Box();
          var r = new WeakReference<>(box.o);
          box.o = null;
          return gone(r);
        });
    show(
        "result",
        () -> {
          var r = new WeakReference<>(new Box().id(new Box()));
          return gone(r);
        });
  }
}
