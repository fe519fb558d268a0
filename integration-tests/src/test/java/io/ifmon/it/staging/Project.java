package io.ifmon.it.staging;

import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Maven;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A Maven project among the test resources, copied to a folder of its own to be built. */
record Project(Path folder) {
  static Project copy(String name, Path folder) throws IOException {
    Path from = Jars.fixture(name);
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path to = folder.resolve(from.relativize(file));
        Files.createDirectories(to.getParent());
        Files.copy(file, to);
      }
    }
    return new Project(folder);
  }

  Exit maven(String... arguments) {
    return Maven.run(folder, arguments);
  }
}
