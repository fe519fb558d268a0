package io.ifmon.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A running JVM. Its output goes to files, so it never blocks on a full pipe. */
public final class Fork implements AutoCloseable {
  private final List<String> command;
  private final Duration timeout;
  private final Path out = Files.createTempFile("ifmon-fork", ".out");
  private final Path err = Files.createTempFile("ifmon-fork", ".err");
  private final Process process;

  Fork(ProcessBuilder builder, Duration timeout) throws IOException {
    this.command = List.copyOf(builder.command());
    this.timeout = timeout;
    this.process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /** For writing to its standard input, or sending it a signal. */
  public Process process() {
    return process;
  }

  /** Its standard output so far. */
  public String out() {
    return read(out);
  }

  /** Its standard error so far. */
  public String err() {
    return read(err);
  }

  /** Closes its standard input and waits for it to end. Past the timeout, fails the test. */
  public Exit await() {
    try {
      process.getOutputStream().close();
      if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new AssertionError("killed after " + timeout.toSeconds() + " s: " + kill());
      }
      return exit();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** Ends it at once, without shutdown hooks. */
  public Exit kill() {
    process.destroyForcibly().onExit().join();
    return exit();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    try {
      Files.deleteIfExists(out);
      Files.deleteIfExists(err);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Exit exit() {
    return new Exit(command, process.exitValue(), out(), err());
  }

  private static String read(Path file) {
    try {
      // Unlike readString, this tolerates a character that is only half written.
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
