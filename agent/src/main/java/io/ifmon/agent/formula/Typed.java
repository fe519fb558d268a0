package io.ifmon.agent.formula;

import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.value.Arithmetic;
import io.ifmon.runtime.value.Range;
import java.util.Arrays;
import java.util.Map;
import org.objectweb.asm.Type;

/**
 * An expression with its Java type, and Java's operators, giving the trees that compiled code does.
 */
record Typed(Expr expr, String type) {
  static final String NULL_TYPE = "Lnull;";

  private static final Map<String, String> BOXES =
      Map.of(
          "Ljava/lang/Boolean;",
          "Z",
          "Ljava/lang/Byte;",
          "B",
          "Ljava/lang/Character;",
          "C",
          "Ljava/lang/Short;",
          "S",
          "Ljava/lang/Integer;",
          "I",
          "Ljava/lang/Long;",
          "J",
          "Ljava/lang/Float;",
          "F",
          "Ljava/lang/Double;",
          "D");

  boolean isBoolean() {
    return type.equals("Z");
  }

  boolean isReference() {
    return Descriptors.isReference(type);
  }

  boolean isNumeric() {
    return !isBoolean() && !isReference() && !type.equals("V");
  }

  boolean isIntegral() {
    return isNumeric() && !type.equals("F") && !type.equals("D");
  }

  String typeName() {
    return Type.getType(type).getClassName();
  }

  /** The primitive in a box, as compiled code takes it out; anything else as it is. */
  Typed unboxed() {
    String primitive = BOXES.get(type);
    if (primitive == null) {
      return this;
    }
    MemberRef getter =
        new MemberRef(
            Descriptors.internalName(type),
            Type.getType(primitive).getClassName() + "Value",
            "()" + primitive);
    return new Typed(
        new Expr(Op.CALL, Descriptors.stackType(primitive), Invoke.VIRTUAL.ordinal(), getter, expr),
        primitive);
  }

  Expr condition() {
    if (type.equals("Ljava/lang/Boolean;")) {
      return unboxed().condition();
    }
    if (!isBoolean()) {
      throw new IllegalArgumentException("a boolean is needed, not " + typeName());
    }
    return Conditions.holds(expr);
  }

  Typed convert(String to) {
    if (!isNumeric() || to.equals("Z")) {
      throw new IllegalArgumentException(
          "cannot convert " + typeName() + " to " + Type.getType(to).getClassName());
    }
    char onStack = Descriptors.stackType(to);
    Expr e = expr.type == onStack ? expr : fold(Expr.numbered(Op.CONVERT, onStack, onStack, expr));
    boolean narrows = onStack == 'I' && !to.equals("I") && !to.equals(type);
    return new Typed(narrows ? fold(Expr.numbered(Op.CONVERT, 'I', to.charAt(0), e)) : e, to);
  }

  Typed unary(String operator) {
    if (operator.equals("!")) {
      return new Typed(Conditions.not(condition()), "Z");
    }
    require(operator.equals("~") ? isIntegral() : isNumeric(), operator, this);
    Typed a = convert(String.valueOf(expr.type));
    return switch (operator) {
      case "-" -> new Typed(fold(Expr.of(Op.NEG, a.expr.type, a.expr)), a.type);
      case "~" ->
          new Typed(
              fold(Expr.of(Op.XOR, a.expr.type, a.expr, Expr.constant(a.expr.type, -1))), a.type);
      default -> a;
    };
  }

  Typed binary(String operator, Typed other) {
    return switch (operator) {
      case "&&" -> new Typed(Conditions.choose(condition(), other.condition(), Expr.FALSE), "Z");
      case "||" -> new Typed(Conditions.choose(condition(), Expr.TRUE, other.condition()), "Z");
      case "==", "!=" ->
          new Typed(
              isReference() && other.isReference()
                  ? compare(operator, other)
                  : unboxed().compare(operator, other.unboxed()),
              "Z");
      case "<", ">", "<=", ">=" -> new Typed(unboxed().compare(operator, other.unboxed()), "Z");
      default -> unboxed().arithmetic(operator, other.unboxed());
    };
  }

