package io.ifmon.agent.plan;

import io.ifmon.agent.analysis.Analysis;
import io.ifmon.agent.analysis.Graph;
import io.ifmon.agent.analysis.Liveness;
import io.ifmon.agent.bytecode.Api;
import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Loop;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import io.ifmon.runtime.value.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;

/** Finds the loops that get a muted copy. */
public final class Loops {
  /** Knows the calls that are as good as operators. */
  public interface Operators {
    /** The call with only the operands that may make it throw, or null if it is not one. */
    @Nullable Expr checked(Expr call);
  }

  /** In nodes. Past these, the copies might cost a method the room for other code. */
  private static final int LARGEST_METHOD = 2_000;

  private static final int MOST_COPIED = 1_000;

  private final Analysis analysis;
  private final Code code;
  private final Program program;
  private final Liveness liveness;
  private final FormulaPlan formulas;
  private final Operators operators;

  public Loops(Analysis analysis, Liveness liveness, FormulaPlan formulas, Operators operators) {
    this.analysis = analysis;
    this.liveness = liveness;
    this.formulas = formulas;
    this.operators = operators;
    code = analysis.code;
    program = analysis.program;
  }

  /** The method's loops that qualify, with inner ones preferred. */
  public List<Loop> find() {
    Statement[] statements = program.statements;
    List<Loop> loops = new ArrayList<>();
    if (statements.length > LARGEST_METHOD) {
      return loops;
    }
    int[] ends = new int[statements.length];
    for (int node = 0; node < statements.length; node++) {
      for (int next : statements[node].next) {
        ends[next] = next <= node ? node + 1 : ends[next];
      }
    }
    int room = MOST_COPIED;
    for (int head = ends.length - 1; head >= 0; head--) {
      Loop loop = ends[head] == 0 ? null : at(head, ends[head]);
      if (loop != null && loop.nodes().cardinality() <= room) {
        room -= loop.nodes().cardinality();
        loops.add(loop);
      }
    }
    return loops;
  }

  private @Nullable Loop at(int head, int end) {
    Graph graph = analysis.graph(false);
    BitSet span = new BitSet();
    span.set(head, end);
    BitSet nodes = graph.leadingTo(head, span);
    if (!nodes.get(head)
        || nodes.intersects(formulas.equatedAfterLoops)
        || code.stacks[head].length > 0
        || Opcodes.UNINITIALIZED_THIS.equals(code.local(head, 0))) {
      return null;
    }
    BitSet assigned = graph.assignedBy(nodes);
    Invariants invariants = new Invariants(program.statements, nodes, assigned);
    BitSet used = (BitSet) assigned.clone();
    List<Expr> places = new ArrayList<>();
    Map<Integer, Integer> placeAt = new HashMap<>();
    Map<Integer, Expr> partial = new HashMap<>();
    for (int node = head; node >= 0; node = nodes.nextSetBit(node + 1)) {
      Statement statement = program.statements[node];
      Expr call = statement.action == Action.CALL ? operators.checked(statement.values[0]) : null;
      if (program.isCovered(node) || (call == null && !isQuiet(node))) {
        return null;
      }
      if (call != null && call.arity() > 0) {
        partial.put(node, call);
      }
      for (Expr value : statement.values) {
        value.freeVariables(used);
      }
      Expr place = place(node, invariants);
      if (place != null) {
        if (!places.contains(place)) {
          places.add(place);
        }
        placeAt.put(node, places.indexOf(place));
      }
    }
    int[] inputs = new int[program.locals];
    int count = 0;
    for (int v = used.nextSetBit(0); v >= 0 && v < program.locals; v = used.nextSetBit(v + 1)) {
      if (isLive(v, head)) {
        inputs[count++] = v;
      }
    }
    Map<Integer, BitSet> results = results(head, nodes, assigned);
    return results == null || count + places.size() > Loop.MOST_LOCATIONS
        ? null
        : new Loop(
            head,
            nodes,
            assigned,
            Arrays.copyOf(inputs, count),
            places,
            placeAt,
            Sweeps.byPlace(analysis, nodes, invariants, placeAt),
            partial,
            results);
  }

  private boolean isLive(int local, int node) {
    boolean inFormula = formulas.isAnnotated && formulas.variables.get(local);
    return (inFormula || liveness.isLive(local, node)) && Code.isUsable(code.local(node, local));
  }

  /** Null if the code after the loop needs a label that the loop's inputs do not hold already. */
  private @Nullable Map<Integer, BitSet> results(int head, BitSet nodes, BitSet assigned) {
    Map<Integer, BitSet> results = new TreeMap<>();
    for (int node = head; node >= 0; node = nodes.nextSetBit(node + 1)) {
      for (int exit : program.statements[node].next) {
        if (nodes.get(exit)) {
          continue;
        } else if (code.stacks[exit].length > 0) {
          return null;
        }
        BitSet live = new BitSet();
        for (int v = 0; v < program.locals; v++) {
          live.set(v, assigned.get(v) && isLive(v, exit));
          if (live.get(v) && (!isLive(v, head) || Code.letter(code.local(exit, v)) == 'L')) {
            return null;
          }
        }
        results.put(exit, live);
      }
    }
    return results;
  }

  private boolean isQuiet(int node) {

    AbstractInsnNode instruction = code.instructions[node];
    Expr[] values = program.statements[node].values;
    return switch (program.statements[node].action) {
      case IF, SWITCH -> true;

      case STORE -> values[0].type != 'L';
      case ASSIGN ->
          instruction instanceof LdcInsnNode load
              ? load.cst instanceof Number || load.cst instanceof String
              : instruction.getOpcode() != Opcodes.MONITOREXIT
                  && Api.flowCall(instruction).isEmpty()
                  && (values.length == 0 || passesLabelsOn(node, values[0]));
      default -> false;
    };
  }

  private boolean passesLabelsOn(int node, Expr value) {
    return switch (value.op) {
      case UNKNOWN, NEW, LAMBDA, CAST, INSTANCEOF -> false;
      default -> !Evaluator.cancels(analysis.expressions().recover(node, value));
    };
  }

  private @Nullable Expr place(int node, Invariants invariants) {
    Statement statement = program.statements[node];
    Expr access = statement.values.length == 0 ? Expr.NULL : statement.values[0];
    return switch (access.op) {
      case STATIC -> access;
      case FIELD, LENGTH, ELEMENT -> {
        Expr path = analysis.expressions().recover(node, access.operand(0));
        yield new Expr(
            access.op,
            access.type,
            0,
            access.op == Op.FIELD ? access.member : MemberRef.type(""),
            invariants.isFixed(path) ? path : Expr.unknown('L'));
      }
      default -> null;
    };
  }
}
