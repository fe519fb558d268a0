package io.ifmon.agent.archive;

import io.ifmon.agent.options.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The class files in a jar or under a directory, or a single one. Nested jars are not opened. */
public final class ClassFiles {
  static final int LARGEST_CLASS = 64 << 20;
  static final String TOO_LARGE = "it is larger than 64 MiB";
  private static final long LARGEST_JAR = 1 << 30;

  /** Is given each class file in turn. */
  public interface Visitor {
    /** Returns what is to replace the class, or null to leave it. */
    byte @Nullable [] visit(String name, byte[] bytes);

    void unreadable(String name, String cause);
  }

  private ClassFiles() {}

  /**
   * Visits every class before it replaces any, or throws a {@link BadInputException}.
   *
   * @param toChange whether the visitor may replace classes, which a signed jar does not allow
   */
  public static void visit(Path path, boolean toChange, Visitor visitor) {
    try {
      if (Files.isDirectory(path) || path.toString().endsWith(".class")) {
        visitFiles(path, visitor);
      } else {
        visitJar(path, toChange, visitor);
      }
    } catch (IOException failure) {
      throw BadInputException.cannot("read", path, failure);
    } catch (UncheckedIOException failure) {
      throw BadInputException.cannot(
          "read all of", path, Objects.requireNonNull(failure.getCause()));
    }
  }

  private static void visitFiles(Path path, Visitor visitor) throws IOException {
    Path root = path.toRealPath();
    List<Path> files;
    try (Stream<Path> all = Files.walk(root)) {
      files =
          all.filter(file -> file.toString().endsWith(".class") && Files.isRegularFile(file))
              .sorted()
              .toList();
    }
    Map<Path, byte[]> replacements = new LinkedHashMap<>();
    for (Path file : files) {
      String name = path.resolve(root.relativize(file)).toString();
      if (Files.size(file) > LARGEST_CLASS || !Files.isReadable(file)) {
        visitor.unreadable(name, Files.isReadable(file) ? TOO_LARGE : "permission denied");
      } else {
        replacements.compute(file, (key, none) -> visitor.visit(name, read(key)));
      }
    }
    replacements.forEach((file, bytes) -> replace(file, out -> out.write(bytes)));
  }

  private static void visitJar(Path jar, boolean toChange, Visitor visitor) throws IOException {
    if (Files.size(jar) > Math.min(LARGEST_JAR, Runtime.getRuntime().maxMemory() / 2)) {
      throw new ZipException("it is larger than 1 GiB, or than half of the heap (-Xmx)");
    }
    if (!Files.isRegularFile(jar)) {
      throw new ZipException("it is neither a jar nor a directory");
    }
    Zip zip = new Zip(read(jar));
    for (ZipRecord entry : zip.entries) {
      if (toChange && entry.name.toUpperCase(Locale.ROOT).matches("META-INF/[^/]+\\.SF")) {
        throw new BadInputException(
            "%s is signed (%s), and summaries would break the signature; summarize before signing"
                .formatted(jar, entry.name));
      }
    }
    Map<ZipRecord, byte[]> replacements = new LinkedHashMap<>();
    for (ZipRecord entry : zip.entries) {
      try {
        byte[] changed =
            entry.name.endsWith(".class") ? visitor.visit(entry.name, entry.contents()) : null;
        if (changed != null) {
          replacements.put(entry, changed);
        }
      } catch (ZipException damaged) {
        visitor.unreadable(entry.name, String.valueOf(damaged.getMessage()));
      }
    }
    if (!replacements.isEmpty()) {
      replace(jar, out -> zip.write(replacements, out));
    }
  }

  private static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException failure) {
      throw BadInputException.cannot("read", file, failure);
    }
  }

  private static void replace(Path file, Replacement.Contents contents) {
    try {
      Replacement.of(file, contents);
    } catch (IOException failure) {
      throw BadInputException.cannot("write", file, failure);
    }
  }
}