  private Typed arithmetic(String operator, Typed other) {
    Op op =
        Arrays.stream(Op.values())
            .filter(candidate -> Printer.symbol(candidate).equals(operator))
            .findFirst()
            .orElseThrow();
    if (op.compareTo(Op.AND) >= 0 && isBoolean() && other.isBoolean()) {
      return new Typed(Expr.of(op, 'I', expr, other.expr), "Z");
    }
    require(
        op.compareTo(Op.SHL) >= 0
            ? isIntegral() && other.isIntegral()
            : isNumeric() && other.isNumeric(),
        operator,
        other);
    boolean shift = op == Op.SHL || op == Op.SHR || op == Op.USHR;
    String common = shift ? String.valueOf(expr.type) : promoted(other);
    return new Typed(
        fold(
            Expr.of(
                op,
                common.charAt(0),
                convert(common).expr,
                other.convert(shift ? "I" : common).expr)),
        common);
  }

  private Expr compare(String operator, Typed other) {
    Expr a = expr;
    Expr b = other.expr;
    boolean equality = operator.equals("==") || operator.equals("!=");
    if (isNumeric() && other.isNumeric()) {
      String common = promoted(other);
      a = convert(common).expr;
      b = other.convert(common).expr;
      if (common.equals("F") || common.equals("D")) {
        // Compilers choose the instruction that makes the test fail on NaN.
        a = Expr.numbered(Op.COMPARE, 'I', operator.startsWith("<") ? 1 : -1, a, b);
        b = Expr.FALSE;
      }
    } else {
      require(
          equality && (isBoolean() ? other.isBoolean() : isReference() && other.isReference()),
          operator,
          other);
    }
    Expr test =
        equality
            ? Conditions.equal(a, b)
            : operator.equals("<") || operator.equals(">=")
                ? Conditions.less(a, b)
                : Conditions.less(b, a);
    return operator.length() == 2 && !operator.equals("==") ? Conditions.not(test) : test;
  }

  Typed choose(Typed yes, Typed no) {
    if (yes.isNumeric() && no.isNumeric()) {
      String common = yes.type.equals(no.type) ? yes.type : yes.promoted(no);
      return new Typed(
          Conditions.choose(condition(), yes.convert(common).expr, no.convert(common).expr),
          common);
    }
    yes.require(yes.isBoolean() ? no.isBoolean() : yes.isReference() && no.isReference(), "?:", no);
    return yes.isBoolean()
        ? new Typed(Conditions.choose(condition(), yes.condition(), no.condition()), "Z")
        : new Typed(
            Conditions.choose(condition(), yes.expr, no.expr),
            yes.type.equals(NULL_TYPE) ? no.type : yes.type);
  }

  private String promoted(Typed other) {
    return String.valueOf(
        "IJFD".charAt(Math.max("IJFD".indexOf(expr.type), "IJFD".indexOf(other.expr.type))));
  }

  private void require(boolean applies, String operator, Typed other) {
    if (!applies) {
      throw new IllegalArgumentException(
          "'"
              + operator
              + "' does not apply to "
              + typeName()
              + (other.equals(this) ? "" : " and " + other.typeName()));
    }
  }

  /**
   * Compilers evaluate constant expressions, so a formula must too if it is to match their code.
   */
  private static Expr fold(Expr e) {
    for (int i = 0; i < e.arity(); i++) {
      if (e.operand(i).op != Op.CONST) {
        return e;
      }
    }
    Range a = Range.exactly(e.operand(0).number);
    Range value =
        switch (e.op) {
          case NEG -> Arithmetic.negate(e.type, a);
          case CONVERT -> Arithmetic.convert(e.operand(0).type, (char) e.number, a);
          default -> Arithmetic.apply(e.op, e.type, a, Range.exactly(e.operand(1).number));
        };
    boolean throwsNow = (e.op == Op.DIV || e.op == Op.REM) && e.operand(1).number == 0;
    return value.isSingleton() && !throwsNow ? Expr.constant(e.type, value.low()) : e;
  }
}
