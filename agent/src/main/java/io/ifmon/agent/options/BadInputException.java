package io.ifmon.agent.options;

/** A mistake in what the user wrote. The message is one line that names the place and the cause. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the error that the user reads after {@code ifmon: }. */
  public BadInputException(String message) {
    super(message, null, false, false);
  }
}
