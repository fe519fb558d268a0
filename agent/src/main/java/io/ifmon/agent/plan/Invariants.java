package io.ifmon.agent.plan;

import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Statement;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Which expressions have one value throughout a loop that stores no reference and calls nothing.
 */
final class Invariants {
  private final BitSet assigned;

  /** By name alone, since a field can be named through several classes. */
  private final Set<String> storedFields = new HashSet<>();

  Invariants(Statement[] statements, BitSet nodes, BitSet assigned) {
    this.assigned = assigned;
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      if (statements[node].action == Action.STORE) {
        storedFields.add(statements[node].values[0].member.name());
      }
    }
  }

  boolean isFixed(Expr e) {
    boolean fixed =
        switch (e.op) {
          case CONST, LENGTH, ADD, SUB, MUL -> true;
          case VAR -> !assigned.get(e.index());
          case STATIC, FIELD -> !storedFields.contains(e.member.name());
          default -> e.op == Op.ELEMENT && e.type == 'L';
        };
    for (int i = 0; fixed && i < e.arity(); i++) {
      fixed = isFixed(e.operand(i));
    }
    return fixed;
  }
}
