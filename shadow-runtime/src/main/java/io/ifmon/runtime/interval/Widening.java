package io.ifmon.runtime.interval;

import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import io.ifmon.runtime.value.Range;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;

/** Makes a loop's intervals stop growing: first at bounds that the code mentions, then at none. */
final class Widening {
  private final TreeSet<Long> thresholds = new TreeSet<>();

  Widening(Program program, BitSet nodes, Store start) {
    for (long bound :
        new long[] {Long.MIN_VALUE, Integer.MIN_VALUE, Integer.MAX_VALUE, Long.MAX_VALUE}) {
      thresholds.add(bound);
    }
    around(0);
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      Statement statement = program.statements[node];
      if (statement.action == Action.IF) {
        Expr test = statement.values[1].operand(0);
        for (int i = 0; i < 2; i++) {
          if (test.operand(i).type != 'L' && start.range(test.operand(i)).isSingleton()) {
            around(start.range(test.operand(i)).low());
          }
        }
      }
    }
  }

  private void around(long value) {
    thresholds.addAll(List.of(value - 1, value, value + 1));
  }

  /** Moves each bound of {@code grown} that differs from {@code known} on to the next threshold. */
  void widen(Store known, Store grown) {
    for (int i = 0; i < grown.values.length; i++) {
      if (known.values[i] instanceof Range before && grown.values[i] instanceof Range after) {
        long low =
            after.low() < before.low()
                ? Objects.requireNonNull(thresholds.floor(after.low()))
                : after.low();
        long high =
            after.high() > before.high()
                ? Objects.requireNonNull(thresholds.ceiling(after.high()))
                : after.high();
        grown.values[i] = new Range(low, high);
      }
    }
  }
}
