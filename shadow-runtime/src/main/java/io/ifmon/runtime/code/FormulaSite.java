package io.ifmon.runtime.code;

import io.ifmon.runtime.program.Expr;

/** An assumption, an assertion, or a place where a guard is known. */
public final class FormulaSite extends NodeSite {
  /** What is done with the formula. */
  public enum Role {
    ASSUME,
    ASSERT,
    /** It holds without having been assumed, as {@code B(guard)} does inside an arm. */
    KNOWN
  }

  /** Which of the three forms it has. */
  public enum Form {
    AGREE,
    BOTH,
    AGREE_IF
  }

  public final Role role;
  public final Form form;

  /** The {@code b} of {@code B(b) => A(e)}, as a condition. */
  public final Expr condition;

  /** The {@code e} of {@code A(e)}, or the {@code b} of {@code B(b)}. */
  public final Expr expression;

  public final String text;

  /** The variables that the rewritten code hands over. */
  public final int[] inputs;

  /** Whether it was written as a string, so that no code computes its operands. */
  public boolean isText;

  /** Whether the expression's type is {@code boolean}. */
  public boolean isBoolean;

  public FormulaSite(
      Position at,
      Role role,
      Form form,
      Expr condition,
      Expr expression,
      String text,
      int[] inputs) {
    super(at);
    this.role = role;
    this.form = form;
    this.condition = condition;
    this.expression = expression;
    this.text = text;
    this.inputs = inputs;
  }
}
