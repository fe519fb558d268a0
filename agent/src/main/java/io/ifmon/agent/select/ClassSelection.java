package io.ifmon.agent.select;

import io.ifmon.agent.options.Glob;
import io.ifmon.agent.options.Options;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which classes are tracked. Everything else is library code. */
public final class ClassSelection {
  private static final List<String> NEVER =
      List.of(
          "java.",
          "jdk.",
          "sun.",
          "com.sun.proxy.",
          "io.ifmon.agent.",
          "io.ifmon.runtime.",
          "io.ifmon.shaded.",
          // Shading would relocate these two names if they were whole.
          "org".concat(".slf4j."),
          "ch".concat(".qos.logback."),
          "org.apache.logging.",
          "org.apache.log4j.",
          "org.apache.commons.logging.",
          "org.jboss.logging.",
          "org.jacoco.agent.",
          "org.springframework.boot.loader.");

  /**
   * Frameworks define these beside the application's classes, but their code is the framework's.
   */
  private static final List<String> GENERATED =
      List.of("CGLIB$$", "$HibernateProxy", "$HibernateInstantiator", "$MockitoMock$", ".$Proxy");

  private static final byte[] API = "io/ifmon/".getBytes(StandardCharsets.US_ASCII);

  private final Options options;
  private final String command = System.getProperty("sun.java.command", "") + " ";
  private final String classPath = System.getProperty("java.class.path", "");
  private final @Nullable String mainModule = System.getProperty("jdk.module.main");
  private volatile @Nullable String mainLocation;

  public ClassSelection(Options options) {
    this.options = options;
  }

  /** Whether to track the class with this binary name. */
  public boolean tracks(
      String name,
      Module module,
      ClassLoader loader,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (loader == ClassLoader.getPlatformClassLoader() || isNever(name)) {
      return false;
    }
    // Asked first, since it notes where the main class is even if that is excluded.
    boolean application = !options.annotatedOnly() && isApplication(name, module, domain);
    return !Glob.any(options.exclude(), name)
        && (application || Glob.any(options.include(), name) || usesApi(bytes));
  }

  private static boolean isNever(String name) {
    for (String prefix : NEVER) {
      if (name.startsWith(prefix)) {
        return true;
      }
    }
    for (String mark : GENERATED) {
      if (name.contains(mark)) {
        return true;
      }
    }
    return name.startsWith("io.ifmon.") && name.lastIndexOf('.') == "io.ifmon".length();
  }

  private boolean isApplication(String name, Module module, @Nullable ProtectionDomain domain) {
    CodeSource source = domain == null ? null : domain.getCodeSource();
    URL url = source == null ? null : source.getLocation();
    if (url == null) {
      return false;
    }
    String location = url.getPath();
    if (mainLocation == null && (command.startsWith(name + " ") || isMainJar(url))) {
      mainLocation = location;
    }
    return location.equals(mainLocation)
        || (url.getProtocol().equals("file")
            && (location.endsWith(".java") || (location.endsWith("/") && !location.endsWith("!/"))))
        || location.contains("BOOT-INF/classes")
        || location.contains("WEB-INF/classes")
        || (module.isNamed() && module.getName().equals(mainModule));
  }

  /** With {@code -jar}, the command starts with the class path, which is that jar alone. */
  private boolean isMainJar(URL url) {
    try {
      return !classPath.isEmpty()
          && command.startsWith(classPath + " ")
          && url.getProtocol().equals("file")
          && new File(url.toURI()).equals(new File(classPath).getCanonicalFile());
    } catch (IOException | java.net.URISyntaxException | IllegalArgumentException notAFile) {
      return false;
    }
  }

  /** Whether the class names a type that lies directly in {@code io.ifmon}. */
  private static boolean usesApi(byte[] bytes) {
    for (int i = 0; i < bytes.length - API.length; i++) {
      if (bytes[i] == 'i'
          && bytes[i + 2] == '/'
          && Arrays.equals(bytes, i, i + API.length, API, 0, API.length)
          && bytes[i + API.length] <= 'Z') {
        return true;
      }
    }
    return false;
  }
}
