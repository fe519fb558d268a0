import io.ifmon.Flow;
import java.lang.invoke.*;
import java.lang.reflect.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** Makes the JVM and the JDK throw, and prints the messages and the top frames. */
public class Failures extends Scene {

  static class Bad {
    static int v = 1 / (h - 1);
  }

  static int twice(int x) {
    return 2 * x;
  }

  public static void main(String[] arguments) {
    prepare(arguments[0]);
    instructions();
    nulls();
    libraries();
    reflection();
  }

  static void instructions() {
    show("initialiser", () -> Bad.v);
    show("initialiser again", () -> Bad.v);
    show("cast", () -> (Integer) (Object) text);
    show(
        "store",
        () -> {
          Object[] o = new String[2];
          o[h] = h;
          return 0;
        });
    show("read", () -> (new int[1])[h]++);
    show("write", () -> (new long[1])[-h] = 4);
    show("negative size", () -> new int[-h]);
  }

  static void nulls() {
    show(
        "builder",
        () -> {
          StringBuilder b = h == 1 ? null : new StringBuilder();
          return b.append(h).append("x").toString();
        });
    show(
        "list",
        () -> {
          List<String> b = h == 1 ? null : List.of();
          return b.get(0);
        });
    show(
        "unbound reference",
        () -> {
          Function<String, Integer> f = String::length;
          return f.apply(null);
        });
    show(
        "bound reference",
        () -> {
          String s = null;
          IntSupplier f = s::length;
          return 0;
        });
    show(
        "unboxing",
        () -> {
          Map<String, Integer> m = new HashMap<>();
          return m.get(text) + 1;
        });
    show(
        "throw",
        () -> {
          RuntimeException e = null;
          throw e;
        });
    show(
        "switch",
        () -> {
          String s = h == 1 ? null : "";
          switch (s) {
            case "a":
              return 1;
          }
          return 0;
        });
    show(
        "many operands",
        () -> {
          String s = null;
          return s.regionMatches(true, h, text, 0, 1);
        });
    show(
        "chain",
        () -> {
          Box b = new Box();
          return ((Box) b.id(b.o)).self().v;
        });
    show(
        "element",
        () -> {
          Box[] b = new Box[3];
          int i = h;
          return b[i].v + b[twice(h)].v;
        });
    show(
        "computed element",
        () -> {
          Box[] b = new Box[3];
          b[twice(h)].o = text;
          return 0;
        });
    show(
        "choice",
        () -> {
          Box b = null, c = null;
          return (h == 1 ? b : c).v;
        });
  }

  static void libraries() {
    show(
        "copy out of bounds",
        () -> {
          System.arraycopy(new int[1], h, new int[1], 0, 1);
          return 0;
        });
    show(
        "copy of other elements",
        () -> {
          System.arraycopy(new Object[] {text, h}, 0, new String[2], 0, 2);
          return 0;
        });
    show(
        "copy of no array",
        () -> {
          System.arraycopy(text, 0, null, 0, 2);
          return 0;
        });
    show(
        "copy of another type",
        () -> {
          System.arraycopy(new int[] {h}, 0, new long[1], 0, 1);
          return 0;
        });
    show(
        "negative copy",
        () -> {
          System.arraycopy(new int[] {h}, -1, new int[1], Integer.MAX_VALUE, -h);
          return 0;
        });
    show(
        "fill",
        () -> {
          Arrays.fill(new int[2], h, 0, h);
          return 0;
        });
    show("range", () -> Arrays.copyOfRange(new int[] {h}, 2, h));
    show("null element", () -> List.of(text, null));
    show(
        "null sink",
        () -> {
          System.out.println((char[]) null);
          return 0;
        });
    show("null stage", () -> Stream.of(text).map(null));
    show(
        "modification",
        () -> {
          var l = new ArrayList<>(List.of(text, "b", "c"));
          for (String s : l) l.remove(s);
          return l;
        });
    show(
        "cycle",
        () -> {
          List<Object> l = new ArrayList<>();
          l.add(l);
          l.add(text);
          Object[] o = {l, null};
          o[1] = o;
          Flow.declassify(o);
          return l.toString();
        });
  }

  static void reflection() {
    show(
        "null receiver",
        () -> Box.class.getDeclaredMethod("id", Object.class).invoke(null, (Object[]) null));
    show(
        "wrong receiver", () -> Box.class.getDeclaredMethod("id", Object.class).invoke(text, h, h));
    show(
        "wrong holder",
        () -> {
          Box.class.getDeclaredField("v").set(text, text);
          return 0;
        });
    show("no array", () -> Array.get(text, h));
    show(
        "wrong coordinate",
        () -> MethodHandles.lookup().findVarHandle(Box.class, "v", int.class).get(text));
    show(
        "wrong index",
        () -> MethodHandles.arrayElementVarHandle(int[].class).getAndAdd(new int[1], h, h));
  }
}
