package io.ifmon.it.support;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where the build left the things under test. */
public final class Jars {
  private Jars() {}

  /** The checkout. */
  public static Path root() {
    String root = System.getProperty("ifmon.root");
    if (root == null) {
      throw new IllegalStateException("ifmon.root is not set: run this test with `mvn verify`");
    }
    return Path.of(root).toAbsolutePath();
  }

  /** A file or folder among the sources of the tests' resources. */
  public static Path fixture(String name) {
    return root().resolve("integration-tests/src/test/resources").resolve(name);
  }

  /** The shaded agent. */
  public static Path agent() {
    return built("agent/target/ifmon.jar");
  }

  /** The API that monitored programs are compiled against. */
  public static Path annotations() {
    return built("annotations/target/ifmon-annotations.jar");
  }

  /** The runnable demo. */
  public static Path demoApp() {
    return built("demo-app/target/demo-app.jar");
  }

  /** The jar or class directory that a class on the tests' own class path came from. */
  public static Path locationOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("no path leads to " + type, e);
    }
  }

  private static Path built(String path) {
    Path jar = root().resolve(path);
    if (!Files.isRegularFile(jar)) {
      throw new IllegalStateException(jar + " is not built: run `mvn package`");
    }
    return jar;
  }
}
