package io.ifmon.agent.plan;

import io.ifmon.agent.analysis.Graph;
import io.ifmon.agent.analysis.Liveness;
import io.ifmon.agent.bytecode.Code;
import io.ifmon.agent.summary.Summary;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Handler;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Where one method's branches join, and which variables its code must hand to the join rule. */
public final class JoinPlan {
  private static final int MOST_INPUTS = 16;
  private static final int MOST_NOTED = 63;

  /** How many nodes may be visited in all. Past that a join takes every live variable, by label. */
  private static final int BUDGET = 2_000_000;

  /** The code at one join. */
  public static final class Join {
    /** The variables that may have changed since the branch. */
    public final BitSet changed = new BitSet();

    /** The variables that the arms of an instruction that may throw read. */
    final BitSet read = new BitSet();

    final BitSet assigned = new BitSet();

    /** Those of them that are as they were at the instruction. */
    public BitSet unchanged() {
      BitSet unchanged = (BitSet) read.clone();
      unchanged.andNot(assigned);
      return unchanged;
    }
  }

  private final Summary summary;
  private final Program program;
  private final Liveness liveness;
  private final Map<Integer, Join> joins = new HashMap<>();
  private final Map<Integer, Join> shared = new HashMap<>();
  private final Map<Integer, BitSet> inputs = new HashMap<>();
  private int budget = BUDGET;

  /** The branches whose arms write primitive fields. */
  public final BitSet writesFields = new BitSet();

  /** The branches for which there is join code where their arms begin to share an assertion. */
  public final BitSet sharesCode = new BitSet();

  /** The locals whose assignments are noted, since the arms of a throwing instruction read them. */
  public final BitSet noted = new BitSet();

  public final Bypasses bypasses;

  public JoinPlan(Summary summary, Liveness liveness, boolean followsBranches) {
    this.summary = summary;
    this.liveness = liveness;
    program = summary.program();
    bypasses = new Bypasses(summary.analysis);
    Map<Integer, BitSet> farStarts = new HashMap<>();
    for (int node = 0; followsBranches && node < program.statements.length; node++) {
      boolean jump = program.statements[node].branches();
      if (jump) {
        addBranch(node);
      }
      if (jump ? summary.farJoin(node) != summary.join(node) : program.catchers(node).length > 0) {
        BitSet starts = farStarts.getOrDefault(summary.farJoin(node), new BitSet());
        starts.set(node);
        farStarts.put(summary.farJoin(node), starts);
      }
    }
    for (Map.Entry<Integer, BitSet> far : farStarts.entrySet()) {
      addFar(far.getKey(), far.getValue());
    }
    for (int node = 0; !noted.isEmpty() && node < program.statements.length; node++) {
      Object[] stack = summary.analysis.code.stacks[node];
      if (summary.analysis.code.instructions[node].getOpcode() == Opcodes.ASTORE
          && !Code.isUsable(stack[stack.length - 1])) {
        noted.clear(program.statements[node].targets[0]);
      }
    }
    noted.clear(MOST_NOTED, Math.max(MOST_NOTED, noted.length()));
  }

  /** Hands over no values from before a branch, which makes the code smaller and less precise. */
  public void omitValues() {
    inputs.clear();
    bypasses.candidates.clear();
    writesFields.clear();
    noted.clear();
    for (Join join : joins.values()) {
      join.read.clear();
    }
  }

  public @Nullable Join at(int node) {
    return joins.isEmpty() ? null : joins.get(node);
  }

  public @Nullable Join sharedAt(int node) {
    return shared.isEmpty() ? null : shared.get(node);
  }

  /** The variables whose values at the branch its other arms may need. */
  public BitSet inputs(int branch) {
    return inputs.getOrDefault(branch, new BitSet());
  }

  private static Join join(Map<Integer, Join> joins, int node) {
    joins.putIfAbsent(node, new Join());
    return Objects.requireNonNull(joins.get(node));
  }

