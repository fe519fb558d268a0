package io.ifmon.it.staging;

import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A folder of {@code src/test/resources/staging}: a policy and classes of scenes, compiled against
 * the real libraries. The classes in {@code common} are library code to them.
 */
record Stage(Path sources, Path classes) {
  static final String SECRET = "canary-one";

  private static final Path COMMON = Jars.fixture("staging/common");
  private static final Path[] LIBRARIES =
      Stream.of(
              org.slf4j.Logger.class,
              ch.qos.logback.classic.Logger.class,
              ch.qos.logback.core.Appender.class,
              org.apache.logging.log4j.Logger.class,
              org.apache.logging.log4j.core.Appender.class,
              org.apache.log4j.Logger.class,
              org.apache.commons.logging.Log.class,
              com.fasterxml.jackson.annotation.JsonIgnore.class,
              com.fasterxml.jackson.core.JsonGenerator.class,
              com.fasterxml.jackson.databind.ObjectMapper.class,
              com.google.gson.Gson.class,
              org.h2.Driver.class)
          .map(Jars::locationOf)
          .toArray(Path[]::new);

  static Stage compile(String name, Path folder) throws IOException {
    Path sources = Jars.fixture("staging/" + name);
    return new Stage(
        sources,
        Compilation.javac()
            .classPath(LIBRARIES)
            .files(javaFiles(sources))
            .files(javaFiles(COMMON))
            .into(folder));
  }

  Path policy() {
    return sources.resolve("ifmon.yaml");
  }

  /** A JVM under the agent, with this policy and more options. */
  static Jvm monitored(Path policy, String options) {
    return Jvm.withAgent("exclude=Scenes:Outside:Browser,policy=" + policy + "," + options);
  }

  /** Plays every scene. */
  Exit play(Jvm jvm, String secret) throws IOException {
    String[] names =
        Stream.of(javaFiles(sources))
            .map(file -> file.getFileName().toString().replace(".java", ""))
            .toArray(String[]::new);
    return jvm.shortLived()
        .flags("-Ddb.password=" + secret)
        .environment("DB_PASSWORD", secret)
        .classPath(classes, COMMON)
        .classPath(LIBRARIES)
        .run("Scenes", names)
        .succeeded();
  }

  /** What each scene printed. */
  static Map<String, String> byScene(Exit exit) {
    Map<String, String> outputs = new TreeMap<>();
    Stream.of(exit.out().split("\n== ", -1))
        .skip(1)
        .map(part -> part.split("\n", 2))
        .forEach(part -> outputs.put(part[0], part[1]));
    return outputs;
  }

  private static Path[] javaFiles(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".java")).sorted().toArray(Path[]::new);
    }
  }
}
