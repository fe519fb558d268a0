package io.ifmon.it.staging;

import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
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

  /** Runs the Maven on the path. Both of its streams end up in {@link Exit#out}. */
  Exit maven(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("mvn", "--batch-mode", "--quiet"));
    command.addAll(List.of(arguments));
    Path log = folder.resolve("maven.log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .put(
            "MAVEN_OPTS",
            System.getenv().getOrDefault("MAVEN_OPTS", "") + " -XX:TieredStopAtLevel=1");
    // Keeps the checkout's own .mvn folder out of it.
    builder.environment().put("MAVEN_BASEDIR", folder.toString());
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    if (!process.waitFor(10, TimeUnit.MINUTES)) {
      process.destroyForcibly().waitFor();
    }
    return new Exit(command, process.exitValue(), Files.readString(log), "");
  }
}
