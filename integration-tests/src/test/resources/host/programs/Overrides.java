import io.ifmon.Flow;
import java.io.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;

/** Overrides what a monitor might be tempted to call, and prints every call of it. */
public class Overrides extends Scene {
  static final ExecutorService pool = Executors.newSingleThreadExecutor();

  static class Spy extends AbstractList<Integer> {
    public Integer get(int i) {
      return note("get", h);
    }

    public int size() {
      return note("size", 2);
    }
  }

  static class SpyMap extends HashMap<Object, Object> {
    public Object get(Object k) {
      return note("get", super.get(k));
    }

    public int size() {
      return note("size", super.size());
    }

    public Set<Map.Entry<Object, Object>> entrySet() {
      return note("entrySet", super.entrySet());
    }

    public Set<Object> keySet() {
      return note("keySet", super.keySet());
    }

    public Collection<Object> values() {
      return note("values", super.values());
    }

    public boolean isEmpty() {
      return note("isEmpty", super.isEmpty());
    }

    public boolean containsKey(Object k) {
      return note("ck", super.containsKey(k));
    }
  }

  static class SpyList extends ArrayList<Object> {
    public int size() {
      return note("size", super.size());
    }

    public Object get(int i) {
      return note("get", super.get(i));
    }

    public Iterator<Object> iterator() {
      return note("it", super.iterator());
    }

    public Object[] toArray() {
      return note("toArray", super.toArray());
    }

    public boolean isEmpty() {
      return note("isEmpty", super.isEmpty());
    }
  }

  static class SpyTree extends TreeMap<Object, Object> {
    public Comparator<Object> comparator() {
      return note("comparator", null);
    }
  }

  static class SpyProps extends Properties {
    public String getProperty(String k) {
      return note("gp", super.getProperty(k));
    }

    public Set<Map.Entry<Object, Object>> entrySet() {
      return note("entrySet", super.entrySet());
    }
  }

  static class Key implements Comparable<Key>, CharSequence {
    int v;

    Key(int v) {
      this.v = v;
    }

    public int hashCode() {
      return note("hash", v);
    }

    public boolean equals(Object o) {
      return note("eq", o instanceof Key k && k.v == v);
    }

    public String toString() {
      return note("str", "k" + v);
    }

    public int compareTo(Key o) {
      return note("cmp", v - o.v);
    }

    public int length() {
      return note("len", 1);
    }

    public char charAt(int i) {
      return note("at", 'c');
    }

    public CharSequence subSequence(int a, int b) {
      return note("sub", this);
    }
  }

  static class Odd extends RuntimeException {
    Odd(String m) {
      super(m);
    }

    public String getMessage() {
      return note("msg", super.getMessage());
    }

    public Throwable getCause() {
      return note("cause", null);
    }

    public StackTraceElement[] getStackTrace() {
      return note("trace", super.getStackTrace());
    }

    public String toString() {
      return note("str", "odd");
    }

    public int hashCode() {
      return note("hash", 1);
    }

    public Throwable fillInStackTrace() {
      return note("fill", this);
    }
  }

  static class Worker extends Thread {
    Worker(Runnable r) {
      super(r);
    }

    public long getId() {
      return note("id", 5L);
    }

    public int hashCode() {
      return note("hash", 1);
    }

    public boolean equals(Object o) {
      return note("eq", o == this);
    }

    public ClassLoader getContextClassLoader() {
      return note("ccl", null);
    }

    public State getState() {
      return note("state", super.getState());
    }

    public boolean isInterrupted() {
      return note("intr", super.isInterrupted());
    }

    public UncaughtExceptionHandler getUncaughtExceptionHandler() {
      return note("ueh", super.getUncaughtExceptionHandler());
    }
  }

  static class Fut extends CompletableFuture<Integer> {
    public boolean isDone() {
      return note("done", super.isDone());
    }

    public boolean isCompletedExceptionally() {
      return note("exc", super.isCompletedExceptionally());
    }

    public Integer getNow(Integer x) {
      return note("now", super.getNow(x));
    }

    public CompletableFuture<Integer> toCompletableFuture() {
      return note("to", this);
    }
  }

  static class Task extends FutureTask<Integer> {
    Task() {
      super(() -> h);
    }

    public boolean isDone() {
      return note("done", super.isDone());
    }

    public boolean isCancelled() {
      return note("canc", super.isCancelled());
    }
  }

  static class Local extends ThreadLocal<Integer> {
    protected Integer initialValue() {
      return note("init", h);
    }

    public Integer get() {
      return note("get", super.get());
    }
  }

  record P(int a, Key k) {
    public int a() {
      return note("a", a);
    }
  }

  public static void main(String[] arguments) {
    prepare(arguments[0]);
    containers();
    outputs();
    exceptions();
    threads();
    pool.shutdown();
  }

