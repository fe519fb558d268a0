package io.ifmon.runtime.program;

import java.util.Arrays;
import java.util.List;

/**
 * A method's interval program: one statement, or node, for each instruction. Its variables are the
 * local slots, then the values on the operand stack from the bottom, then the result.
 */
public final class Program {
  /** The join of a branch whose arms meet only when the method returns, or never. */
  public static final int EXIT = -1;

  private static final int[] NONE = {};

  public final Statement[] statements;
  public final List<Handler> handlers;
  public final int locals;
  public final int variables;

  public Program(Statement[] statements, List<Handler> handlers, int locals, int variables) {
    this.statements = statements;
    this.handlers = handlers;
    this.locals = locals;
    this.variables = variables;
  }

  public int result() {
    return variables - 1;
  }

  /** Whether this node lies in the range of any handler. */
  public boolean isCovered(int node) {
    for (int i = 0; i < handlers.size(); i++) {
      if (handlers.get(i).covers(node)) {
        return true;
      }
    }
    return false;
  }

  /** The handlers that an exception from this node may reach, judged without loading classes. */
  public int[] catchers(int node) {
    long thrown = handlers.isEmpty() ? 0 : statements[node].mayThrow();
    int[] targets = NONE;
    for (int i = 0; thrown != 0 && i < handlers.size(); i++) {
      Handler handler = handlers.get(i);
      if (handler.covers(node)) {
        long caught = Thrown.alwaysCaught(thrown, handler.type());
        if (caught != 0 || thrown == Thrown.ANY) {
          targets = Arrays.copyOf(targets, targets.length + 1);
          targets[targets.length - 1] = handler.target();
        }
        thrown &= ~caught;
      }
    }
    return targets;
  }
}
