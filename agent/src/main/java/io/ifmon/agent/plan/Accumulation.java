package io.ifmon.agent.plan;

import io.ifmon.agent.analysis.Analysis;
import io.ifmon.agent.bytecode.Api;
import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import io.ifmon.runtime.program.Thrown;
import io.ifmon.runtime.value.Evaluator;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds branches that need not be opened once some variables are secret. In {@code if (h > 0) sum
 * += x;} each way to the join computes {@code sum} from its old value, so if that depends on the
 * same kinds as the guard, the join has nothing to add.
 */
public final class Accumulation {
  private static final int MOST_STEPS = 200;
  private static final int MOST_WITNESSES = 3;

  private final Analysis analysis;
  private final Program program;
  private final int join;
  private final BitSet changed;
  private long witnesses;
  private int steps;

  private Accumulation(Analysis analysis, int join, BitSet changed) {
    this.analysis = analysis;
    this.join = join;
    this.changed = changed;
    program = analysis.program;
  }

  /**
   * The locals that must be secret for the branch to be of no consequence, or null if none would
   * do.
   *
   * @param changed the variables that the join would see to
   */
  public static int @Nullable [] witnesses(
      Analysis analysis, int branch, int join, BitSet changed) {
    if (join == Program.EXIT || analysis.program.variables > Long.SIZE) {
      return null;
    }
    Accumulation search = new Accumulation(analysis, join, changed);
    long[] sources = new long[analysis.program.variables];
    for (int local = 0; local < analysis.program.locals; local++) {
      sources[local] = 1L << local;
    }
    if (!search.fork(branch, sources) || Long.bitCount(search.witnesses) > MOST_WITNESSES) {
      return null;
    }
    int[] locals = new int[Long.bitCount(search.witnesses)];
    for (int i = 0; i < locals.length; i++, search.witnesses &= search.witnesses - 1) {
      locals[i] = Long.numberOfTrailingZeros(search.witnesses);
    }
    return locals;
  }

  private boolean fork(int node, long[] sources) {
    for (int next : program.statements[node].next) {
      if (next <= node || !follow(next, sources.clone())) {
        return false;
      }
    }
    return true;
  }

  /**
   * Follows one way to the join; each variable's sources are the locals whose labels it then has.
   */
  private boolean follow(int start, long[] sources) {
    for (int node = start; node != join; node = program.statements[node].next[0]) {
      Statement statement = program.statements[node];
      if (++steps > MOST_STEPS
          || (statement.action != Action.ASSIGN && !statement.branches())
          || statement.next.length == 0) {
        return false;
      }
      if (statement.branches()) {
        return fork(node, sources);
      }
      long[] before = statement.targets.length > 1 ? sources.clone() : sources;
      for (int i = 0; i < statement.targets.length; i++) {
        Expr value = statement.values[i];
        if (!isArithmetic(node, value)) {
          return false;
        }
        sources[statement.targets[i]] =
            Evaluator.cancels(analysis.expressions().recover(node, value))
                ? 0
                : sourcesOf(value, before);
      }
    }
    for (int v = changed.nextSetBit(0); v >= 0; v = changed.nextSetBit(v + 1)) {
      if (sources[v] == 0
          || Code.letter(
                  v < program.locals
                      ? analysis.code.local(join, v)
                      : analysis.code.stacks[join][v - program.locals])
              == 'L') {
        return false;
      }
      boolean keepsItself = v < program.locals && (sources[v] >>> v & 1) != 0;
      witnesses |=
          keepsItself ? 1L << v : (sources[v] & witnesses) != 0 ? 0 : Long.lowestOneBit(sources[v]);
    }
    return true;
  }

  private boolean isArithmetic(int node, Expr value) {
    // A declassification reads as a copy, but does not pass the label on.
    if (!Api.flowCall(analysis.code.instructions[node]).isEmpty()) {
      return false;
    }
    if (program.statements[node].checks() == Thrown.ARITHMETIC) {
      Expr divisor = analysis.expressions().peek(node, 0);
      return divisor.op == Op.CONST && divisor.number != 0;
    }
    return value.op == Op.CONST || value.op == Op.VAR || value.op.compareTo(Op.ADD) >= 0;
  }

  private static long sourcesOf(Expr e, long[] sources) {
    long all = e.op == Op.VAR ? sources[e.index()] : 0;
    for (int i = 0; i < e.arity(); i++) {
      all |= sourcesOf(e.operand(i), sources);
    }
    return all;
  }
}
