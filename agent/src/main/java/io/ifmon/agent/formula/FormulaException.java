package io.ifmon.agent.formula;

import io.ifmon.agent.text.Printable;
import java.util.regex.Pattern;

/** A mistake in a formula. The message is the cause, and where in the text it is. */
public final class FormulaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  FormulaException(String message) {
    super(message, null, false, false);
  }

  /** The cause and the formula, whose literals may be secrets and so are dotted out in place. */
  public String describe(String formula) {
    String shown =
        Pattern.compile("([\"'])(\\\\.|(?!\\1).)*+\\1?|(?<![\\w$%/])(?<![%/] )\\d[\\w.]+")
            .matcher(Printable.shorten(formula, 300))
            .replaceAll(literal -> ".".repeat(literal.group().length()));
    return getMessage() + " of \"" + shown + "\"";
  }
}
