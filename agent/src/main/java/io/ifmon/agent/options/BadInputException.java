package io.ifmon.agent.options;

import io.ifmon.agent.text.Printable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A mistake in what the user wrote. The message is one line that names the place and the cause. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the error that the user reads after {@code ifmon: }. */
  public BadInputException(String message) {
    super(Printable.of(message), null, false, false);
  }

  /** The error for a file on which an action, such as {@code read the policy}, failed. */
  public static BadInputException cannot(String action, Path file, IOException failure) {
    return new BadInputException("cannot " + action + " " + file + ": " + cause(file, failure));
  }

  /** The system's reason alone: the JDK repeats the path in it, or gives nothing else. */
  private static String cause(Path file, IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    String message = String.valueOf(failure.getMessage());
    String prefix = file + " (";
    return message.startsWith(prefix) && message.endsWith(")")
        ? message.substring(prefix.length(), message.length() - 1)
        : message;
  }
}
