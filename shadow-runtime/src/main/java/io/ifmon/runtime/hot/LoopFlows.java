package io.ifmon.runtime.hot;

import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Dataflow;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Loop;
import io.ifmon.runtime.program.MethodSummary;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Statement;
import io.ifmon.runtime.program.Thrown;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/**
 * Where one kind of secret goes in the rest of a loop, along every path. A location is one of the
 * loop's inputs, one of its places or the pc, and has a bit in that order. A state has a level for
 * each variable, and then one for each branch while it is open.
 */
final class LoopFlows extends Dataflow<byte[]> {
  static final long PC = 1L << Loop.MOST_LOCATIONS;

  // In this order, the level of an operator's result is the greatest of its operands'.
  private static final byte AGREED = 0;
  private static final byte EITHER = 1;
  private static final byte SECRET = 2;

  /**
   * What the analysis found for the locations that may have the kind and those that must.
   *
   * @param steady whether each result and each place that is written stays exactly as it is
   * @param reached the results and places that may be given the kind
   * @param thrown the exceptions of which the kind may decide whether they are thrown
   * @param byOperand the nodes at which it may reach an operand that is checked
   * @param byHolder those at which it may reach a reference that is checked
   * @param byControl those that check something and may lie in an arm of a branch on it
   */
  record Verdict(
      long may,
      long must,
      boolean followsBranches,
      boolean steady,
      long reached,
      long thrown,
      BitSet byOperand,
      BitSet byHolder,
      BitSet byControl) {}

  private final Loop loop;
  private final MethodSummary summary;
  private final Statement[] statements;
  private final int variables;
  private final int[] branches;
  private final long may;
  private final long must;
  private final boolean followsBranches;
  private boolean steady = true;
  private long reached;
  private long thrown;
  private final BitSet byOperand = new BitSet();
  private final BitSet byHolder = new BitSet();
  private final BitSet byControl = new BitSet();

  LoopFlows(Loop loop, MethodSummary summary, long may, long must, boolean followsBranches) {
    this.loop = loop;
    this.summary = summary;
    this.may = may;
    this.must = must;
    this.followsBranches = followsBranches;
    statements = summary.program().statements;
    variables = summary.program().variables;
    branches = loop.nodes().stream().filter(node -> statements[node].branches()).toArray();
  }

  Verdict verdict() {
    byte[] first = new byte[variables + branches.length];
    for (int i = 0; i < loop.inputs().length; i++) {
      first[loop.inputs()[i]] = levelOf(1L << i);
    }
    flow(loop.head(), first);
    solve(Integer.MAX_VALUE);
    return new Verdict(
        may, must, followsBranches, steady, reached, thrown, byOperand, byHolder, byControl);
  }

  private byte levelOf(long location) {
    return (may & location) == 0 ? AGREED : (must & location) == 0 ? EITHER : SECRET;
  }

  private long placeAt(int node) {
    return 1L << (loop.inputs().length + Objects.requireNonNull(loop.placeAt().get(node)));
  }

  @Override
  protected void transfer(int node, byte[] before) {
    Statement statement = statements[node];
    byte[] after = before.clone();
    for (int i = 0; i < statement.targets.length; i++) {
      Expr value = statement.values[i];
      byte own = loop.placeAt().containsKey(node) ? levelOf(placeAt(node)) : AGREED;
      after[statement.targets[i]] = max(own, level(value, before));
    }
    if (statement.action == Action.STORE) {
      store(node, before);
    } else if (statement.branches() && followsBranches) {
      int open = variables + Arrays.binarySearch(branches, node);
      after[open] = max(before[open], level(statement.values[0], before));
    }
    if (loop.checks(node, statement) != 0) {
      check(node, before);
    }
    for (int next : statement.next) {
      byte[] joined = joinAt(next, after);
      if (loop.nodes().get(next)) {
        flow(next, joined);
      } else {
        leave(next, joined);
      }
    }
  }

  private static byte level(Expr e, byte[] state) {
    byte level = e.op == Op.VAR ? state[e.index()] : AGREED;
    for (int i = 0; i < e.arity(); i++) {
      level = max(level, level(e.operand(i), state));
    }
    // Whether a secret reference is null may agree.
    return e.op == Op.EQ && e.operand(0).type == 'L' ? doubted(level) : level;
  }

  private void store(int node, byte[] state) {
    Expr[] values = statements[node].values;
    byte pc = max(levelOf(PC), control(state));
    // The interval monitor may take the pc off a field again, but not off an element.
    byte stored =
        values[0].op == Op.ELEMENT ? max(pc, level(values[0].operand(1), state)) : doubted(pc);
    long place = placeAt(node);
    // What a sweep is about to write is labelled beforehand.
    boolean swept = loop.sweeps().containsKey(loop.placeAt().get(node)) && (may & place) != 0;
    give(place, max(stored, level(values[1], state)), swept ? SECRET : levelOf(place));
  }

  private void give(long location, byte level, byte expected) {
    steady &= level != EITHER && level == expected;
    reached |= level == AGREED ? 0 : location;
  }

  private void check(int node, byte[] state) {
    long checks = loop.checks(node, statements[node]);
    Expr e = loop.partial().getOrDefault(node, statements[node].values[0]);
    // A state only ever changes to EITHER, so no bit is cleared again.
    byOperand.set(node, level(checks == Thrown.ARITHMETIC ? e.operand(1) : e, state) != AGREED);
    byHolder.set(node, level(e.op == Op.CALL ? e : e.operand(0), state) != AGREED);
    byControl.set(node, control(state) != AGREED);
    thrown |= byOperand.get(node) || byControl.get(node) ? checks : 0;
  }

  private byte control(byte[] state) {
    byte level = AGREED;
    for (int open = variables; open < state.length; open++) {
      level = max(level, state[open]);
    }
    return level;
  }

  /** A variable that the arms assign may become secret, or be shown to have one value. */
  private byte[] joinAt(int node, byte[] state) {
    byte[] joined = state.clone();
    for (int i = 0; i < branches.length; i++) {
      if (state[variables + i] != AGREED && summary.join(branches[i]) == node) {
        joined[variables + i] = AGREED;
        for (Arm arm : summary.region(branches[i], false).arms()) {
          arm.variables().stream().forEach(v -> joined[v] = max(joined[v], EITHER));
        }
      }
    }
    return joined;
  }

  private void leave(int exit, byte[] state) {
    steady &= control(state) == AGREED;
    BitSet results = Objects.requireNonNull(loop.results().get(exit));
    for (int i = 0; i < loop.inputs().length; i++) {
      if (results.get(loop.inputs()[i])) {
        give(1L << i, state[loop.inputs()[i]], levelOf(1L << i));
      }
    }
  }

  @Override
  protected byte[] leastUpperBound(int node, byte[] known, byte[] arriving) {
    byte[] merged = known.clone();
    for (int i = 0; i < merged.length; i++) {
      merged[i] = known[i] == arriving[i] ? known[i] : EITHER;
    }
    return Arrays.equals(merged, known) ? known : merged;
  }

  private static byte max(byte a, byte b) {
    return a > b ? a : b;
  }

  private static byte doubted(byte level) {
    return level == SECRET ? EITHER : level;
  }
}
