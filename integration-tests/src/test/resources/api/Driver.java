import io.ifmon.SecurityFault;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;

/**
 * Runs each static method that takes one boolean: with false as the safe twin, and with true as the
 * leak. It is excluded from tracking, so that no case affects the next through it.
 */
public class Driver {
  public static void main(String[] classes) throws Exception {
    for (String name : classes) {
      Method[] methods = Class.forName(name).getDeclaredMethods();
      Arrays.sort(methods, Comparator.comparing(Method::getName));
      for (Method method : methods) {
        if (method.getParameterCount() == 1 && method.getParameters()[0].getName().equals("leak") && !method.isSynthetic()) {
          System.out.println(name + "." + method.getName() + " " + run(method, false) + " " + run(method, true));
        }
      }
    }
  }

  static String run(Method method, boolean leak) throws Exception {
    try {
      method.setAccessible(true);
      method.invoke(null, leak);
      return "pass";
    } catch (InvocationTargetException thrown) {
      if (thrown.getCause() instanceof SecurityFault) {
        return "fault";
      }
      thrown.getCause().printStackTrace();
      return thrown.getCause().getClass().getSimpleName();
    }
  }
}
