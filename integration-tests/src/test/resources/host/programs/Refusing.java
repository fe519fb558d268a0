import io.ifmon.Flow;
import java.net.*;
import java.nio.file.Path;
import java.util.*;

/** Runs code whose loader throws for a class that the run never needs, as a stopped container's does. */
public class Refusing {
  /** Excluded from tracking, as a container's loader is. */
  public static class Container extends URLClassLoader {
    Container(URL classes) {
      super(new URL[] {classes}, null);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (name.endsWith("Refused")) {
        throw new IllegalStateException("stopped");
      }
      return super.findClass(name);
    }
  }

  public static class Refused implements Cloneable {
    static void write() {
      Guest.written = 1;
    }
  }

  /** Excluded too, so that the monitor looks at its fields. */
  public static class Bag extends ArrayList<Integer> {
    Refused unused;
    int mask = 1;
  }

  public static class Guest implements Runnable {
    static int written;

    static void join(int h) {
      if (h == 0) {
        Refused.write();
      }
    }

    static int library(int h) {
      Bag bag = new Bag();
      bag.add(h);
      return bag.get(0);
    }

    static int field(int h) {
      Bag bag = new Bag();
      bag.mask = h;
      return bag.mask;
    }

    static int index(int h) {
      return new int[] {5, 6}[h & new Bag().mask];
    }

    static Refused none() {
      return null;
    }

    static int store(int h) {
      Cloneable[] cells = h == 0 ? new Cloneable[1] : new Cloneable[2];
      cells[0] = none();
      return h;
    }

    @Override
    public void run() {
      try {
        Verdict.of("join safe", () -> join(Flow.secret(1)));
        Verdict.of("join leak", () -> Flow.assertAgree(written));
        Verdict.of("library safe", () -> library(Flow.secret(1)));
        Verdict.of("library leak", () -> Flow.assertAgree(library(Flow.secret(1))));
        Verdict.of("field safe", () -> field(Flow.secret(1)));
        Verdict.of("field leak", () -> Flow.assertAgree(field(Flow.secret(1))));
        Verdict.of("index safe", () -> index(Flow.secret(1)));
        Verdict.of("index leak", () -> Flow.assertAgree(index(Flow.secret(1))));
        Verdict.of("store safe", () -> store(Flow.secret(1)));
        Verdict.of("store leak", () -> Flow.assertAgree(store(Flow.secret(1))));
      } catch (Throwable unexpected) {
        throw new AssertionError(unexpected);
      }
    }
  }

  public static void main(String[] arguments) throws Exception {
    ClassLoader loader = new Container(Path.of(arguments[0]).toUri().toURL());
    ((Runnable) loader.loadClass("Refusing$Guest").getConstructor().newInstance()).run();
  }
}
