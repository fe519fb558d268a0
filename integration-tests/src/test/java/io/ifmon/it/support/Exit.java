package io.ifmon.it.support;

import java.util.List;

/** How a forked JVM ended, and what it printed. */
public record Exit(List<String> command, int status, String out, String err) {
  private static final int SHOWN_CHARACTERS = 6000;

  /** Returns this, or fails the test with the output if the status is not 0. */
  public Exit succeeded() {
    if (status != 0) {
      throw new AssertionError(this);
    }
    return this;
  }

  @Override
  public String toString() {
    return "%s\nended with status %d\n--- standard output\n%s\n--- standard error\n%s"
        .formatted(String.join(" ", command), status, tail(out), tail(err));
  }

  private static String tail(String text) {
    int excess = text.length() - SHOWN_CHARACTERS;
    return excess > 0 ? "..." + text.substring(excess) : text;
  }
}
