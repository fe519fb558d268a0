package io.ifmon.runtime.program;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression. Formulas, whether written as strings or recovered from bytecode, access paths and
 * interval programs all use this one form. Equality is structural.
 */
public final class Expr {
  private static final Expr[] NONE = {};
  private static final Invoke[] INVOKES = Invoke.values();
  private static final MemberRef NO_MEMBER = MemberRef.type("");

  public static final Expr FALSE = constant('I', 0);
  public static final Expr TRUE = constant('I', 1);
  public static final Expr NULL = of(Op.NULL, 'L');

  /** The exception that a handler which always rethrows has caught. */
  public static final Expr RETHROWN = numbered(Op.UNKNOWN, 'L', 2);

  /** Null, or an object that the code has made itself. */
  public static final Expr SOMETHING_NEW = numbered(Op.UNKNOWN, 'L', 3);

  public static final Expr NOT_NULL = numbered(Op.UNKNOWN, 'L', 1);

  public final Op op;

  /** I, J, F, D, L, or V for a call without a result. */
  public final char type;

  public final long number;
  public final MemberRef member;

  /** How many nodes the tree has. */
  public final int size;

  private final Expr[] operands;
  private final long ops;

  public Expr(Op op, char type, long number, MemberRef member, Expr... operands) {
    this.op = op;
    this.type = type;
    this.number = number;
    this.member = member;
    this.operands = operands;
    int nodes = 1;
    long seen = 1L << op.ordinal();
    for (Expr operand : operands) {
      nodes = Math.min(nodes + operand.size, 1 << 20);
      seen |= operand.ops;
    }
    size = nodes;
    ops = seen;
  }

  public static Expr of(Op op, char type, Expr... operands) {
    return new Expr(op, type, 0, NO_MEMBER, operands);
  }

  public static Expr numbered(Op op, char type, long number, Expr... operands) {
    return new Expr(op, type, number, NO_MEMBER, operands);
  }

  public static Expr constant(char type, long bits) {
    return numbered(Op.CONST, type, bits, NONE);
  }

  public static Expr variable(char type, int index) {
    return numbered(Op.VAR, type, index, NONE);
  }

  public static Expr unknown(char type) {
    return of(Op.UNKNOWN, type, NONE);
  }

  /**
   * A value computed before an arm starts. It is its first operand, unless the calls in the others,
   * which have been made since, have changed what that reads.
   */
  public static Expr earlier(Expr value, List<Expr> since) {
    Expr[] operands = new Expr[since.size() + 1];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = i == 0 ? value : since.get(i - 1);
    }
    return of(Op.UNKNOWN, value.type, operands);
  }

  public int arity() {
    return operands.length;
  }

  public Expr operand(int index) {
    return operands[index];
  }

  /** The number of a {@link Op#VAR}. */
  public int index() {
    return (int) number;
  }

  /** How a {@link Op#CALL} finds its callee. */
  public Invoke invoke() {
    return INVOKES[(int) number];
  }

  public Expr with(Expr... replacements) {
    return new Expr(op, type, number, member, replacements);
  }

  public boolean contains(Op wanted) {
    return (ops & (1L << wanted.ordinal())) != 0;
  }

  public boolean readsHeap() {
    return contains(Op.FIELD) || contains(Op.STATIC) || contains(Op.ELEMENT) || contains(Op.CALL);
  }

  /** Whether evaluating it again in the same state gives the same value, if its calls are pure. */
  public boolean isRepeatable() {
    return !contains(Op.UNKNOWN) && !contains(Op.NEW) && !contains(Op.LAMBDA);
  }

  public boolean mentions(int variable) {
    if (op == Op.VAR) {
      return number == variable;
    }
    for (Expr operand : operands) {
      if (operand.mentions(variable)) {
        return true;
      }
    }
    return false;
  }

  /** Adds the paper's {@code fv(e)} to the set. */
  public void freeVariables(BitSet into) {
    if (op == Op.VAR) {
      into.set(index());
    }
    for (Expr operand : operands) {
      operand.freeVariables(into);
    }
  }

  /** This expression with each variable that has an entry replaced by it. */
  public Expr substitute(@Nullable Expr[] values) {
    if (op == Op.VAR) {
      Expr value = values[index()];
      return value == null ? this : value;
    }
    if (!contains(Op.VAR)) {
      return this;
    }
    Expr[] replaced = new Expr[operands.length];
    for (int i = 0; i < replaced.length; i++) {
      replaced[i] = operands[i].substitute(values);
    }
    return with(replaced);
  }

  /** The expression inside any casts and type marks. */
  public Expr bare() {
    return op == Op.TYPED || op == Op.CAST ? operands[0].bare() : this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Expr e
            && op == e.op
            && type == e.type
            && number == e.number
            && size == e.size
            && member.equals(e.member)
            && Arrays.equals(operands, e.operands));
  }

  @Override
  public int hashCode() {
    return ((op.ordinal() * 31 + Long.hashCode(number)) * 31 + member.hashCode()) * 31
        + Arrays.hashCode(operands);
  }
}
