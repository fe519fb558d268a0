package io.ifmon.agent.formula;

import io.ifmon.agent.analysis.Analysis;
import io.ifmon.runtime.code.FormulaSite;
import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Expr;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * {@code A(e)}, {@code B(b)} or {@code B(b) => A(e)}, from a string or from bytecode.
 *
 * @param condition the implication's {@code b} as a condition, and otherwise true
 * @param isBoolean whether the expression's type is {@code boolean}
 */
public record Formula(
    FormulaSite.Form form, Expr condition, Expr expression, boolean isBoolean, String text) {
  /** The formula that a call of {@code Flow} at this node states. */
  public static Formula recovered(Analysis analysis, int node) {
    MethodInsnNode call = (MethodInsnNode) analysis.code.instructions[node];
    Expr e = analysis.expressions().peek(node, 0);
    boolean isBoolean = call.desc.endsWith("Z)V");
    Printer printer = new Printer(analysis.code, node);
    if (call.name.endsWith("Both")) {
      return new Formula(FormulaSite.Form.BOTH, Expr.TRUE, e, true, "B(" + printer.print(e) + ")");
    }
    String agreement = "A(" + printer.print(e) + ")";
    if (call.name.endsWith("Agree")) {
      return new Formula(FormulaSite.Form.AGREE, Expr.TRUE, e, isBoolean, agreement);
    }
    Expr b = analysis.expressions().peek(node, 1);
    return new Formula(
        FormulaSite.Form.AGREE_IF,
        Conditions.holds(b),
        e,
        isBoolean,
        "B(" + printer.print(b) + ") => " + agreement);
  }

  public static Formula agreement(Expr e, String text) {
    return new Formula(FormulaSite.Form.AGREE, Expr.TRUE, e, false, "A(" + text + ")");
  }
}
