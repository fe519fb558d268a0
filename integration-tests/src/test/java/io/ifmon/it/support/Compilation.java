package io.ifmon.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/**
 * Compiles programs against the annotations jar: {@code Compilation.javac().source("app.Main",
 * text).into(folder)}. The default is Java 17 with full debug information.
 */
public final class Compilation {
  private final boolean ecj;
  private final List<Path> files = new ArrayList<>();
  private final Map<String, String> sources = new LinkedHashMap<>();
  private final List<Path> classPath = new ArrayList<>();
  private final List<String> options = new ArrayList<>();
  private boolean debug = true;
  private int release = 17;

  private Compilation(boolean ecj) {
    this.ecj = ecj;
  }

  /** With the running JDK's compiler. */
  public static Compilation javac() {
    return new Compilation(false);
  }

  /** With the Eclipse compiler, which lays out loops and switches differently. */
  public static Compilation ecj() {
    return new Compilation(true);
  }

  /** Leaves out line numbers, variable names and the source file's name. */
  public Compilation withoutDebugInformation() {
    debug = false;
    return this;
  }

  /** Sets the language level and class file version. */
  public Compilation release(int version) {
    release = version;
    return this;
  }

  /** Adds options of the compiler itself. */
  public Compilation options(String... more) {
    options.addAll(List.of(more));
    return this;
  }

  /** Adds to the class path. */
  public Compilation classPath(Path... entries) {
    classPath.addAll(List.of(entries));
    return this;
  }

  /** Adds source files. */
  public Compilation files(Path... paths) {
    files.addAll(List.of(paths));
    return this;
  }

  /** Adds the source of the class with this qualified name. */
  public Compilation source(String className, String text) {
    sources.put(className, text);
    return this;
  }

  /**
   * Compiles, or fails the test with the compiler's messages.
   *
   * @return the class directory, {@code folder/classes}
   */
  public Path into(Path folder) {
    try {
      Path classes = Files.createDirectories(folder.resolve("classes"));
      List<String> arguments = new ArrayList<>(options);
      arguments.addAll(List.of(debug ? "-g" : "-g:none", "-nowarn", "-proc:none"));
      arguments.addAll(List.of("-source", "" + release, "-target", "" + release));
      arguments.addAll(List.of("-encoding", "UTF-8", "-d", classes.toString()));
      arguments.addAll(List.of("-cp", Jvm.withAnnotations(classPath)));
      files.forEach(file -> arguments.add(file.toString()));
      for (Map.Entry<String, String> source : sources.entrySet()) {
        Path file = folder.resolve("sources").resolve(source.getKey().replace('.', '/') + ".java");
        Files.createDirectories(file.getParent());
        arguments.add(Files.writeString(file, source.getValue()).toString());
      }
      run(arguments.toArray(String[]::new));
      return classes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void run(String[] arguments) {
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    boolean compiled;
    try (PrintWriter writer = new PrintWriter(messages, true, UTF_8)) {
      compiled =
          ecj
              ? BatchCompiler.compile(arguments, writer, writer, null)
              : ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments) == 0;
    }
    if (!compiled) {
      throw new AssertionError((ecj ? "ECJ" : "javac") + " failed:\n" + messages.toString(UTF_8));
    }
  }
}
