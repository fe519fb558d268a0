package io.ifmon.agent.formula;

import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import java.util.StringJoiner;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.LocalVariableNode;

/** Writes an expression as Java, with the names that the variables have at one node. */
public final class Printer {
  static final String HIDDEN = "...";

  private final Code code;
  private final int node;
  private final boolean showsNumbers;

  /**
   * A printer for reports. A literal may be a secret, so it shows only 0, 1, -1 and null, and what
   * selects a part of a value: a divisor, a shift distance or an index.
   */
  public Printer(Code code, int node) {
    this(code, node, false);
  }

  private Printer(Code code, int node, boolean showsNumbers) {
    this.code = code;
    this.node = node;
    this.showsNumbers = showsNumbers;
  }

  /** A printer for showing code to whoever has the class file anyway. */
  public static Printer withNumbers(Code code, int node) {
    return new Printer(code, node, true);
  }

  public String print(Expr e) {
    return switch (e.op) {
      case CONST -> showsNumbers || (e.number >= -1 && e.number <= 1) ? constant(e) : HIDDEN;
      case NULL -> "null";
      // A literal may be a secret, and reports hold no values.
      case STRING -> "\"...\"";
      case VAR -> variable(e.index());
      case UNKNOWN -> e.equals(Expr.SOMETHING_NEW) ? "(new)" : "?";
      case NEW ->
          "new "
              + Descriptors.simpleName(Type.getObjectType(e.member.owner()).getClassName())
              + (e.arity() == 0 ? "(...)" : "");
      case LAMBDA -> "lambda";
      case FIELD -> inner(e.operand(0)) + "." + e.member.name();
      case STATIC -> e.member.simpleOwner() + "." + e.member.name();
      case ELEMENT ->
          inner(e.operand(0))
              + "["
              + (e.operand(1).op == Op.CONST ? constant(e.operand(1)) : print(e.operand(1)))
              + "]";
      case LENGTH -> inner(e.operand(0)) + ".length";
      case CALL -> call(e);
      case CAST, TYPED -> print(e.operand(0));
      case INSTANCEOF -> inner(e.operand(0)) + " instanceof " + e.member.simpleOwner();
      case NEG -> "-" + inner(e.operand(0));
      case CONVERT ->
          "("
              + Type.getType(String.valueOf((char) e.number)).getClassName()
              + ") "
              + inner(e.operand(0));
      case COMPARE -> "compare(" + print(e.operand(0)) + ", " + print(e.operand(1)) + ")";
      case IF -> choice(e);
      case LT, EQ -> test(e, true);
      case DIV, REM, SHL, SHR, USHR ->
          inner(e.operand(0))
              + " "
              + symbol(e.op)
              + " "
              + (e.operand(1).op == Op.CONST ? constant(e.operand(1)) : inner(e.operand(1)));
      default -> inner(e.operand(0)) + " " + symbol(e.op) + " " + inner(e.operand(1));
    };
  }

  private String inner(Expr e) {
    Op op = e.bare().op;
    return op.compareTo(Op.INSTANCEOF) >= 0 && op != Op.COMPARE && op != Op.NEG
        ? "(" + print(e) + ")"
        : print(e);
  }

  private static String constant(Expr e) {
    return switch (e.type) {
      case 'F' -> Float.intBitsToFloat((int) e.number) + "f";
      case 'D' -> Double.toString(Double.longBitsToDouble(e.number));
      default -> e.number + (e.type == 'J' ? "L" : "");
    };
  }

  private String variable(int slot) {
    String name = code.name(slot, node);
    boolean isThis = slot == 0 && (code.method.access & Opcodes.ACC_STATIC) == 0;
    return name != null ? name : isThis ? "this" : "local" + slot;
  }

  private String call(Expr e) {
    int first = e.invoke().hasReceiver() ? 1 : 0;
    StringJoiner arguments = new StringJoiner(", ", "(", ")");
    for (int i = first; i < e.arity(); i++) {
      // Even a flag may be a secret, once it is passed to a source.
      arguments.add(e.operand(i).op == Op.CONST && !showsNumbers ? HIDDEN : print(e.operand(i)));
    }
    if (e.member.name().equals("makeConcatWithConstants")) {
      return "concat" + arguments;
    }
    if (e.member.name().equals("<init>")) {
      return "new " + e.member.simpleOwner() + arguments;
    }
    return (first == 0 ? e.member.simpleOwner() : inner(e.operand(0)))
        + "."
        + e.member.name()
        + arguments;
  }

  private String choice(Expr e) {
    Expr yes = e.operand(1);
    Expr no = e.operand(2);
    if (!Conditions.isCondition(e) || (yes.op == Op.IF && no.op == Op.IF)) {
      return test(e.operand(0), true) + " ? " + inner(yes) + " : " + inner(no);
    }
    if (yes.op != Op.IF && no.op != Op.IF) {
      return test(e.operand(0), yes.number != 0);
    }
    Expr leaf = yes.op == Op.IF ? no : yes;
    Expr rest = yes.op == Op.IF ? yes : no;
    String tail = Conditions.key(rest).equals(Conditions.first(rest)) ? print(rest) : inner(rest);
    return leaf.number != 0
        ? test(e.operand(0), no.op == Op.IF) + " || " + tail
        : test(e.operand(0), yes.op == Op.IF) + " && " + tail;
  }

  private String test(Expr atom, boolean holds) {
    Expr a = atom.operand(0);
    Expr b = atom.operand(1);
    if (atom.op == Op.EQ) {
      LocalVariableNode local = a.op == Op.VAR ? code.variable(a.index(), node) : null;
      boolean isFlag =
          b.equals(Expr.FALSE)
              && (local != null ? local.desc : a.member.descriptor()).endsWith("Z");
      return isFlag
          ? (holds ? "!" : "") + inner(a)
          : inner(a) + (holds ? " == " : " != ") + inner(b);
    }
    return a.op == Op.CONST
        ? inner(b) + (holds ? " > " : " <= ") + inner(a)
        : inner(a) + (holds ? " < " : " >= ") + inner(b);
  }

  static String symbol(Op op) {
    return switch (op) {
      case ADD -> "+";
      case SUB -> "-";
      case MUL -> "*";
      case DIV -> "/";
      case REM -> "%";
      case SHL -> "<<";
      case SHR -> ">>";
      case USHR -> ">>>";
      case AND -> "&";
      case OR -> "|";
      case XOR -> "^";
      default -> "=>";
    };
  }
}
