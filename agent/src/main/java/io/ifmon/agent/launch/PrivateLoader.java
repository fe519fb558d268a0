package io.ifmon.agent.launch;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/**
 * Loads the agent from a jar that is not on the boot class path. Appending it there would make the
 * JVM warn, and what the class path loads shares its module, and so its rights, with the host.
 */
public final class PrivateLoader extends ClassLoader {
  static {
    registerAsParallelCapable();
  }

  private final JarFile jar;

  public PrivateLoader(File jar) throws IOException {
    super("ifmon", getPlatformClassLoader());
    this.jar = new JarFile(jar, false);
  }

  /** Lets the module use the JDK's raw access to memory and to the JVM's arguments. */
  public static void exportInternals(Instrumentation instrumentation, Module module) {
    instrumentation.redefineModule(
        Object.class.getModule(),
        Set.of(),
        Map.of("jdk.internal.misc", Set.of(module)),
        Map.of(),
        Set.of(),
        Map.of());
  }

  /** Whether the class with this binary name belongs in the boot loader. */
  static boolean isShared(String name) {
    return name.startsWith("io.ifmon.runtime.")
        || (name.startsWith("io.ifmon.") && name.lastIndexOf('.') == "io.ifmon".length());
  }

  public void start(@Nullable String arguments, Instrumentation instrumentation)
      throws ReflectiveOperationException {
    exportInternals(instrumentation, getUnnamedModule());
    loadClass("io.ifmon.agent.launch.BootClasses")
        .getMethod("start", String.class, Instrumentation.class, JarFile.class)
        .invoke(null, arguments, instrumentation, jar);
  }

  /** Looks in the jar first, since the boot class path may hold another version of it. */
  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    JarEntry entry = isShared(name) ? null : jar.getJarEntry(name.replace('.', '/') + ".class");
    if (entry == null) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> known = findLoadedClass(name);
      if (known != null) {
        return known;
      }
      try (InputStream in = jar.getInputStream(entry)) {
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException unreadable) {
        throw new ClassNotFoundException(name, unreadable);
      }
    }
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    try {
      JarEntry entry = jar.getJarEntry(name);
      return entry == null ? super.getResourceAsStream(name) : jar.getInputStream(entry);
    } catch (IOException unreadable) {
      return null;
    }
  }
}
