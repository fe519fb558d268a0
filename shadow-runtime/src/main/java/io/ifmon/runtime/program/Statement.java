package io.ifmon.runtime.program;

/** One bytecode instruction, as an operation on numbered variables. */
public final class Statement {
  public final Action action;
  public final int[] targets;
  public final Expr[] values;

  /** The successors when nothing is thrown. */
  public final int[] next;

  public Statement(Action action, int[] targets, Expr[] values, int[] next) {
    this.action = action;
    this.targets = targets;
    this.values = values;
    this.next = next;
  }

  public boolean branches() {
    return action == Action.IF || action == Action.SWITCH;
  }

  /** The exceptions that the JVM itself may raise here, as a set of {@link Thrown}. */
  public long checks() {
    if (action == Action.THROW || action == Action.LOCK) {
      return Thrown.NULL;
    }
    if (values.length == 0 || branches() || action == Action.ASSUME || action == Action.ASSERT) {
      return 0;
    }
    Expr e = values[0];
    return switch (e.op) {
      case FIELD, LENGTH -> Thrown.NULL;
      case ELEMENT ->
          Thrown.NULL
              | Thrown.BOUNDS
              | (action == Action.STORE && e.type == 'L' ? Thrown.STORE : 0);
      case DIV, REM -> e.type == 'I' || e.type == 'J' ? Thrown.ARITHMETIC : 0;
      case CAST -> Thrown.CAST;
      case NEW -> e.arity() > 0 ? Thrown.SIZE : 0;
      case CALL -> e.invoke() == Invoke.VIRTUAL ? Thrown.NULL : 0;
      default -> 0;
    };
  }

  /** Every exception that may be thrown here. */
  public long mayThrow() {
    return action == Action.CALL || action == Action.THROW ? Thrown.ANY : checks();
  }
}
