package io.ifmon.agent.explain;

import io.ifmon.agent.analysis.Liveness;
import io.ifmon.agent.bytecode.Code;
import io.ifmon.agent.formula.Printer;
import io.ifmon.agent.plan.Declarations;
import io.ifmon.agent.plan.FormulaPlan;
import io.ifmon.agent.summary.ClassSummaries;
import io.ifmon.agent.summary.Summary;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Region;
import io.ifmon.runtime.program.Statement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A class's summaries, by source line and variable name. It is empty if there is no branch. */
public final class Explanation {
  private final Summary summary;
  private final Code code;
  private final ArmText text;
  private final List<String> lines = new ArrayList<>();

  private Explanation(Summary summary) {
    this.summary = summary;
    code = summary.analysis.code;
    text = new ArmText(summary.analysis);
  }

  public static List<String> of(ClassSummaries summaries) {
    ClassNode node = summaries.file.node;
    List<String> lines = new ArrayList<>();
    for (MethodNode method : node.methods) {
      if (method.instructions.size() > 0) {
        lines.addAll(new Explanation(summaries.of(method)).method());
      }
    }
    String file = node.sourceFile == null ? "" : " (" + node.sourceFile + ")";
    if (!lines.isEmpty()) {
      lines.add(0, node.name.replace('/', '.') + file);
    }
    return lines;
  }

  private List<String> method() {
    Declarations.Formulas none = new Declarations.Formulas(List.of(), List.of(), List.of());
    BitSet withoutJoin =
        new FormulaPlan(summary, none, new Liveness(summary.program()), false).insideFormulas;
    Statement[] statements = summary.program().statements;
    for (int node = 0; node < statements.length; node++) {
      if (statements[node].branches() && !withoutJoin.get(node)) {
        branch(summary.region(node, false), statements[node]);
      }
    }
    if (!lines.isEmpty()) {
      StringJoiner signature = new StringJoiner(", ", "  " + code.method.name + "(", ")");
      for (Type type : Type.getArgumentTypes(code.method.desc)) {
        signature.add(Descriptors.simpleName(type.getClassName()));
      }
      lines.add(0, signature + (summary.isStored() ? ", stored" : ", computed"));
    }
    return lines;
  }

  private void branch(Region region, Statement branch) {
    String join = region.join() == Program.EXIT ? "the exit" : text.place(region.join());
    lines.add("    branch at " + text.place(region.branch()) + ", joins at " + join);
    // Compilers jump over the arm that is written first.
    List<Arm> arms = new ArrayList<>(region.arms());
    arms.sort((a, b) -> Integer.compare(a.entry(), b.entry()));
    for (Arm arm : arms) {
      List<String> steps = text.steps(arm);
      String mod = text.mod(arm, region.join());
      boolean idle = steps.isEmpty() && mod.isEmpty();
      lines.add(
          "      when " + guard(region.branch(), branch, arm.entry()) + (idle ? ": nothing" : ""));
      if (!idle) {
        lines.add("        Mod        " + (mod.isEmpty() ? "nothing" : mod));
      }
      for (int i = 0; i < steps.size(); i++) {
        lines.add((i == 0 ? "        intervals  " : " ".repeat(19)) + steps.get(i));
      }
    }
  }

  private String guard(int node, Statement branch, int entry) {
    Printer printer = Printer.withNumbers(code, node);
    Expr tested = branch.values[1];
    if (branch.action == Action.IF) {
      return printer.print(entry == branch.next[0] ? tested : Conditions.not(tested));
    }
    if (entry == branch.next[branch.next.length - 1]) {
      return printer.print(tested) + " is anything else";
    }
    StringJoiner keys = new StringJoiner(" or ", printer.print(tested) + " is ", "");
    for (int i = 0; i < branch.next.length - 1; i++) {
      if (branch.next[i] == entry) {
        keys.add(printer.print(branch.values[i + 2]));
      }
    }
    return keys.toString();
  }
}
