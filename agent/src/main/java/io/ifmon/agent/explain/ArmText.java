package io.ifmon.agent.explain;

import io.ifmon.agent.analysis.Analysis;
import io.ifmon.agent.bytecode.Code;
import io.ifmon.agent.formula.Printer;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** An arm's Mod set and interval program, written as Java. */
final class ArmText {
  private static final int MOST_STEPS = 12;

  private final Analysis analysis;
  private final Code code;
  private final Program program;

  ArmText(Analysis analysis) {
    this.analysis = analysis;
    code = analysis.code;
    program = analysis.program;
  }

  String place(int node) {
    return code.lines[node] > 0 ? "line " + code.lines[node] : "instruction " + node;
  }

  String mod(Arm arm, int join) {
    Set<String> written = new LinkedHashSet<>();
    for (int node : arm.nodes().stream().toArray()) {
      for (int target : program.statements[node].targets) {
        if (!arm.variables().get(target)) {
          continue;
        }
        if (target < program.locals) {
          written.add(print(node, Expr.variable('I', target)));
        } else if (target == program.result()) {
          written.add("the result");
        } else if (join != Program.EXIT && target - program.locals < code.stacks[join].length) {
          written.add("the chosen value");
        }
      }
    }
    Set<String> callees = new LinkedHashSet<>();
    for (Effect effect : arm.effects()) {
      Expr subject = effect.subject();
      if (effect.action() == Action.STORE) {
        written.add(print(arm.entry(), subject));
      } else if (effect.action() == Action.CALL && subject.invoke() != Invoke.DYNAMIC) {
        callees.add(subject.member.simpleOwner() + "." + subject.member.name());
      }
    }
    if (!callees.isEmpty()) {
      written.add("what " + String.join(", ", callees) + " may write");
    }
    return String.join(", ", written);
  }

  /** The statements in the order of the code, without those that only feed a later one. */
  List<String> steps(Arm arm) {
    List<String> steps = new ArrayList<>();
    for (int node : arm.nodes().stream().toArray()) {
      String step = step(node, arm);
      if (step != null && steps.size() == MOST_STEPS) {
        steps.add("and so on, from " + place(node));
        break;
      } else if (step != null) {
        steps.add(place(node) + ": " + step);
      }
    }
    return steps;
  }

  private @Nullable String step(int node, Arm arm) {
    Statement statement = program.statements[node];
    return switch (statement.action) {
      case STORE -> value(node, 0) + " = " + value(node, 1);
      case RETURN -> statement.values.length == 0 ? "return" : "return " + value(node, 0);
      case THROW -> "throw";
      case SWITCH -> "switch (" + print(node, statement.values[1]) + ")";
      case IF ->
          statement.next[0] <= node
              ? "if (" + print(node, statement.values[1]) + ") back to " + place(statement.next[0])
              : "if (" + print(node, Conditions.not(statement.values[1])) + ")";
      case ASSIGN, CALL -> assignment(node, statement, arm);
      case LOCK, ASSUME, ASSERT -> null;
    };
  }

  private @Nullable String assignment(int node, Statement statement, Arm arm) {
    int next = statement.next[0];
    if (statement.targets.length == 0) {
      boolean calls =
          statement.action == Action.CALL && !statement.values[0].member.name().equals("<init>");
      return calls ? value(node, 0) : next <= node ? "back to " + place(next) : null;
    }
    if (statement.targets[0] < program.locals) {
      return print(node, Expr.variable('I', statement.targets[0])) + " = " + value(node, 0);
    }
    int following = code.instructions[next].getOpcode();
    if (following == Opcodes.POP || following == Opcodes.POP2) {
      return statement.values[0].op == Op.CALL ? value(node, 0) : null;
    }
    int after = following == Opcodes.GOTO ? program.statements[next].next[0] : next;
    return arm.nodes().get(after) ? null : "the chosen value = " + value(node, 0);
  }

  private String value(int node, int index) {
    return print(
        node, analysis.expressions().recover(node, program.statements[node].values[index]));
  }

  private String print(int node, Expr e) {
    return Printer.withNumbers(code, node).print(e);
  }
}
