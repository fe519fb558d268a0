package io.ifmon.agent.analysis;

import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Handler;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;

/** Which local variables may be read again. Past the first 64 slots all are taken to be. */
public final class Liveness {
  private final long[] live;

  public Liveness(Program program) {
    Statement[] statements = program.statements;
    live = new long[statements.length];
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int node = statements.length - 1; node >= 0; node--) {
        long before = before(program, node);
        changed |= before != live[node];
        live[node] = before;
      }
    }
  }

  private long before(Program program, int node) {
    Statement statement = program.statements[node];
    long set = 0;
    for (int next : statement.next) {
      set |= live[next];
    }
    if (statement.targets.length == 1) {
      set &= ~bit(statement.targets[0], program);
      set |= bit(read(statement), program);
    }
    for (int i = 0; i < program.handlers.size(); i++) {
      Handler handler = program.handlers.get(i);
      set |= handler.covers(node) ? live[handler.target()] : 0;
    }
    return set;
  }

  /** The variable that a load or an increment reads, or -1. */
  public static int read(Statement statement) {
    if (statement.action != Action.ASSIGN || statement.values.length != 1) {
      return -1;
    }
    Expr value =
        statement.values[0].op == Op.ADD ? statement.values[0].operand(0) : statement.values[0];
    return value.op == Op.VAR ? value.index() : -1;
  }

  private static long bit(int variable, Program program) {
    return variable >= 0 && variable < Math.min(program.locals, Long.SIZE) ? 1L << variable : 0;
  }

  public boolean isLive(int variable, int node) {
    return variable >= Long.SIZE || (live[node] >>> variable & 1) != 0;
  }
}
