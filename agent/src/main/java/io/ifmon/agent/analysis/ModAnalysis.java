package io.ifmon.agent.analysis;

import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Dataflow;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Computes an arm's Mod set, naming what it writes by paths from the variables at its start. */
public final class ModAnalysis extends Dataflow<@Nullable Expr[]> {
  private static final int LONGEST_PATH = 24;
  private static final int WORK = 4_000_000;

  private final Graph graph;
  private final Program program;
  private final BitSet nodes;

  private ModAnalysis(Graph graph, BitSet nodes) {
    this.graph = graph;
    this.nodes = nodes;
    program = graph.program;
  }

  /**
   * Summarises the arm.
   *
   * @param stack the expressions on the operand stack where it starts
   */
  public static Arm arm(Graph graph, int entry, int join, BitSet nodes, Expr[] stack) {
    Program program = graph.program;
    @Nullable Expr[] start = new Expr[program.variables];
    System.arraycopy(stack, 0, start, program.locals, stack.length);
    ModAnalysis analysis = new ModAnalysis(graph, nodes);
    if (nodes.get(entry)) {
      analysis.flow(entry, start);
    }
    @Nullable Expr @Nullable [] coarse =
        analysis.solve(WORK / program.variables) ? null : analysis.withoutPaths();
    List<Effect> effects = new ArrayList<>();
    Expr result = null;
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      Statement statement = program.statements[node];
      @Nullable Expr[] state =
          coarse != null ? coarse : Objects.requireNonNull(analysis.before(node));
      if (statement.action == Action.RETURN && statement.values.length > 0) {
        Expr returned = path(statement.values[0], state);
        result = result == null ? returned : either(result, returned);
      } else if (hasEffect(statement)) {
        Expr subject = statement.values.length == 0 ? Expr.NULL : operandsAsPaths(statement, state);
        effects.add(
            new Effect(
                node,
                statement.action,
                subject,
                statement.action == Action.STORE ? path(statement.values[1], state) : Expr.NULL));
      }
    }
    return new Arm(
        entry,
        nodes,
        graph.assignedBy(graph.leadingTo(join, nodes)),
        effects,
        result == null ? Expr.NULL : result);
  }

  private static Expr operandsAsPaths(Statement statement, @Nullable Expr[] state) {
    return switch (statement.action) {
      case ASSUME, ASSERT -> Expr.NULL;
      default -> statement.values[0].substitute(state);
    };
  }

  private @Nullable Expr[] withoutPaths() {
    @Nullable Expr[] state = new Expr[program.variables];
    Arrays.fill(state, program.locals, program.variables, Expr.unknown('L'));
    BitSet assigned = graph.assignedBy(nodes);
    for (int variable = assigned.nextSetBit(0);
        variable >= 0;
        variable = assigned.nextSetBit(variable + 1)) {
      state[variable] = Expr.unknown('L');
    }
    return state;
  }

  /** Whether a Mod set has an entry for the statement. */
  public static boolean hasEffect(Statement statement) {
    return switch (statement.action) {
      case IF, SWITCH, RETURN -> false;
      case ASSIGN ->
          statement.checks() != 0
              || (statement.values.length == 1
                  && (statement.values[0].op == Op.STATIC || statement.values[0].op == Op.NEW));
      default -> true;
    };
  }

  private static Expr path(Expr e, @Nullable Expr[] state) {
    Expr path = e.substitute(state);
    if (path.size <= LONGEST_PATH) {
      return path;
    }
    // What a call returns often depends on its receiver alone.
    if (path.op == Op.CALL && path.arity() > 0) {
      Expr[] operands = new Expr[path.arity()];
      Arrays.setAll(
          operands, i -> i == 0 ? shortened(path.operand(0)) : Expr.unknown(path.operand(i).type));
      return path.with(operands);
    }
    return path.op == Op.NEW || path.op == Op.LAMBDA ? Expr.SOMETHING_NEW : Expr.unknown(path.type);
  }

  /** A long chain of calls on a builder names the builder that it starts from. */
  private static Expr shortened(Expr receiver) {
    Expr root = receiver.bare();
    while (root.size >= LONGEST_PATH && isAppend(root)) {
      root = root.operand(0).bare();
    }
    return root.size < LONGEST_PATH ? root : Expr.unknown(receiver.type);
  }

  private static boolean isAppend(Expr e) {
    return e.op == Op.CALL
        && e.member.name().equals("append")
        && e.member.owner().startsWith("java/lang/String");
  }

  @Override
  protected void transfer(int node, @Nullable Expr[] before) {
    Statement statement = program.statements[node];
    @Nullable Expr[] after = statement.targets.length == 0 ? before : before.clone();
    for (int i = 0; i < statement.targets.length; i++) {
      after[statement.targets[i]] = path(statement.values[i], before);
    }
    int[] successors = graph.successors[node];
    for (int i = 0; i < successors.length; i++) {
      if (nodes.get(successors[i])) {
        flow(successors[i], i < statement.next.length ? after : atHandler(before, successors[i]));
      }
    }
  }

  private @Nullable Expr[] atHandler(@Nullable Expr[] thrownFrom, int handler) {
    @Nullable Expr[] state = thrownFrom.clone();
    state[program.locals] = caught(program, handler);
    return state;
  }

  /** The exception that the handler at this node starts with. */
  public static Expr caught(Program program, int handler) {
    return program.handlers.stream().anyMatch(h -> h.target() == handler && h.rethrows())
        ? Expr.RETHROWN
        : Expr.NOT_NULL;
  }

  @Override
  protected @Nullable Expr[] leastUpperBound(
      int node, @Nullable Expr[] known, @Nullable Expr[] arriving) {
    @Nullable Expr[] merged = known;
    for (int i = 0; i < known.length; i++) {
      Expr a = known[i];
      Expr b = arriving[i];
      Expr both =
          Objects.equals(a, b) ? a : a == null || b == null ? Expr.unknown('L') : either(a, b);
      if (!Objects.equals(both, a)) {
        merged = merged == known ? known.clone() : merged;
        merged[i] = both;
      }
    }
    return merged;
  }

  private static Expr either(Expr a, Expr b) {
    return a.equals(b)
        ? a
        : isNewOrNull(a) && isNewOrNull(b) ? Expr.SOMETHING_NEW : Expr.unknown('L');
  }

  private static boolean isNewOrNull(Expr e) {
    return e.op == Op.NEW || e.op == Op.NULL || e.equals(Expr.SOMETHING_NEW);
  }
}
