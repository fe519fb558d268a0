package io.ifmon.agent.analysis;

import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Handler;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/** Recovers, for each value on the operand stack, the expression over locals that it equals. */
public final class Expressions {
  private static final int LARGEST = 150;
  private static final int LONGEST_CHOICE = 150;

  private final Code code;
  private final Graph graph;
  private final Program program;
  private final Expr[][] stacks;

  /**
   * For the first test of each {@code ?:} or compound condition that yields a value, where it ends.
   */
  private final Map<Integer, Integer> merges = new HashMap<>();

  private final Map<Integer, Integer> heads = new HashMap<>();
  private int budget;

  /** The graph must have no edges to handlers. */
  public Expressions(Code code, Graph graph) {
    this.code = code;
    this.graph = graph;
    program = graph.program;
    stacks = new Expr[graph.size()][];
    BitSet handlers = new BitSet();
    for (Handler handler : program.handlers) {
      handlers.set(handler.target());
    }
    for (int node = 0; node < stacks.length; node++) {
      int[] before = graph.predecessors[node];
      boolean forward = before.length > 0 && before[0] < node && !handlers.get(node);
      stacks[node] = forward ? arriving(node, before) : unknown(node);
    }
  }

  /** The stack before the node, from the bottom. */
  public Expr[] stack(int node) {
    return stacks[node];
  }

  /** The value that is this far below the top of the stack before the node. */
  public Expr peek(int node, int below) {
    return stacks[node][stacks[node].length - 1 - below];
  }

  /** The first test of the choice whose value is on top of the stack at this node, or -1. */
  public int headOf(int merge) {
    return heads.getOrDefault(merge, -1);
  }

  /** An expression of the node's statement, with the stack's variables replaced. */
  public Expr recover(int node, Expr e) {
    if (e.op == Op.VAR) {
      return e.index() < program.locals ? e : stacks[node][e.index() - program.locals];
    } else if (e.op == Op.TYPED || e.op == Op.CAST) {
      return recover(node, e.operand(0));
    } else if (e.arity() == 0) {
      return e;
    }
    Expr[] operands = new Expr[e.arity()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = recover(node, e.operand(i));
    }
    Expr whole = e.with(operands);
    return whole.size > LARGEST ? Expr.unknown(e.type) : whole;
  }

  /** The condition under which the jump at this node is taken. */
  public Expr guard(int node) {
    Expr condition = program.statements[node].values[0];
    Expr test = condition.operand(0);
    Expr a = recover(node, test.operand(0));
    Expr b = recover(node, test.operand(1));
    return Conditions.choose(
        test.op == Op.LT ? Conditions.less(a, b) : Conditions.equal(a, b),
        condition.operand(1),
        condition.operand(2));
  }

  private Expr[] unknown(int node) {
    Expr[] stack = new Expr[code.stacks[node].length];
    for (int i = 0; i < stack.length; i++) {
      stack[i] = Expr.unknown(Code.letter(code.stacks[node][i]));
    }
    return stack;
  }

  /** Predecessors are listed from the last to the first. */
  private Expr[] arriving(int node, int[] before) {
    Expr[] stack = after(before[0], node);
    for (int p = 1; p < before.length && stack.length > 0; p++) {
      Expr[] other = after(before[p], node);
      for (int i = 0; i < stack.length; i++) {
        stack[i] = stack[i].equals(other[i]) ? stack[i] : Expr.unknown(stack[i].type);
      }
    }
    int head = before.length > 1 && stack.length > 0 ? head(node) : -1;
    if (head >= 0) {
      budget = LARGEST;
      Expr choice = value(head, head, node);
      stack[stack.length - 1] = choice.size > LARGEST ? Expr.unknown(choice.type) : choice;
      merges.put(head, node);
      heads.put(node, head);
    }
    return stack;
  }

