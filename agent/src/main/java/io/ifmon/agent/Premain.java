package io.ifmon.agent;

import io.ifmon.agent.launch.PrivateLoader;
import io.ifmon.runtime.host.BootPath;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * The entry point for {@code -javaagent}. The runtime must be in the boot loader, where the classes
 * of every loader can see it. The manifest puts the jar on the boot class path under its usual
 * names; under any other, {@link PrivateLoader} does without.
 */
public final class Premain {
  private static @Nullable File jar;
  private static @Nullable PrivateLoader loader;

  private Premain() {}

  public static synchronized void premain(
      @Nullable String arguments, Instrumentation instrumentation)
      throws IOException, URISyntaxException, ReflectiveOperationException {
    if (jar == null && Premain.class.getClassLoader() != null) {
      jar = new File(Premain.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      loader = new PrivateLoader(jar);
    } else if (jar == null) {
      PrivateLoader.exportInternals(instrumentation, Premain.class.getModule());
      // This class may have come from another jar, which lies beside the one that was given.
      jar = BootPath.givenJar();
      loader = BootPath.startsWith(jar) ? null : new PrivateLoader(jar);
    }
    if (loader == null) {
      Agent.start(arguments, instrumentation, jar);
    } else {
      loader.start(arguments, instrumentation);
    }
  }
}
