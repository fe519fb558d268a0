package io.ifmon.runtime.hot;

import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.hot.Term.Constant;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The arms not taken as a few paths, each with the tests that lead down it and the values that it
 * ends with. What has a loop or a handler, or is too long, is one path of which nothing is known.
 */
final class ClosedForm {
  /** From {@link #differences}: every run that gets to the join holds the major run's value. */
  static final int NONE = -1;

  private static final int PATHS = 16;
  private static final int STEPS = 600;
  private static final int LARGEST = 40;

  /** The tests that a run has passed, the last first. */
  private record Tests(Term test, boolean holds, @Nullable Tests earlier) {}

  private static final class Path {
    final @Nullable Tests tests;
    final BitSet nodes;

    /** By variable; null for a path that throws. */
    final Term @Nullable [] values;

    /** What the values were compiled from; null where unassigned or unknown. */
    final @Nullable Expr[] sources;

    Path(@Nullable Tests tests, BitSet nodes, Term @Nullable [] values, @Nullable Expr[] sources) {
      this.sources = sources;
      this.tests = tests;
      this.nodes = nodes;
      this.values = values;
    }

    /** Whether the value is unknown now, for a reason that is likely to last. */
    boolean isBlind(Term value, int variable, BitSet guard, Snapshot inputs) {
      Expr source = sources[variable];
      BitSet read = new BitSet();
      if (source != null) {
        source.freeVariables(read);
      }
      return value.number(inputs) == Term.NO_NUMBER
          && (source == null
              || value == Constant.UNKNOWN
              || source.readsHeap()
              || read.get(variable)
              || read.intersects(guard));
    }

    boolean isPossible(Snapshot inputs) {
      for (Tests next = tests; next != null; next = next.earlier) {
        long value = next.test.number(inputs);
        if (value != Term.NO_NUMBER && (value != 0) != next.holds) {
          return false;
        }
      }
      return true;
    }
  }

  private final Path[] paths;
  private final boolean hasTests;

  ClosedForm(Terms terms, List<Arm> arms, int join, BitSet assigned) {
    Search search = new Search(terms, join, assigned);
    for (Arm arm : arms) {
      search.arm(arm);
    }
    paths = search.found.toArray(new Path[0]);
    hasTests = search.found.stream().anyMatch(path -> path.tests != null);
  }

  /** The paths that a minor run may take, as a bit for each. */
  long possible(Snapshot inputs) {
    long possible = -1;
    for (int i = 0; hasTests && i < paths.length; i++) {
      possible &= paths[i].isPossible(inputs) ? -1 : ~(1L << i);
    }
    return possible;
  }

  /** The paths that go through the node. */
  long through(int node) {
    long through = 0;
    for (int i = 0; i < paths.length; i++) {
      through |= paths[i].nodes.get(node) ? 1L << i : 0;
    }
    return through;
  }

  /**
   * {@link #NONE}, or else the flags for the ways in which a minor run's value may differ. The
   * variable is one that some arm assigns.
   */
  int differences(Snapshot inputs, int variable, char type, long bits, @Nullable Object major) {
    int found = NONE;
    for (Path path : paths) {
      Term[] values = path.values;
      if (values != null && path.isPossible(inputs)) {
        Term value = values[variable];
        if (type == 'L') {
          if (value.object(inputs, Term.AGREED) != major) {
            found = Math.max(found, 0) | flags(value, inputs, major);
          }
        } else if (type == 'V' || bits == Term.NO_NUMBER || value.number(inputs) != bits) {
          return Labels.CHOSEN;
        }
      }
    }
    return found;
  }

