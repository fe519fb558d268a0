package io.ifmon.agent.formula;

import io.ifmon.agent.analysis.Translation;
import io.ifmon.runtime.program.Expr;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads Java's literals. */
final class Literals {
  private Literals() {}

  /** Null if the token is no literal. */
  static @Nullable Typed parse(String token) {
    char first = token.isEmpty() ? ' ' : token.charAt(0);
    if (first >= '0' && first <= '9') {
      try {
        return number(token.replace("_", "").toLowerCase(Locale.ROOT));
      } catch (NumberFormatException malformed) {
        throw new IllegalArgumentException("Java does not allow the number", malformed);
      }
    }
    if (first == '"' || first == '\'') {
      String text = unescaped(token.substring(1, token.length() - 1));
      if (first == '\'' && text.length() != 1) {
        throw new IllegalArgumentException("a character literal must hold one character");
      }
      return first == '"'
          ? new Typed(Translation.constant(text), "Ljava/lang/String;")
          : new Typed(Expr.constant('I', text.charAt(0)), "C");
    }
    return switch (token) {
      case "true" -> new Typed(Expr.TRUE, "Z");
      case "false" -> new Typed(Expr.FALSE, "Z");
      case "null" -> new Typed(Expr.NULL, Typed.NULL_TYPE);
      default -> null;
    };
  }

  private static String unescaped(String text) {
    try {
      return text.translateEscapes();
    } catch (IllegalArgumentException malformed) {
      throw new IllegalArgumentException("an escape is not allowed in the literal", malformed);
    }
  }

  private static Typed number(String text) {
    int radix = text.startsWith("0x") ? 16 : text.startsWith("0b") ? 2 : 10;
    if (radix == 10 && text.endsWith("f")) {
      return new Typed(Translation.constant(Float.parseFloat(text)), "F");
    }
    if (radix == 10 && (text.endsWith("d") || text.contains(".") || text.contains("e"))) {
      return new Typed(Translation.constant(Double.parseDouble(text)), "D");
    }
    boolean isLong = text.endsWith("l");
    String digits = text.substring(radix == 10 ? 0 : 2, text.length() - (isLong ? 1 : 0));
    radix = radix == 10 && digits.startsWith("0") ? 8 : radix;
    long value =
        isLong ? Long.parseUnsignedLong(digits, radix) : Integer.parseUnsignedInt(digits, radix);
    // The least value is written as the negation of one that is too large.
    if (radix == 10 && value < 0 && value != (isLong ? Long.MIN_VALUE : Integer.MIN_VALUE)) {
      throw new NumberFormatException(text);
    }
    return new Typed(Expr.constant(isLong ? 'J' : 'I', value), isLong ? "J" : "I");
  }
}
