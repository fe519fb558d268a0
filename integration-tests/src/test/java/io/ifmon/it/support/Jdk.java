package io.ifmon.it.support;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A JDK that may be newer than the one that runs the tests. */
public record Jdk(Path java) {
  private static final Pattern RELEASE = Pattern.compile("JAVA_VERSION=\"(\\d+)");

  /**
   * The one that {@code ifmon.java} names, or one beside the running one. Else it skips the test.
   */
  public static Jdk atLeast(int feature) {
    try {
      for (Path home : homes()) {
        Path release = home.resolve("release");
        Matcher version =
            RELEASE.matcher(Files.isReadable(release) ? Files.readString(release) : "");
        if (version.find()
            && Integer.parseInt(version.group(1)) >= feature
            && Files.exists(home.resolve("lib/ct.sym"))) {
          return new Jdk(home.resolve("bin/java"));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return abort(
        "no JDK " + feature + " or later is named by ifmon.java or stands beside this one");
  }

  private static List<Path> homes() throws IOException {
    Path running = Path.of(System.getProperty("java.home"));
    String named = System.getProperty("ifmon.java");
    List<Path> homes = new ArrayList<>();
    homes.add(named == null ? running : Path.of(named).toRealPath().resolve("../..").normalize());
    try (Stream<Path> beside = Files.list(running.resolve("..").normalize())) {
      beside.sorted().forEach(homes::add);
    }
    return homes;
  }

  /** Compiles against the annotations jar, at this JDK's own language level. */
  public void compile(Path classes, Path... sources) {
    List<String> arguments =
        new ArrayList<>(List.of("-cp", Jars.annotations().toString(), "-d", classes.toString()));
    Stream.of(sources).forEach(source -> arguments.add(source.toString()));
    Jvm.plain()
        .java(java)
        .shortLived()
        .run("com.sun.tools.javac.Main", arguments.toArray(String[]::new))
        .succeeded();
  }
}
