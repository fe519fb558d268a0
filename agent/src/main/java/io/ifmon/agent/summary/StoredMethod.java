package io.ifmon.agent.summary;

import io.ifmon.agent.analysis.ModAnalysis;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Handler;
import io.ifmon.runtime.program.Numbers;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One method's part of the attribute, whose arms are read when they are asked for. What is read is
 * well formed and speaks only of this code; to check that it is right would be to compute it.
 */
final class StoredMethod {
  private static final int DEEPEST = 400;

  private final Numbers.Reader in;
  private final Program program;
  private final List<Expr> operators;
  private final int whole;
  private final int effects;

  /** Where the arms of the branch at each node start, or 0 if they are not stored. */
  private final int[] regions;

  /** Gives the program its guards and handlers, or throws {@link IndexOutOfBoundsException}. */
  StoredMethod(Numbers.Reader in, Program program) {
    this.in = in;
    this.program = program;
    operators = Format.operators(program);
    Statement[] statements = program.statements;
    List<Handler> handlers = new ArrayList<>();
    for (Handler h : program.handlers) {
      handlers.add(new Handler(h.start(), h.end(), h.target(), h.type(), in.below(2) == 1));
    }
    whole = in.skipSized();
    regions = new int[statements.length];
    Expr[] guards = new Expr[statements.length];
    for (int node = 0; node < statements.length; node++) {
      if (statements[node].branches()) {
        guards[node] = expression(0);
        require(statements[node].action != Action.IF || Conditions.isCondition(guards[node]));
        int start = in.skipSized();
        regions[node] = start == in.at ? 0 : start;
      }
    }
    effects = in.skipSized();
    for (int node = 0; node < statements.length; node++) {
      if (statements[node].branches()) {
        statements[node].values[1] = guards[node];
      }
    }
    program.handlers.clear();
    program.handlers.addAll(handlers);
  }

  /** Whether the method's own Mod set and all stored arms can be read. */
  boolean isIntact() {
    for (int node = 0; node < regions.length; node++) {
      if (regions[node] != 0 && arms(node) == null) {
        return false;
      }
    }
    return whole() != null;
  }

  /** Null if it is damaged. */
  @Nullable Arm whole() {
    List<Arm> arms = arms(whole, new int[] {0});
    return arms == null ? null : arms.get(0);
  }

  /** Null if they are damaged or not stored. */
  @Nullable List<Arm> arms(int branch) {
    return regions[branch] == 0 ? null : arms(regions[branch], program.statements[branch].next);
  }

  private @Nullable List<Arm> arms(int start, int[] entries) {
    in.at = start;
    List<Arm> arms = new ArrayList<>(entries.length);
    BitSet seen = new BitSet();
    try {
      for (int entry : entries) {
        if (!seen.get(entry)) {
          seen.set(entry);
          arms.add(
              new Arm(
                  entry, set(regions.length), set(program.variables), effects(), expression(0)));
        }
      }
      return arms;
    } catch (IndexOutOfBoundsException damaged) {
      return null;
    }
  }

  private BitSet set(int size) {
    BitSet set = new BitSet();
    for (int runs = in.count(); runs > 0; runs--) {
      int from = in.below(size);
      set.set(from, from + in.below(size - from + 1));
    }
    return set;
  }

  private List<Effect> effects() {
    List<Effect> all = new ArrayList<>();
    for (int runs = in.count(); runs > 0; runs--) {
      int start = effects + in.below(in.length() - effects);
      int end = start + in.below(in.length() - start + 1);
      int next = in.at;
      for (in.at = start; in.at < end; ) {
        all.add(effect());
      }
      require(in.at == end && all.size() <= regions.length);
      in.at = next;
    }
    return all;
  }

  private Effect effect() {
    int node = in.below(regions.length);
    Statement statement = program.statements[node];
    require(ModAnalysis.hasEffect(statement));
    return new Effect(
        node,
        statement.action,
        Format.keepsOperator(statement) ? withOperands(statement.values[0], 0) : expression(0),
        statement.action == Action.STORE ? expression(0) : Expr.NULL);
  }

  private Expr expression(int depth) {
    require(depth < DEEPEST);
    int code = in.below(Integer.MAX_VALUE);
    if (code % Format.FORMS == Format.OPERATOR) {
      return withOperands(operators.get(code / Format.FORMS), depth);
    }
    char type = Format.TYPES.charAt(code / Format.FORMS % Format.TYPES.length());
    int index = code / Format.FORMS / Format.TYPES.length();
    if (code % Format.FORMS == Format.VARIABLE) {
      return Expr.variable(type, Objects.checkIndex(index, program.locals));
    }
    Op op = Format.GENERICS.get(index);
    if (op == Op.CONST || op == Op.UNKNOWN) {
      return Expr.numbered(op, type, in.next());
    }
    Expr[] operands = operands(op == Op.NULL ? 0 : op == Op.IF ? 3 : 2, depth);
    require(op != Op.IF || operands[0].op == Op.LT || operands[0].op == Op.EQ);
    return Expr.of(op, type, operands);
  }

  private Expr withOperands(Expr operator, int depth) {
    return operator.arity() == 0 ? operator : operator.with(operands(operator.arity(), depth));
  }

  private Expr[] operands(int count, int depth) {
    Expr[] operands = new Expr[count];
    for (int i = 0; i < count; i++) {
      operands[i] = expression(depth + 1);
    }
    return operands;
  }

  private static void require(boolean wellFormed) {
    if (!wellFormed) {
      throw new IndexOutOfBoundsException();
    }
  }
}