  private void addBranch(int branch) {
    int end = summary.join(branch);
    Join join = join(joins, end);
    if (budget < 0) {
      join.changed.set(0, program.variables);
      return;
    }
    Graph graph = summary.graphOf(branch);
    BitSet nodes = graph.reachable(program.statements[branch].next, end, Program.EXIT);
    BitSet changed = graph.assignedBy(graph.leadingTo(end, nodes));
    join.changed.or(changed);
    budget -= nodes.cardinality() + graph.size() / Long.SIZE;
    BitSet wanted = read(nodes);
    wanted.or(changed);
    BitSet chosen = new BitSet();
    program.statements[branch].values[1].freeVariables(chosen);
    for (int v = wanted.nextSetBit(0);
        v >= 0 && v < program.locals && chosen.cardinality() < MOST_INPUTS;
        v = wanted.nextSetBit(v + 1)) {
      chosen.set(v, chosen.get(v) || liveness.isLive(v, branch));
    }
    inputs.put(branch, chosen);
    inspect(branch, graph, nodes);
    if (summary.farJoin(branch) == end) {
      bypasses.consider(branch, end, nodes, changed);
    }
  }

  private void inspect(int branch, Graph graph, BitSet nodes) {
    boolean asserts = false;
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      Statement statement = program.statements[node];
      asserts |= statement.action == Action.ASSERT;
      if (statement.action == Action.STORE
          && statement.values[0].op != Op.ELEMENT
          && statement.values[0].type != 'L') {
        writesFields.set(branch);
      }
    }
    if (asserts) {
      addSharedCode(branch, graph);
    }
  }

  /** Adds a join wherever one arm comes to code of another, if they then share an assertion. */
  private void addSharedCode(int branch, Graph graph) {
    List<Arm> arms = summary.region(branch, false).arms();
    BitSet entries = new BitSet();
    boolean sharesAssertion = false;
    for (Arm arm : arms) {
      for (Arm other : arms) {
        BitSet common = (BitSet) arm.nodes().clone();
        common.and(other == arm ? new BitSet() : other.nodes());
        for (int node = common.nextSetBit(0); node >= 0; node = common.nextSetBit(node + 1)) {
          sharesAssertion |= program.statements[node].action == Action.ASSERT;
          for (int from : graph.predecessors[node]) {
            entries.set(
                node,
                entries.get(node)
                    || from == branch
                    || (arm.nodes().get(from) && !common.get(from)));
          }
        }
      }
    }
    sharesCode.set(branch, sharesAssertion);
    for (int node = sharesAssertion ? entries.nextSetBit(0) : -1;
        node >= 0;
        node = entries.nextSetBit(node + 1)) {
      for (Arm arm : summary.regionUpTo(branch, node).arms()) {
        join(shared, node).changed.or(arm.variables());
      }
    }
  }

  private void addFar(int end, BitSet starts) {
    Join join = join(joins, end);
    if (budget < 0) {
      join.changed.set(0, program.variables);
      return;
    }
    Graph graph = summary.analysis.graph(true);
    int[] from = new int[starts.cardinality()];
    for (int node = starts.nextSetBit(0), i = 0; node >= 0; node = starts.nextSetBit(node + 1)) {
      from[i++] = node;
    }
    BitSet nodes = graph.reachable(from, end, Program.EXIT);
    BitSet leading = graph.leadingTo(end, nodes);
    budget -= nodes.cardinality() + graph.size() / Long.SIZE;
    // If every handler rethrows, only runs that threw nothing come to the join.
    boolean handlerLeads = false;
    for (Handler handler : program.handlers) {
      handlerLeads |= leading.get(handler.target()) || handler.target() == end;
    }
    if (handlerLeads || leading.cardinality() > 1) {
      join.changed.or(graph.assignedBy(leading));
    } else {
      nodes.andNot(leading);
    }
    join.assigned.or(graph.assignedBy(leading));
    if (hasEffects(nodes) || handlerLeads) {
      join.read.or(read(nodes));
      for (int start : from) {
        for (Expr operand : summary.analysis.expressions().stack(start)) {
          operand.freeVariables(join.read);
        }
      }
      for (int v = join.read.nextSetBit(0); v >= 0; v = join.read.nextSetBit(v + 1)) {
        boolean gone = end == Program.EXIT || !Code.isUsable(summary.analysis.code.local(end, v));
        noted.set(v, noted.get(v) || join.assigned.get(v) || gone);
      }
    }
  }

  private boolean hasEffects(BitSet nodes) {
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      if (program.statements[node].action == Action.CALL
          || program.statements[node].action == Action.STORE) {
        return true;
      }
    }
    return false;
  }

  private BitSet read(BitSet nodes) {
    BitSet variables = new BitSet();
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      int variable = Liveness.read(program.statements[node]);
      if (variable >= 0 && variable < program.locals) {
        variables.set(variable);
      }
    }
    return variables;
  }
}
