package io.ifmon.agent.launch;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * The agent's own jar. It stays open, so that replacing the file does not disturb a running JVM.
 */
public final class AgentJar implements Function<String, String> {
  private static final String CLASS = ".class";

  private final JarFile file;

  public AgentJar(File path) {
    try {
      file = new JarFile(path, false);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** The text of a resource. */
  @Override
  public String apply(String name) {
    return new String(read(name), StandardCharsets.UTF_8);
  }

  byte[] read(String name) {
    try (InputStream in = file.getInputStream(Objects.requireNonNull(file.getEntry(name), name))) {
      return in.readAllBytes();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** The binary names of ifmon's own classes. */
  List<String> classes() {
    List<String> names = new ArrayList<>();
    for (Enumeration<JarEntry> entries = file.entries(); entries.hasMoreElements(); ) {
      String name = entries.nextElement().getName();
      if (name.startsWith("io/ifmon/") && !name.contains("/shaded/") && name.endsWith(CLASS)) {
        names.add(name.substring(0, name.length() - CLASS.length()).replace('/', '.'));
      }
    }
    return names;
  }
}
