package io.ifmon.agent.summary;

import io.ifmon.agent.analysis.Analysis;
import io.ifmon.agent.analysis.Graph;
import io.ifmon.agent.analysis.ModAnalysis;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.MethodSummary;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Region;
import io.ifmon.runtime.program.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/** One method's summary. What is not stored is derived from the interval program when asked for. */
public final class Summary implements MethodSummary {
  private static final Expr[] EMPTY_STACK = {};

  public final Analysis analysis;

  private final @Nullable StoredMethod stored;
  private int @Nullable [] joins;
  private int @Nullable [] farJoins;
  private @Nullable Arm whole;
  private final Map<Long, Region> regions = new ConcurrentHashMap<>(2);

  Summary(Analysis analysis, @Nullable StoredMethod stored) {
    this.analysis = analysis;
    this.stored = stored;
  }

  /** A summary that owes nothing to the attribute. Ask once for each parsed method. */
  public static Summary computed(String owner, MethodNode method) {
    return new Summary(Analysis.of(Analysis.read(owner, method)), null);
  }

  /** Whether the class's attribute has it, and no part of that is rejected. */
  public synchronized boolean isStored() {
    return stored != null && stored.isIntact();
  }

  private static long key(int branch, int variant) {
    return (long) branch << 32 | variant;
  }

  @Override
  public Program program() {
    return analysis.program;
  }

  @Override
  public synchronized int join(int node) {
    joins = joins != null ? joins : analysis.joins(false);
    return joins[node];
  }

  @Override
  public synchronized int farJoin(int node) {
    if (program().handlers.isEmpty()) {
      return join(node);
    }
    farJoins = farJoins != null ? farJoins : analysis.joins(true);
    return farJoins[node];
  }

  /** The graph in which the branch's arms run to its {@link #join}. */
  public synchronized Graph graphOf(int branch) {
    return analysis.graph(join(branch) == farJoin(branch));
  }

  @Override
  public Region region(int branch, boolean far) {
    boolean jump = program().statements[branch].branches();
    long key = key(branch, jump && (!far || join(branch) == farJoin(branch)) ? 0 : 1);
    Region known = regions.get(key);
    return known != null
        ? known
        : compute(key, branch, (int) key == 0 ? join(branch) : farJoin(branch), -1, (int) key != 0);
  }

  @Override
  public Region regionUpTo(int branch, int shared) {
    Region known = regions.get(key(branch, shared + 2));
    return known != null
        ? known
        : compute(key(branch, shared + 2), branch, join(branch), shared, false);
  }

  private synchronized Region compute(long key, int branch, int join, int shared, boolean far) {
    List<Arm> arms = stored == null || far || shared >= 0 ? null : stored.arms(branch);
    Region region =
        new Region(
            branch,
            shared >= 0 ? shared : join,
            arms != null ? arms : analyse(branch, join, shared, far));
    Region earlier = regions.putIfAbsent(key, region);
    return earlier != null ? earlier : region;
  }

  private List<Arm> analyse(int branch, int join, int shared, boolean far) {
    Graph graph = far ? analysis.graph(true) : graphOf(branch);
    Statement statement = program().statements[branch];
    int end = shared >= 0 ? shared : join;
    List<Arm> arms = new ArrayList<>();
    if (!statement.branches()) {
      arms.add(
          ModAnalysis.arm(
              graph,
              branch,
              end,
              graph.reachable(new int[] {branch}, join, shared),
              stackAt(branch)));
    }
    BitSet seen = new BitSet();
    for (int entry : statement.branches() ? statement.next : program().catchers(branch)) {
      if (!seen.get(entry)) {
        seen.set(entry);
        BitSet nodes = graph.reachable(new int[] {entry}, join, shared);
        Expr[] stack =
            statement.branches()
                ? (far ? asComputedEarlier(stackInside(branch, entry)) : stackInside(branch, entry))
                : new Expr[] {ModAnalysis.caught(program(), entry)};
        arms.add(
            ModAnalysis.arm(
                graph, entry, end, shared >= 0 ? graph.leadingTo(shared, nodes) : nodes, stack));
      }
    }
    return arms;
  }

  private Expr[] stackAt(int node) {
    // What is new there was constructed before the arm starts.
    Expr[] stack = analysis.expressions().stack(node).clone();
    for (int i = 0; i < stack.length; i++) {
      boolean unconstructed = analysis.code.stacks[node][i] instanceof LabelNode;
      stack[i] = unconstructed ? Expr.SOMETHING_NEW : withoutConstruction(stack[i]);
    }
    return asComputedEarlier(stack);
  }

  /** Marks each value that a call, its own or a later one, may have made stale or published. */
  private static Expr[] asComputedEarlier(Expr[] stack) {
    Expr[] marked = stack.clone();
    List<Expr> since = new ArrayList<>();
    for (int i = stack.length - 1; i >= 0; i--) {
      if (stack[i].contains(Op.CALL)) {
        since.add(stack[i]);
      }
      if (stack[i].readsHeap() && !since.isEmpty()) {
        marked[i] = Expr.earlier(stack[i], since);
      }
    }
    return marked;
  }

  private static Expr withoutConstruction(Expr e) {
    if (e.op == Op.NEW || !e.contains(Op.NEW)) {
      return e.op == Op.NEW && e.arity() == 0 ? constructed(e) : e;
    }
    Expr[] operands = new Expr[e.arity()];
    Arrays.setAll(operands, i -> withoutConstruction(e.operand(i)));
    return e.with(operands);
  }

  /** An application's constructor may have stored its object. */
  private static Expr constructed(Expr allocation) {
    return allocation.member.owner().startsWith("java/")
        ? Expr.SOMETHING_NEW
        : Expr.earlier(Expr.SOMETHING_NEW, List.of(allocation));
  }

  private Expr[] stackInside(int branch, int entry) {
    Expr[] stack =
        Arrays.copyOf(analysis.expressions().stack(branch), analysis.code.stacks[entry].length);
    // What was made before the branch exists in the major run too.
    Arrays.setAll(stack, i -> stack[i].isRepeatable() ? stack[i] : Expr.unknown(stack[i].type));
    return stack;
  }

  @Override
  public synchronized Arm whole() {
    if (whole == null && stored != null) {
      whole = stored.whole();
    }
    if (whole == null) {
      Graph graph = analysis.graph(true);
      whole =
          ModAnalysis.arm(
              graph,
              0,
              Program.EXIT,
              graph.reachable(new int[] {0}, Program.EXIT, Program.EXIT),
              EMPTY_STACK);
    }
    return whole;
  }

  @Override
  public @Nullable String variableName(int variable, int node) {
    return variable < program().locals ? analysis.code.name(variable, node) : null;
  }
}
