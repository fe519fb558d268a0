package io.ifmon.agent.cli;

import io.ifmon.agent.archive.ClassFiles;
import io.ifmon.agent.summary.ClassSummaries;
import io.ifmon.agent.text.Printable;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Hands a command each class that can be parsed, and names the others. */
final class ClassVisit implements ClassFiles.Visitor {
  private static final int MAGIC = 0xCAFEBABE;

  int parsed;
  int replaced;
  int skipped;

  private final PrintWriter err;
  private final Function<ClassSummaries, byte @Nullable []> action;

  ClassVisit(PrintWriter err, Function<ClassSummaries, byte @Nullable []> action) {
    this.err = err;
    this.action = action;
  }

  @Override
  public byte @Nullable [] visit(String name, byte[] bytes) {
    if (bytes.length < Integer.BYTES || ByteBuffer.wrap(bytes).getInt() != MAGIC) {
      unreadable(name, "it is not a class file");
      return null;
    }
    try {
      byte[] replacement = action.apply(new ClassSummaries(bytes));
      parsed++;
      replaced += replacement == null ? 0 : 1;
      return replacement;
    } catch (RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError failure) {
      // ASM checks little, so that a damaged class can fail in any of these ways.
      boolean explained =
          failure instanceof IllegalArgumentException && failure.getMessage() != null;
      unreadable(name, explained ? String.valueOf(failure.getMessage()) : "it cannot be parsed");
      return null;
    }
  }

  @Override
  public void unreadable(String name, String cause) {
    skipped++;
    err.println(Printable.of("ifmon: warning: skipped " + name + ": " + cause));
  }
}
