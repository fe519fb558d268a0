package io.ifmon.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs the Maven that runs the tests or, for the benchmarks, the one on the path. */
public final class Maven {
  private static final int MOST_MINUTES = 10;

  private Maven() {}

  /** The local repository of the build. */
  public static Path repository() {
    return Path.of(System.getProperty("ifmon.repository"));
  }

  /** Builds with this local repository, and fails the test with the output unless that succeeds. */
  public static void build(Path directory, Path repository, String... arguments) {
    List<String> all = new ArrayList<>(List.of("-Dmaven.repo.local=" + repository));
    all.addAll(List.of(arguments));
    run(directory, all.toArray(String[]::new)).succeeded();
  }

  /** Runs Maven to its end, whether or not the build succeeds. */
  public static Exit run(Path directory, String... arguments) {
    String name = File.separatorChar == '/' ? "mvn" : "mvn.cmd";
    String home = System.getProperty("maven.home");
    String launcher = home == null ? name : Path.of(home, "bin", name).toString();
    List<String> command = new ArrayList<>(List.of(launcher, "--batch-mode", "--quiet"));
    command.addAll(List.of(arguments));
    return command(directory, command);
  }

  /** Runs any command to its end. Both of its streams end up in {@link Exit#out}. */
  public static Exit command(Path directory, List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    Map<String, String> environment = builder.environment();
    environment.put(
        "MAVEN_OPTS",
        environment.getOrDefault("MAVEN_OPTS", "") + " -XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    // Keeps the .mvn folder of an enclosing checkout out of it.
    environment.put("MAVEN_BASEDIR", directory.toAbsolutePath().toString());
    try {
      Path log = Files.createTempFile("ifmon-maven", ".log");
      log.toFile().deleteOnExit();
      Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
      if (!process.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
        process.destroyForcibly().waitFor();
      }
      return new Exit(command, process.exitValue(), new String(Files.readAllBytes(log), UTF_8), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
