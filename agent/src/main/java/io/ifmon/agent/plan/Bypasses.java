package io.ifmon.agent.plan;

import io.ifmon.agent.analysis.Analysis;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Handler;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the branches that get code for the runtime's {@code Bypass}: those that are likely to be
 * hot and brief, as the code costs room.
 */
public final class Bypasses {
  private static final int SMALL_METHOD = 48;
  private static final int SMALL_REGION = 120;
  private static final int MOST = 12;

  /**
   * A branch that may be bypassed.
   *
   * @param changed the variables that its arms assign
   * @param root the local through which its arms seem to write, or -1
   */
  public record Candidate(int branch, int join, BitSet changed, int root) {}

  public final List<Candidate> candidates = new ArrayList<>();

  private final Analysis analysis;
  private final Program program;
  private final BitSet hot = new BitSet();

  Bypasses(Analysis analysis) {
    this.analysis = analysis;
    program = analysis.program;
    Statement[] statements = program.statements;
    hot.set(0, statements.length <= SMALL_METHOD ? statements.length : 0);
    for (int node = 0; node < statements.length; node++) {
      for (int next : statements[node].next) {
        if (next <= node) {
          hot.set(next, node + 1);
        }
      }
    }
    for (Handler handler : program.handlers) {
      hot.clear(handler.start(), handler.end());
    }
  }

  void consider(int branch, int join, BitSet nodes, BitSet changed) {
    if (!hot.get(branch) || candidates.size() == MOST || nodes.cardinality() > SMALL_REGION) {
      return;
    }
    int root = -1;
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      if (program.isCovered(node)) {
        return;
      }
      root = root < 0 ? writtenThrough(node) : root;
    }
    candidates.add(new Candidate(branch, join, changed, root));
  }

  private int writtenThrough(int node) {
    Statement statement = program.statements[node];
    if (statement.action != Action.STORE && statement.action != Action.CALL) {
      return -1;
    }
    int operands = statement.values[0].arity();
    int above = statement.action == Action.STORE ? 1 : 0;
    Expr first =
        operands == 0 ? Expr.NULL : analysis.expressions().peek(node, operands - 1 + above);
    return first.op == Op.VAR && first.type == 'L' ? first.index() : -1;
  }
}
