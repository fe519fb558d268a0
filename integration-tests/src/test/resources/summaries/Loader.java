import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Runs each version of Subject in a folder in a loader of its own, and prints what it returns. */
public class Loader extends ClassLoader {
  public static void main(String[] args) throws Exception {
    for (int i = 0; i < Integer.parseInt(args[1]); i++) {
      byte[] bytes = Files.readAllBytes(Path.of(args[0], i + ".class"));
      try {
        Class<?> subject = new Loader().defineClass("Subject", bytes, 0, bytes.length);
        System.out.println(((Supplier<?>) subject.getConstructor().newInstance()).get());
      } catch (RuntimeException | Error failure) {
        System.out.println(i + " " + failure.getClass().getName() + " " + failure.getStackTrace()[0]);
        failure.printStackTrace();
      }
    }
  }
}
