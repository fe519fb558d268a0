package io.ifmon.agent.formula;

import io.ifmon.agent.text.Printable;
import java.util.List;

/** The tokens of a formula, one at a time. */
final class Tokens {
  private static final List<String> SYMBOLS =
      List.of(">>>", "=>", "==", "!=", "<=", ">=", "<<", ">>", "&&", "||");

  private static final List<String> SELECTORS = List.of("/", "%", "<<", ">>", ">>>", "[");

  private final String text;
  private int start;
  private int end;

  /** Where the token before the current one ends. */
  private int previousEnd;

  Tokens(String text) {
    this.text = text;
    advance();
  }

  /** The current token, which is empty at the end. */
  String peek() {
    return text.substring(start, end);
  }

  String next() {
    String token = peek();
    advance();
    return token;
  }

  boolean accept(String token) {
    boolean found = peek().equals(token);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw expected("'" + token + "'");
    }
  }

  int position() {
    return start;
  }

  /**
   * The text from there to the end of the last token taken, with literals hidden as {@link Printer}
   * hides them.
   */
  String since(int position) {
    Tokens again = new Tokens(text.substring(position, previousEnd));
    StringBuilder shown = new StringBuilder();
    for (String before = ""; !again.peek().isEmpty(); before = again.next()) {
      String token = again.peek();
      boolean hidden =
          isLiteral(token)
              && !token.equals("0")
              && !token.equals("1")
              && !SELECTORS.contains(before);
      shown
          .append(again.text, again.previousEnd, again.start)
          .append(token.startsWith("\"") ? "\"...\"" : hidden ? Printer.HIDDEN : token);
    }
    return shown.toString();
  }

  boolean atName() {
    return start < end && Character.isJavaIdentifierStart(text.charAt(start));
  }

  FormulaException expected(String what) {
    String found =
        start == end ? "the end" : isLiteral(peek()) ? "a literal" : Printable.quote(peek());
    return error("expected " + what + " but found " + found, start);
  }

  private static boolean isLiteral(String token) {
    return "\"'0123456789".indexOf(token.charAt(0)) >= 0;
  }

  FormulaException error(String cause, int position) {
    return new FormulaException(cause + " at column " + (position + 1));
  }

  private void advance() {
    previousEnd = end;
    start = end;
    while (start < text.length() && Character.isWhitespace(text.charAt(start))) {
      start++;
    }
    end = start == text.length() ? start : endOfToken();
  }

  private int endOfToken() {
    char first = text.charAt(start);
    int at = start + 1;
    if (first == '"' || first == '\'') {
      while (at < text.length() && text.charAt(at) != first) {
        at += text.charAt(at) == '\\' ? 2 : 1;
      }
      if (at >= text.length()) {
        throw error("a literal is not closed", start);
      }
      return at + 1;
    }
    boolean number = first >= '0' && first <= '9';
    if (number || Character.isJavaIdentifierStart(first)) {
      while (at < text.length()
          && (Character.isJavaIdentifierPart(text.charAt(at)) || (number && continuesNumber(at)))) {
        at++;
      }
      return at;
    }
    return start
        + SYMBOLS.stream()
            .filter(symbol -> text.startsWith(symbol, start))
            .findFirst()
            .orElse(" ")
            .length();
  }

  private boolean continuesNumber(int at) {
    char c = text.charAt(at);
    boolean afterExponent =
        Character.toLowerCase(text.charAt(at - 1)) == 'e'
            && !text.regionMatches(true, start, "0x", 0, 2);
    return c == '.' || ((c == '-' || c == '+') && afterExponent);
  }
}
