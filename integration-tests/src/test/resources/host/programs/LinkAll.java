import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Loads and verifies every class of the jars, initialises none, and prints how each fared. */
public class LinkAll {
  public static void main(String[] jars) throws Exception {
    for (String path : jars) {
      try (JarFile jar = new JarFile(path)) {
        for (JarEntry entry : jar.stream().toList()) {
          String file = entry.getName();
          if (file.endsWith(".class") && !file.startsWith("META-INF/") && !file.endsWith("-info.class")) {
            String name = file.substring(0, file.length() - ".class".length()).replace('/', '.');
            System.out.println(name + " " + link(name));
          }
        }
      }
    }
  }

  private static String link(String name) throws ClassNotFoundException {
    try {
      // HotSpot links a class, and so verifies it, before it lists its constructors.
      Class.forName(name, false, LinkAll.class.getClassLoader()).getConstructors();
      return "linked";
    } catch (NoClassDefFoundError optionalDependency) {
      return "lacks a dependency";
    } catch (LinkageError broken) {
      return broken.toString();
    }
  }
}
