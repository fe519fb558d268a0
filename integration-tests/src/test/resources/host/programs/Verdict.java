/** Prints whether a piece of code faults. */
public class Verdict {
  public interface Code {
    void run() throws Throwable;
  }

  public static void of(String name, Code code) throws Throwable {
    String verdict = "passes";
    try {
      code.run();
    } catch (SecurityException fault) {
      verdict = "faults";
    }
    System.out.println(name + " " + verdict);
  }
}
