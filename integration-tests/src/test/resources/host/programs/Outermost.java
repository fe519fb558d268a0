import java.lang.reflect.*;
import java.util.*;

/** Is not tracked, so that each public method of the class that it calls is the outermost frame. */
public class Outermost {
  public static void main(String[] args) throws Exception {
    Method[] methods = Class.forName(args[0]).getDeclaredMethods();
    Arrays.sort(methods, Comparator.comparing(Method::getName));
    for (Method method : methods) {
      if (!Modifier.isPublic(method.getModifiers())) continue;
      if (method.getParameterCount() == 0) {
        System.out.println(method.getName() + " " + thrownBy(method));
        continue;
      }
      for (boolean leak : new boolean[] {false, true}) {
        boolean faults = thrownBy(method, leak).contains("SecurityFault");
        System.out.println(method.getName() + (leak ? " leak " : " safe ") + (faults ? "faults" : "passes"));
      }
    }
  }

  static String thrownBy(Method method, Object... arguments) throws Exception {
    try {
      method.invoke(null, arguments);
      return "nothing";
    } catch (InvocationTargetException e) {
      return e.getCause() + " at " + e.getCause().getStackTrace()[0];
    }
  }
}
