package io.ifmon.it.host;

import io.ifmon.it.support.Exit;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the Maven that runs the tests. */
final class Maven {
  private Maven() {}

  /** The local repository of the build. */
  static Path repository() {
    return Path.of(System.getProperty("ifmon.repository"));
  }

  /** Fails the test with the output unless the build succeeds. */
  static void run(Path directory, Path repository, String... arguments) {
    String launcher = File.separatorChar == '/' ? "mvn" : "mvn.cmd";
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("maven.home"), "bin", launcher).toString());
    command.addAll(List.of("-q", "-B", "-Dmaven.repo.local=" + repository));
    command.addAll(List.of(arguments));
    command(directory, command).succeeded();
  }

  /** Runs any command to its end, with both of its outputs as one. */
  static Exit command(Path directory, List<String> command) {
    try {
      ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
      builder.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
      Process process = builder.redirectErrorStream(true).start();
      String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Exit(command, process.onExit().join().exitValue(), out, "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
