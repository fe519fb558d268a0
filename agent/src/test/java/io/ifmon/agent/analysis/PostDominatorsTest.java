package io.ifmon.agent.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Compares joins with their definition on random graphs, irreducible and endless ones included. */
class PostDominatorsTest {
  private final Random random = new Random(1);

  @Test
  void aJoinIsTheNearestNodeOnEveryPathThatReturns() {
    int inner = 0;
    for (int round = 0; round < 3000; round++) {
      Statement[] nodes = graph(2 + random.nextInt(12));
      int[] joins = PostDominators.of(new Graph(new Program(nodes, List.of(), 0, 1), false));
      for (int node = 0; node < nodes.length; node++) {
        assertThat(joins[node]).isBetween(Program.EXIT, nodes.length - 1).isNotEqualTo(node);
        if (returns(nodes, node, -1, new BitSet())) {
          assertThat(joins[node])
              .as(() -> Arrays.deepToString(Arrays.stream(nodes).map(s -> s.next).toArray()))
              .isEqualTo(nearest(nodes, node));
          inner += nodes[node].branches() && joins[node] != Program.EXIT ? 1 : 0;
        }
      }
    }
    assertThat(inner).isGreaterThan(1000);
  }

  private static int nearest(Statement[] nodes, int node) {
    int[] all = postDominators(nodes, node);
    // They form a chain, so the nearest is the one that has all the others.
    return Arrays.stream(all)
        .filter(d -> postDominators(nodes, d).length == all.length - 1)
        .findFirst()
        .orElse(Program.EXIT);
  }

  private static int[] postDominators(Statement[] nodes, int node) {
    return IntStream.range(0, nodes.length)
        .filter(d -> d != node && !returns(nodes, node, d, new BitSet()))
        .toArray();
  }

  private static boolean returns(Statement[] nodes, int from, int avoided, BitSet seen) {
    if (from == avoided || seen.get(from)) {
      return false;
    }
    seen.set(from);
    return nodes[from].action == Action.RETURN
        || Arrays.stream(nodes[from].next).anyMatch(next -> returns(nodes, next, avoided, seen));
  }

  private Statement[] graph(int size) {
    Action[] actions = {
      Action.RETURN,
      Action.THROW,
      Action.ASSIGN,
      Action.ASSIGN,
      Action.ASSIGN,
      Action.IF,
      Action.IF,
      Action.SWITCH
    };
    int[] successors = {0, 0, 1, 1, 1, 2, 2, 3};
    Statement[] nodes = new Statement[size];
    for (int node = 0; node < size; node++) {
      int kind = random.nextInt(actions.length);
      int[] next = random.ints(successors[kind], 0, size).toArray();
      nodes[node] = new Statement(actions[kind], new int[0], new Expr[0], next);
    }
    return nodes;
  }
}
