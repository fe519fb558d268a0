package io.ifmon.agent.formula;

/** A mistake in a formula. The message is the cause, and where in the text it is. */
public final class FormulaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  FormulaException(String message) {
    super(message, null, false, false);
  }
}
