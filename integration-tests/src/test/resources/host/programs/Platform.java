import io.ifmon.Flow;
import java.io.*;
import java.lang.invoke.*;
import java.lang.reflect.*;
import java.net.URL;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.function.*;
import java.util.logging.LogManager;

/** Prints what it finds of the JDK's global state, its threads and its own classes. */
public class Platform extends Scene {
  public static class Manager extends LogManager {}

  public static class Bean implements Cloneable, Serializable {
    public int v = h;
    public volatile long wide;
    transient String name = text;

    public int getV() {
      return v;
    }

    Bean copy() throws Exception {
      return (Bean) clone();
    }
  }

  interface Greeter {
    int MARK = note("Greeter", 1);

    default IntSupplier greet(int x) {
      List.of(text).forEach(String::length);
      return () -> x;
    }

    int size();
  }

  record Pair(int a, String b) implements Serializable {}

  enum Colour {
    RED {
      int shade = h;
    }
  }

  @interface Tag {
    Supplier<String> NAME = "tag"::trim;
  }

  public static class Hidden implements IntSupplier {
    int v = 3;

    public int getAsInt() {
      return v;
    }
  }

  /** A fault, if there are secrets, makes the agent start its logger and write its report. */
  static void fault() {
    Flow.assertAgree(h);
  }

  public static void main(String[] arguments) {
    prepare(arguments[0]);
    threads();
    globals();
    classes();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () ->
                    show(
                        "shutdown",
                        () -> {
                          Flow.assertAgree(text);
                          return h;
                        })));
  }

  static void threads() {
    show(
        "interrupt",
        () -> {
          Thread.currentThread().interrupt();
          fault();
          return Thread.interrupted();
        });
    show("group", Thread::activeCount);
    show("next name", () -> new Thread().getName());
    show("handler", Thread::getDefaultUncaughtExceptionHandler);
    show(
        "inherited",
        () -> {
          var local =
              new InheritableThreadLocal<String>() {
                protected String childValue(String parent) {
                  return note("child", parent);
                }
              };
          local.set(text);
          Flow.assertAgree(local.get());
          local.remove();
          return 0;
        });
  }

  /** Each of these can be set only before its first use. */
  static void globals() {
    show("properties", () -> new TreeSet<>(System.getProperties().stringPropertyNames()));
    show(
        "log manager",
        () -> {
          System.setProperty("java.util.logging.manager", Manager.class.getName());
          return LogManager.getLogManager().getClass();
        });
    show(
        "time zone",
        () -> {
          System.setProperty("user.timezone", "Asia/Tokyo");
          return TimeZone.getDefault().getID();
        });
    show(
        "common pool",
        () -> {
          System.setProperty("java.util.concurrent.ForkJoinPool.common.parallelism", "7");
          return ForkJoinPool.getCommonPoolParallelism();
        });
    show(
        "handlers",
        () -> {
          URL.setURLStreamHandlerFactory(protocol -> null);
          return 0;
        });
    show(
        "serial filter",
        () -> {
          ObjectInputFilter.Config.setSerialFilter(info -> ObjectInputFilter.Status.UNDECIDED);
          return 0;
        });
  }

  static List<String> sorted(Object[] members) {
    return Arrays.stream(members).map(Object::toString).sorted().toList();
  }

  static Object again(Object value) throws Exception {
    var bytes = new ByteArrayOutputStream();
    new ObjectOutputStream(bytes).writeObject(value);
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  static Runnable constant() {
    return () -> {};
  }

  static Function<String, String> reference() {
    return String::trim;
  }

  static void classes() {
    for (Class<?> type :
        List.of(Bean.class, Greeter.class, Pair.class, Colour.RED.getClass(), Tag.class)) {
      show("fields", () -> List.of(type.getDeclaredFields()) + "" + List.of(type.getFields()));
      show("methods", () -> Arrays.stream(type.getDeclaredMethods()).map(Method::getName).sorted().toList());
      show("constructors", () -> sorted(type.getDeclaredConstructors()));
      show("shape", () -> type.toGenericString() + List.of(type.getGenericInterfaces()));
    }
    show("default method", () -> ((Greeter) () -> h).greet(h).getAsInt());
    show(
        "proxy",
        () ->
            ((Greeter)
                    Proxy.newProxyInstance(
                        Greeter.class.getClassLoader(),
                        new Class<?>[] {Greeter.class},
                        (self, method, given) ->
                            InvocationHandler.invokeDefault(self, note(method.getName(), method), given)))
                .greet(h)
                .getAsInt());
    show("same lambda", () -> constant() == constant() && reference() == reference());
    show(
        "captures",
        () -> {
          int x = h;
          IntSupplier captures = () -> x;
          return Arrays.stream(captures.getClass().getDeclaredFields()).map(Field::getType).toList();
        });
    show("clone", () -> new Bean().copy().name);
    show("serial record", () -> again(new Pair(h, text)));
    show("serial object", () -> ((Bean) again(new Bean())).name);
    show(
        "updater",
        () -> AtomicLongFieldUpdater.newUpdater(Bean.class, "wide").addAndGet(new Bean(), h));
    show(
        "properties of a bean",
        () ->
            Arrays.stream(java.beans.Introspector.getBeanInfo(Bean.class).getPropertyDescriptors())
                .map(java.beans.PropertyDescriptor::getName)
                .toList());
    show(
        "hidden class",
        () -> {
          byte[] bytes = Platform.class.getResourceAsStream("Platform$Hidden.class").readAllBytes();
          Class<?> type = MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
          return ((IntSupplier) type.getConstructor().newInstance()).getAsInt() + h;
        });
    show(
        "walker",
        () ->
            StackWalker.getInstance()
                .walk(frames -> frames.map(f -> f.getMethodName() + f.getLineNumber()).toList()));
  }
}
