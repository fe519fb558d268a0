package io.ifmon.it.oracle.language;

/**
 * The binary operators, with Java's wrap-around. Programs divide only by constants other than 0.
 */
public enum Operator {
  PLUS("+"),
  MINUS("-"),
  TIMES("*"),
  DIVIDE("/"),
  REMAINDER("%"),
  AND("&"),
  XOR("^");

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  public int apply(int left, int right) {
    return switch (this) {
      case PLUS -> left + right;
      case MINUS -> left - right;
      case TIMES -> left * right;
      case DIVIDE -> left / right;
      case REMAINDER -> left % right;
      case AND -> left & right;
      case XOR -> left ^ right;
    };
  }

  public boolean divides() {
    return this == DIVIDE || this == REMAINDER;
  }

  @Override
  public String toString() {
    return symbol;
  }
}
