import java.lang.management.ManagementFactory;
import javax.management.ObjectName;

/** Loads the classes that it is given, and prints the directives that the compilers then have. */
public class Directives {
  public static void main(String[] names) throws Exception {
    for (String name : names) {
      Class.forName(name, false, Directives.class.getClassLoader());
    }
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("ifmon-directives")) {
        thread.join();
      }
    }
    ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
    System.out.println(
        ManagementFactory.getPlatformMBeanServer()
            .invoke(commands, "compilerDirectivesPrint", null, null));
  }
}
