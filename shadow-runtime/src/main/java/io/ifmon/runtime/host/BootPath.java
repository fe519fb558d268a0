package io.ifmon.runtime.host;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import jdk.internal.misc.Unsafe;
import jdk.internal.misc.VM;

/**
 * The jars that have been appended to the boot class path. This runs before it is known which jar
 * is meant, and so uses no other class of ifmon.
 */
public final class BootPath {
  private static final String OPTION = "-javaagent:";

  private BootPath() {}

  private static List<String> entries() {
    String path = VM.getSavedProperty("jdk.boot.class.path.append");
    return path == null ? List.of() : List.of(path.split(File.pathSeparator));
  }

  private static boolean isAgent(File file) {
    try (ZipFile jar = new ZipFile(file)) {
      return jar.getEntry("io/ifmon/agent/Premain.class") != null;
    } catch (IOException noJar) {
      return false;
    }
  }

  private static File first() throws IOException {
    for (String entry : entries()) {
      if (new File(entry).isFile() && isAgent(new File(entry))) {
        return new File(entry).getCanonicalFile();
      }
    }
    throw new IOException("ifmon is not on the boot class path");
  }

  /** The first jar of ifmon that the command line names as an agent. */
  public static File givenJar() throws IOException {
    for (String argument : VM.getRuntimeArguments()) {
      if (argument.startsWith(OPTION)) {
        int end = argument.indexOf('=');
        File jar = new File(argument.substring(OPTION.length(), end < 0 ? argument.length() : end));
        if (isAgent(jar)) {
          return jar.getCanonicalFile();
        }
      }
    }
    return first();
  }

  /** Whether the boot loader takes ifmon's classes from this jar. */
  public static boolean startsWith(File jar) throws IOException {
    return first().equals(jar);
  }

  /**
   * Stops class loaders from finding resources in ifmon's jars there, where its manifest would come
   * before the host's. The JVM finds boot classes by a path of its own.
   */
  public static void hideResources() {
    List<String> kept = new ArrayList<>();
    for (String entry : entries()) {
      if (new File(entry).exists() && !isAgent(new File(entry))) {
        kept.add(entry);
      }
    }
    try {
      Class<?> builtIn = Class.forName("jdk.internal.loader.BuiltinClassLoader");
      Unsafe unsafe = Unsafe.getUnsafe();
      Object boot =
          unsafe.getReference(
              ClassLoader.getPlatformClassLoader(), unsafe.objectFieldOffset(builtIn, "parent"));
      if (builtIn.isInstance(boot)) {
        unsafe.putReferenceVolatile(
            boot, unsafe.objectFieldOffset(builtIn, "ucp"), kept.isEmpty() ? null : pathOf(kept));
      }
    } catch (ReflectiveOperationException | InternalError otherJdk) {
      // The manifest stays visible, which matters to few programs.
    }
  }

  private static Object pathOf(List<String> entries) throws ReflectiveOperationException {
    Constructor<?> constructor =
        Class.forName("jdk.internal.loader.URLClassPath")
            .getDeclaredConstructor(String.class, boolean.class);
    constructor.setAccessible(true);
    return constructor.newInstance(String.join(File.pathSeparator, entries), true);
  }
}