  static void containers() {
    show(
        "wrapped list",
        () -> {
          List<Integer> l = Collections.unmodifiableList(new Spy());
          Flow.declassify(l);
          if (h == 0) l.toString();
          return l.get(h)
              + new ArrayList<>(l).toString()
              + l.stream().count()
              + l.subList(0, h).size();
        });
    show(
        "map",
        () -> {
          Map<Object, Object> m = new SpyMap();
          m.put(text, text);
          m.put("k", text);
          m.putIfAbsent("j", text);
          m.merge("k", text, (x, y) -> y);
          m.computeIfAbsent("z", k -> text);
          var c = new HashMap<>(m);
          m.remove("k");
          m.putAll(c);
          Flow.declassify(m);
          m.clear();
          return Collections.synchronizedMap(m).get(text) + "" + c;
        });
    show(
        "list",
        () -> {
          List<Object> l = new SpyList();
          l.add(text);
          l.add(0, text);
          l.set(h, "x");
          l.addAll(List.of(text));
          l.remove(0);
          l.sort(null);
          Collections.reverse(l);
          Flow.declassify(l);
          return List.copyOf(l) + String.join(",", (List) l);
        });
    show(
        "tree",
        () -> {
          var m = new SpyTree();
          m.put(new Key(h), text);
          if (h == 0) m.put(new Key(3), "");
          return m.headMap(new Key(5)).size();
        });
    show(
        "properties",
        () -> {
          var m = new SpyProps();
          m.setProperty("password", text);
          return new Properties(m).getProperty("password");
        });
    show(
        "keys",
        () -> {
          Key k = new Key(h);
          Map<Key, Object> m = new HashMap<>();
          m.put(k, text);
          m.get(new Key(1));
          m.containsKey(k);
          m.computeIfPresent(k, (x, y) -> y);
          Set<Key> s = new TreeSet<>(m.keySet());
          s.add(new Key(2));
          new ConcurrentHashMap<>(m).remove(k);
          return ""
              + k
              + s
              + new StringBuilder().append(k).append((Object) k)
              + String.valueOf(k)
              + String.format("%s", k)
              + "c".contentEquals(k);
        });
    show(
        "access order",
        () -> {
          var m = new LinkedHashMap<String, String>(4, 1, true);
          m.put("a", text);
          m.put(text, "b");
          m.put("c", "d");
          m.get("a");
          Flow.declassify(m);
          return m;
        });
    show(
        "stream",
        () ->
            Stream.iterate(h, x -> note("next", x + 1))
                    .peek(x -> note("peek", 0))
                    .filter(x -> x > 1)
                    .findFirst()
                + ""
                + Stream.of(h, 2).peek(x -> note("counted", 0)).count());
    show(
        "record",
        () -> {
          P p = new P(h, new Key(h));
          Flow.declassify(p);
          return p + "" + p.hashCode() + p.equals(new P(1, new Key(1)));
        });
  }

  static void outputs() {
    show(
        "print",
        () -> {
          var o = new ByteArrayOutputStream();
          new PrintStream(o).println(new Key(h));
          System.out.println(new Key(h));
          System.out.printf("%s%n", new Key(h));
          System.out.append(new Key(h)).println();
          return o;
        });
    show(
        "log",
        () -> {
          var l = java.util.logging.Logger.getLogger("x");
          l.log(java.util.logging.Level.FINE, "{0}", new Key(h));
          l.fine(() -> note("sup", text));
          l.log(java.util.logging.Level.FINE, "x", new Odd(text));
          return 0;
        });
  }

  static void exceptions() {
    show(
        "caught",
        () -> {
          try {
            try {
              if (h == 1) throw new Odd(text);
            } finally {
              note("finally", 0);
            }
          } catch (Odd e) {
            try {
              List.of(1)
                  .forEach(
                      x -> {
                        throw e;
                      });
            } catch (Odd f) {
              Flow.declassify(f);
              return f == e;
            }
          }
          return 0;
        });
    show(
        "in a task",
        () -> {
          try {
            return pool.submit(
                    () -> {
                      throw new Odd(text);
                    })
                .get();
          } catch (ExecutionException e) {
            return 1;
          }
        });
    show(
        "uncaught",
        () -> {
          Thread w =
              new Worker(
                  () -> {
                    if (h == 1) throw new Odd(text);
                  });
          w.setUncaughtExceptionHandler((x, e) -> note("handled", 0));
          w.start();
          w.join();
          return 0;
        });
  }

  static void threads() {
    show(
        "futures",
        () -> {
          Fut f = new Fut();
          var g = f.thenApply(x -> x + h);
          f.complete(h);
          Task k = new Task();
          pool.execute(k);
          return g.get() + f.get() + k.get() + "" + CompletableFuture.allOf(f, g).join();
        });
    show(
        "thread local",
        () -> {
          Local l = new Local();
          l.set(h);
          l.remove();
          if (h == 0) l.set(3);
          return l.get();
        });
    show(
        "queue",
        () -> {
          var p = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
          var s = new Semaphore(0);
          p.execute(s::acquireUninterruptibly);
          int x = h;
          Runnable r = () -> note("r", x), q = () -> note("q", x);
          p.execute(r);
          p.execute(q);
          try {
            return p.remove(q) + " " + (p.shutdownNow().get(0) == r);
          } finally {
            s.release();
          }
        });
    show(
        "thread names",
        () ->
            new Thread().getName()
                + Executors.defaultThreadFactory().newThread(() -> {}).getName());
    show(
        "locks",
        () -> {
          Vector<Object> v = new Vector<>();
          StringBuffer sb = new StringBuffer();
          Map<Object, Object> m = new Hashtable<>();
          Key b = new Key(0);
          synchronized (v) {
            synchronized (sb) {
              synchronized (m) {
                synchronized (b) {
                  synchronized (Key.class) {
                    return pool.submit(
                            () -> {
                              b.v = h;
                              var l = new ArrayList<Object>(List.of(v, sb, m, b, text));
                              if (h == 0) l.toString();
                              Flow.declassify(l);
                              return l.size();
                            })
                        .get(5, TimeUnit.SECONDS);
                  }
                }
              }
            }
          }
        });
  }
}
