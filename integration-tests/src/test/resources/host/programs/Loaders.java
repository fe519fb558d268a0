import java.lang.ref.WeakReference;
import java.net.*;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.IntUnaryOperator;

/** Loads {@code Plugin} from the first argument, with the API from the second, in several ways. */
public class Loaders {
  /** A loader of the application's own, which notes what it is asked for. */
  static class ChildFirst extends URLClassLoader {
    static {
      registerAsParallelCapable();
    }

    final Set<String> asked = ConcurrentHashMap.newKeySet();

    ChildFirst() {
      super(urls, Loaders.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      synchronized (getClassLoadingLock(name)) {
        asked.add(name);
        Class<?> known = findLoadedClass(name);
        if (known != null) {
          return known;
        }
        return findResource(name.replace('.', '/') + ".class") != null
            ? findClass(name)
            : super.loadClass(name, resolve);
      }
    }
  }

  static URL[] urls;

  static IntUnaryOperator plugin(ClassLoader loader) throws Exception {
    return (IntUnaryOperator) loader.loadClass("Plugin").getConstructor().newInstance();
  }

  static WeakReference<ClassLoader> use(String name, URLClassLoader loader) throws Throwable {
    try (loader) {
      IntUnaryOperator plugin = plugin(loader);
      Verdict.of(name + " safe", () -> plugin.applyAsInt(0));
      Verdict.of(name + " leak", () -> plugin.applyAsInt(1));
      return new WeakReference<>(loader);
    }
  }

  static boolean isCollected(WeakReference<ClassLoader> loader) {
    for (int i = 0; i < 5 && !loader.refersTo(null); i++) {
      System.gc();
    }
    return loader.refersTo(null);
  }

  public static void main(String[] arguments) throws Throwable {
    urls = new URL[] {Path.of(arguments[0]).toUri().toURL(), Path.of(arguments[1]).toUri().toURL()};
    switch (arguments[2]) {
      case "isolated" ->
          System.out.println("collected " + isCollected(use("isolated", new URLClassLoader(urls, null))));
      case "child-first" ->
          System.out.println("collected " + isCollected(use("child-first", new ChildFirst())));
      case "asked" -> {
        ChildFirst loader = new ChildFirst();
        plugin(loader).applyAsInt(0);
        loader.asked.removeIf(name -> !name.startsWith("Plugin"));
        System.out.println(new TreeSet<>(loader.asked));
      }
      default -> {
        List<Callable<Integer>> tasks = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
          ClassLoader shared = i % 2 == 0 ? new ChildFirst() : new URLClassLoader(urls, null);
          tasks.addAll(Collections.nCopies(4, () -> plugin(shared).applyAsInt(2)));
        }
        ExecutorService pool = Executors.newFixedThreadPool(8);
        List<Future<Integer>> results = pool.invokeAll(tasks);
        pool.shutdown();
        int done = 0;
        for (Future<Integer> result : results) {
          done += result.get();
        }
        System.out.println("done " + io.ifmon.Flow.declassify(done));
      }
    }
  }
}