  /** Whether these arms and the others might one day be seen to give a primitive the same value. */
  boolean mayMatch(ClosedForm others, int variable, BitSet guard, Snapshot inputs) {
    for (Path one : paths) {
      for (Path other : others.paths) {
        if (one.values != null && other.values != null && variable < one.values.length) {
          Term a = one.values[variable];
          Term b = other.values[variable];
          boolean differ =
              (a instanceof Constant && b instanceof Constant)
                  ? a.number(inputs) != b.number(inputs)
                  : areAStepApart(one.sources[variable], other.sources[variable], variable);
          if (!differ
              && !one.isBlind(a, variable, guard, inputs)
              && !other.isBlind(b, variable, guard, inputs)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Whether one arm leaves the variable alone, and the other counts it up or down. */
  private static boolean areAStepApart(@Nullable Expr one, @Nullable Expr other, int variable) {
    Expr step = one == null ? other : other == null ? one : null;
    return step != null
        && (step.op == Op.ADD || step.op == Op.SUB)
        && (step.type == 'I' || step.type == 'J')
        && step.operand(0).equals(Expr.variable(step.type, variable))
        && step.operand(1).op == Op.CONST
        && step.operand(1).number != 0;
  }

  private static int flags(Term value, Snapshot inputs, @Nullable Object major) {
    int presence = major == null ? Labels.PRESENCE : 0;
    Object other = value.object(inputs, Term.SAME);
    if (value == Constant.FRESH) {
      return presence | Labels.CLASS;
    } else if (other == Term.NO_OBJECT) {
      return Labels.CHOSEN;
    } else if (other == null) {
      return Labels.PRESENCE;
    }
    return presence
        | (major != null && major.getClass() == other.getClass() ? 0 : Labels.CLASS)
        | (other == major || Layout.ofObject(other).isLeaf ? 0 : Labels.IDENTITY);
  }

  /** Runs the arms symbolically. */
  private static final class Search {
    final List<Path> found = new ArrayList<>();
    private final Terms terms;
    private final Program program;
    private final int join;
    private final BitSet assigned;
    private BitSet inside = new BitSet();
    private int steps;

    Search(Terms terms, int join, BitSet assigned) {
      this.terms = terms;
      this.join = join;
      this.assigned = assigned;
      program = terms.method.summary().program();
    }

    void arm(Arm arm) {
      int before = found.size();
      inside = arm.nodes();
      if (!follow(arm.entry(), new Expr[program.variables], null, new BitSet())) {
        found.subList(before, found.size()).clear();
        giveUp(null, new BitSet());
      }
      // There is a bit for each path, and a switch may have any number of arms.
      if (found.size() > 2 * PATHS) {
        BitSet all = new BitSet();
        found.forEach(path -> all.or(path.nodes));
        found.clear();
        giveUp(null, all);
      }
    }

    /** Adds the paths that go on from the node, unless they are too many. */
    private boolean follow(int start, @Nullable Expr[] state, @Nullable Tests tests, BitSet nodes) {
      for (int node = start; found.size() < PATHS && steps++ < STEPS; ) {
        if (node == join) {
          return end(tests, nodes, state);
        } else if (nodes.get(node) || !inside.get(node) || isHandledInside(node)) {
          return giveUp(tests, nodes);
        }
        nodes.set(node);
        Statement statement = program.statements[node];
        assign(statement, state);
        if (statement.branches()) {
          return fork(statement, state, tests, nodes);
        } else if (statement.next.length == 0) {
          boolean returns = statement.action == Action.RETURN && join == Program.EXIT;
          return end(tests, nodes, returns ? state : null);
        }
        node = statement.next[0];
      }
      return false;
    }

    private boolean isHandledInside(int node) {
      for (int handler : program.catchers(node)) {
        if (handler == join || inside.get(handler)) {
          return true;
        }
      }
      return false;
    }

    private void assign(Statement statement, @Nullable Expr[] state) {
      boolean known = statement.action == Action.ASSIGN || statement.action == Action.RETURN;
      Expr[] values = new Expr[statement.targets.length];
      for (int i = 0; i < values.length; i++) {
        Expr value = known ? statement.values[i].substitute(state) : null;
        values[i] = value == null || value.size > LARGEST ? Expr.unknown('I') : value;
      }
      for (int i = 0; i < values.length; i++) {
        state[statement.targets[i]] = values[i];
      }
    }

    private boolean fork(
        Statement statement, @Nullable Expr[] state, @Nullable Tests tests, BitSet nodes) {
      Expr guard = statement.values[0].substitute(state);
      Tests failed = tests;
      int last = statement.next.length - 1;
      for (int i = 0; i < last; i++) {
        Term test =
            terms.of(
                statement.action == Action.IF
                    ? guard
                    : Expr.of(Op.EQ, 'I', guard, statement.values[2 + i]));
        Tests passed = test == Constant.UNKNOWN ? tests : new Tests(test, true, tests);
        failed = test == Constant.UNKNOWN ? failed : new Tests(test, false, failed);
        if (!follow(statement.next[i], state.clone(), passed, (BitSet) nodes.clone())) {
          return false;
        }
      }
      return follow(statement.next[last], state, failed, nodes);
    }

    private boolean end(@Nullable Tests tests, BitSet nodes, @Nullable Expr @Nullable [] state) {
      Term[] values = state == null ? null : unknowns();
      for (int v = 0; state != null && values != null && v < values.length; v++) {
        Expr value = state[v];
        if (assigned.get(v)) {
          values[v] = terms.of(value != null ? value : Expr.variable('I', v));
        }
      }
      return found.add(new Path(tests, nodes, values, state == null ? new Expr[0] : state));
    }

    private boolean giveUp(@Nullable Tests tests, BitSet nodes) {
      nodes.or(inside);
      return found.add(new Path(tests, nodes, unknowns(), new Expr[program.variables]));
    }

    private Term[] unknowns() {
      Term[] values = new Term[assigned.length()];
      Arrays.fill(values, Constant.UNKNOWN);
      return values;
    }
  }
}
