package io.ifmon.agent.report;

import io.ifmon.agent.text.Printable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;

/** The process's standard error, whatever the application has made of {@code System.err}. */
final class StandardError {
  static final OutputStream STREAM = new FileOutputStream(FileDescriptor.err);

  // Looked up at start-up, when there is room to initialise its class.
  private static final Charset UTF_8 = StandardCharsets.UTF_8;

  /** What fails once tends to fail at every fault. */
  private static final AtomicLong LINES_LEFT = new AtomicLong(20);

  private StandardError() {}

  /** Writes a line without the logger. It leaves out the failure's message, as reports do. */
  static void lastResort(String message, Throwable failure) {
    if (LINES_LEFT.getAndDecrement() <= 0) {
      return;
    }
    try {
      String line = "ifmon: " + Printable.of(message) + " (" + failure.getClass().getName() + ")";
      STREAM.write((line + System.lineSeparator()).getBytes(UTF_8));
    } catch (IOException | VirtualMachineError e) {
      // There is nowhere left to say so.
    }
  }
}
