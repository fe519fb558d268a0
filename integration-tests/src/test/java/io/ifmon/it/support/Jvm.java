package io.ifmon.it.support;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Forks a JVM: {@code Jvm.withAgent("monitor=mod").classPath(classes).run("app.Main", "arg")}.
 *
 * <p>The JDK is the running one, unless the property {@code ifmon.java} names another {@code java}.
 */
public final class Jvm {
  private final List<String> flags = new ArrayList<>();
  private final List<Path> classPath = new ArrayList<>();
  private final Map<String, String> environment = new HashMap<>();
  private Duration timeout = Duration.ofMinutes(3);
  private @Nullable Path directory;
  private @Nullable Path java;

  private Jvm() {}

  /** A JVM without the agent. */
  public static Jvm plain() {
    return new Jvm();
  }

  /** A JVM under the packaged agent with these options, which may be empty. */
  public static Jvm withAgent(String options) {
    return plain().agent(options);
  }

  /** Adds the packaged agent after the flags given so far. */
  public Jvm agent(String options) {
    return flags("-javaagent:" + Jars.agent() + (options.isEmpty() ? "" : "=" + options));
  }

  /** Adds options of the JVM itself. */
  public Jvm flags(String... more) {
    flags.addAll(List.of(more));
    return this;
  }

  /** Trades peak speed for less compiling, which suits code that runs only a few times. */
  public Jvm shortLived() {
    return flags("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
  }

  /** Adds to the class path, which always ends with the annotations jar. */
  public Jvm classPath(Path... entries) {
    classPath.addAll(List.of(entries));
    return this;
  }

  /** Sets how long the JVM may run before the test fails; it only guards against a hang. */
  public Jvm timeout(Duration limit) {
    timeout = limit;
    return this;
  }

  /** Sets an environment variable. */
  public Jvm environment(String name, String value) {
    environment.put(name, value);
    return this;
  }

  /** Runs this {@code java}, whatever the property says. */
  public Jvm java(Path launcher) {
    java = launcher;
    return this;
  }

  /** Sets the working directory. */
  public Jvm directory(Path path) {
    directory = path;
    return this;
  }

  /** Runs a main class to its end. */
  public Exit run(String mainClass, String... arguments) {
    try (Fork fork = start(mainClass, arguments)) {
      return fork.await();
    }
  }

  /** Runs {@code java -jar} to its end. */
  public Exit runJar(Path jar, String... arguments) {
    try (Fork fork = startJar(jar, arguments)) {
      return fork.await();
    }
  }

  /** Starts a main class and leaves it running. */
  public Fork start(String mainClass, String... arguments) {
    return fork(List.of("-cp", withAnnotations(classPath), mainClass), arguments);
  }

  /** Starts {@code java -jar} and leaves it running. */
  public Fork startJar(Path jar, String... arguments) {
    if (!classPath.isEmpty()) {
      throw new IllegalStateException("java -jar would ignore the class path " + classPath);
    }
    return fork(List.of("-jar", jar.toString()), arguments);
  }

  static String withAnnotations(List<Path> entries) {
    List<Path> all = new ArrayList<>(entries);
    all.add(Jars.annotations());
    return all.stream().map(Path::toString).collect(joining(File.pathSeparator));
  }

  private Fork fork(List<String> target, String... arguments) {
    Path running = Path.of(System.getProperty("java.home"), "bin", "java");
    List<String> command = new ArrayList<>();
    command.add(
        java != null ? java.toString() : System.getProperty("ifmon.java", running.toString()));
    command.addAll(flags);
    command.addAll(target);
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command);
    // The JVM announces these on standard error, which tests expect to be empty.
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().remove("JDK_JAVA_OPTIONS");
    builder.environment().remove("_JAVA_OPTIONS");
    builder.environment().putAll(environment);
    if (directory != null) {
      builder.directory(directory.toFile());
    }
    try {
      return new Fork(builder, timeout);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
