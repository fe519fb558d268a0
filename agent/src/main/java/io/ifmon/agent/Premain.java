package io.ifmon.agent;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** The entry point for {@code -javaagent}. */
public final class Premain {
  private Premain() {}

  /** Starts the agent from the boot class path, where the classes of every loader can see it. */
  public static void premain(@Nullable String arguments, Instrumentation instrumentation)
      throws IOException, java.net.URISyntaxException {
    // The manifest puts the jar there under its usual names.
    if (Premain.class.getClassLoader() != null) {
      File jar =
          new File(Premain.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      instrumentation.appendToBootstrapClassLoaderSearch(new java.util.jar.JarFile(jar));
    }
    Agent.start(arguments, instrumentation);
  }
}
