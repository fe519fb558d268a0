import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Plays the framework, and is not tracked. It calls each method whose name starts with leak or
 * safe, the leaks first, and prints what they throw.
 */
public class Scenes {
  public static void main(String[] classes) throws Exception {
    System.setErr(System.out);
    System.setProperty("java.util.logging.SimpleFormatter.format", "%5$s%6$s%n");
    List<Method> scenes = new ArrayList<>();
    for (String name : classes) {
      scenes.addAll(List.of(Class.forName(name).getDeclaredMethods()));
    }
    scenes.removeIf(method -> !method.getName().matches("(leak|safe).*"));
    scenes.sort(Comparator.comparing(Method::getName));
    for (Method scene : scenes) {
      System.out.println("\n== " + scene.getName());
      scene.setAccessible(true);
      try {
        scene.invoke(null);
      } catch (InvocationTargetException e) {
        Throwable cause = e;
        while (cause.getCause() != null) {
          cause = cause.getCause();
        }
        System.out.println("threw " + cause);
      }
    }
    System.exit(0);
  }
}