  private Expr[] after(int node, int next) {
    Statement statement = program.statements[node];
    Expr[] stack = Arrays.copyOf(stacks[node], code.stacks[next].length);
    int local = -1;
    for (int i = 0; i < statement.targets.length; i++) {
      int target = statement.targets[i];
      if (target < program.locals) {
        local = target;
      } else {
        stack[target - program.locals] = recover(node, statement.values[i]);
      }
    }
    boolean writesHeap = writesHeap(node);
    for (int i = 0; (local >= 0 || writesHeap || statement.branches()) && i < stack.length; i++) {
      if ((local >= 0 && stack[i].mentions(local)) || (writesHeap && stack[i].readsHeap())) {
        stack[i] = Expr.unknown(stack[i].type);
      } else if (statement.branches() && stack[i].op == Op.NEW) {
        // Inside an arm it is no longer new: the other arms have it too.
        stack[i] = Expr.NOT_NULL;
      } else if ((local >= 0 || statement.action == Action.STORE) && isStored(node, stack[i])) {
        stack[i] = local >= 0 ? Expr.variable('L', local) : Expr.unknown('L');
      }
    }
    return stack;
  }

  /** Whether it may be a new object, and the node stores a copy, so that others can reach it. */
  @SuppressWarnings("ReferenceEquality") // Copies share a tree; two equal allocations do not.
  private boolean isStored(int node, Expr e) {
    return e.type == 'L'
        && (e.contains(Op.NEW) || e.contains(Op.CALL))
        && code.instructions[node].getOpcode() != Opcodes.IINC
        && e == peek(node, 0);
  }

  /** A call whose result is used stays part of an expression, and is checked for purity with it. */
  private boolean writesHeap(int node) {
    Statement statement = program.statements[node];
    int opcode = code.instructions[node].getOpcode();
    boolean dropsCall =
        (opcode == Opcodes.POP || opcode == Opcodes.POP2) && !isPlain(peek(node, 0));
    boolean storesCall =
        statement.targets.length == 1
            && statement.targets[0] < program.locals
            && stacks[node].length > 1
            && !isPlain(peek(node, 0));
    return statement.action == Action.STORE
        || (statement.action == Action.CALL && statement.targets.length == 0)
        || dropsCall
        || storesCall;
  }

  private static boolean isPlain(Expr e) {
    return !e.contains(Op.CALL) && !e.contains(Op.UNKNOWN);
  }

  /** Whether the node only computes a value on the stack, or jumps forward. */
  boolean isPure(int node) {
    Statement statement = program.statements[node];
    for (int target : statement.targets) {
      if (target < program.locals) {
        return false;
      }
    }
    return (statement.action == Action.ASSIGN
            || statement.action == Action.IF
            || statement.action == Action.CALL)
        && !writesHeap(node);
  }

  /** The test that starts the smallest stretch of pure code that is the only way to the merge. */
  private int head(int merge) {
    int earliest = merge;
    for (int node = merge - 1; node >= 0 && merge - node < LONGEST_CHOICE && isPure(node); node--) {
      int[] entries = graph.predecessors[node + 1];
      if (entries.length == 0 || entries[0] > node) {
        return -1;
      }
      earliest = Math.min(earliest, entries[entries.length - 1]);
      for (int next : program.statements[node].next) {
        if (next <= node || next > merge) {
          return -1;
        }
      }
      if (earliest == node && program.statements[node].action == Action.IF) {
        return code.stacks[node + 1].length == code.stacks[merge].length - 1 ? node : -1;
      }
    }
    return -1;
  }

  private Expr value(int start, int head, int merge) {
    Expr unknown = Expr.unknown(Code.letter(code.stacks[merge][code.stacks[merge].length - 1]));
    int node = skipToTest(start, head, merge - 1);
    if (budget-- < 0 || start == merge) {
      return unknown;
    }
    Statement statement = program.statements[node];
    if (statement.action == Action.IF) {
      return Conditions.choose(
          guard(node),
          value(statement.next[0], head, merge),
          value(statement.next[1], head, merge));
    }
    Expr[] stack = after(node, merge);
    return stack[stack.length - 1];
  }

  /**
   * Follows straight code and whole inner choices to a test, or to the last node up to the limit.
   */
  int skipToTest(int start, int head, int limit) {
    int node = start;
    while (node <= limit) {
      Statement statement = program.statements[node];
      int next =
          statement.action == Action.IF
              ? (node == head ? -1 : merges.getOrDefault(node, -1))
              : statement.next[0];
      if (next <= node || next > limit) {
        break;
      }
      node = next;
    }
    return node;
  }
}
