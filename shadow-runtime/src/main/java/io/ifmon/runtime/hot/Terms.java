package io.ifmon.runtime.hot;

import io.ifmon.runtime.code.BranchSite;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Location;
import io.ifmon.runtime.hot.Term.Constant;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns one method's expressions into {@link Term}s. */
final class Terms {
  private static final int LARGEST = 40;

  final TrackedMethod method;
  private final @Nullable Term[] variables;

  /** What the arms may write before they read, so that the heap at the join does not tell it. */
  private final ModSet unsteady;

  private Terms(TrackedMethod method, @Nullable Term[] variables, ModSet unsteady) {
    this.method = method;
    this.variables = variables;
    this.unsteady = unsteady;
  }

  static Terms at(BranchSite site, ModSet unsteady) {
    return at(site.method, site.inputs, unsteady);
  }

  static Terms at(TrackedMethod method, int[] inputs, ModSet unsteady) {
    @Nullable Term[] variables = new Term[inputs.length == 0 ? 0 : inputs[inputs.length - 1] + 1];
    for (int i = 0; i < inputs.length; i++) {
      variables[inputs[i]] = new Term.Input(i);
    }
    return new Terms(method, variables, unsteady);
  }

  /** For a method that is called with these operands. */
  Terms in(TrackedMethod callee, List<Term> operands) {
    @Nullable Term[] slots = new Term[2 * operands.size()];
    int slot = 0;
    int operand = 0;
    if (!callee.isStatic()) {
      slots[slot++] = operands.get(operand++);
    }
    for (String type : callee.parameterTypes()) {
      slots[slot] = operands.get(operand++);
      slot += type.equals("J") || type.equals("D") ? 2 : 1;
    }
    return new Terms(callee, slots, unsteady);
  }

  Term of(Expr e) {
    if (e.size > LARGEST) {
      return Constant.UNKNOWN;
    }
    return switch (e.op) {
      case CONST -> new Constant(e.number, Term.NO_OBJECT);
      case NULL -> Constant.NULL;
      case STRING -> new Constant(Term.NO_NUMBER, e.member.name().intern());
      case NEW, LAMBDA -> Constant.FRESH;
      case VAR ->
          e.index() < variables.length
              ? Objects.requireNonNullElse(variables[e.index()], Constant.UNKNOWN)
              : Constant.UNKNOWN;
      case TYPED, CAST -> of(e.operand(0));
      case FIELD -> field(of(e.operand(0)), e);
      case STATIC -> field(Constant.NULL, e);
      case ELEMENT -> element(e);
      case LENGTH -> new Term.Length(of(e.operand(0)));
      case IF ->
          e.type == 'L'
              ? Constant.UNKNOWN
              : new Term.Choice(of(e.operand(0)), of(e.operand(1)), of(e.operand(2)));
      case NEG -> operation(Op.SUB, e.type, Expr.constant(e.type, 0), e.operand(0));
      case CONVERT -> operation(e.op, (char) e.number, e.operand(0), e.operand(0));
      case EQ ->
          e.operand(0).type == 'L'
              ? new Term.Identical(of(e.operand(0)), of(e.operand(1)))
              : operation(e.op, e.type, e.operand(0), e.operand(1));
      case ADD, SUB, MUL, DIV, REM, SHL, SHR, USHR, AND, OR, XOR, COMPARE, LT ->
          operation(e.op, e.type, e.operand(0), e.operand(1));
      default -> Constant.UNKNOWN;
    };
  }

  private Term operation(Op op, char type, Expr left, Expr right) {
    boolean whole = type != 'F' && type != 'D' && isWhole(left) && isWhole(right);
    Term a = whole ? of(left) : Constant.UNKNOWN;
    Term b = whole ? of(right) : Constant.UNKNOWN;
    return a == Constant.UNKNOWN || b == Constant.UNKNOWN
        ? Constant.UNKNOWN
        : new Term.Operation(op, type, a, b);
  }

  private static boolean isWhole(Expr e) {
    return e.type == 'I' || e.type == 'J';
  }

  private Term field(Term base, Expr e) {
    FieldShadow field = method.owner.field(e.member);
    return base == Constant.UNKNOWN
            || base == Constant.FRESH
            || field.secret != null
            || unsteady.mayWrite(field)
        ? Constant.UNKNOWN
        : new Term.Field(base, field);
  }

  private Term element(Expr e) {
    Term array = of(e.operand(0));
    Term index = of(e.operand(1));
    boolean steady = !unsteady.mayWrite(Location.Elements.of(e.type));
    return steady && array != Constant.UNKNOWN && index != Constant.UNKNOWN
        ? new Term.Element(array, index)
        : Constant.UNKNOWN;
  }
}
