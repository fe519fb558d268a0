package io.ifmon.it.random;

import io.ifmon.it.support.Jars;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A folder under {@code target} where a test leaves the programs that are worth a look. */
public record ProgramFolder(Path path) {
  /** The folder with this name, emptied of an earlier test run's programs. */
  public static ProgramFolder emptied(String name) {
    Path path = Jars.root().resolve("integration-tests/target").resolve(name);
    try (Stream<Path> stale = Files.list(Files.createDirectories(path))) {
      for (Path file : stale.toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new ProgramFolder(path);
  }

  /** Writes a class's source, with a remark after it so that line numbers match the reports. */
  public String write(String className, String source, String remark) {
    String text = source + "// " + remark + "\n";
    try {
      Files.writeString(path.resolve(className + ".java"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text;
  }
}
