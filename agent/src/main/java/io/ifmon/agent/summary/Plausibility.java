package io.ifmon.agent.summary;

import io.ifmon.agent.analysis.Translation;
import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Region;
import io.ifmon.runtime.program.Statement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Checks that a stored summary speaks of this code, so that a wrong one cannot break the method. It
 * does not check that the joins and Mod sets are right, which would be to compute them.
 */
final class Plausibility {
  private final Code code;
  private final Statement[] translated;

  /** For each member that the code names, its uses. */
  private final Map<MemberRef, Expr[]> uses = new HashMap<>();

  Plausibility(Code code) {
    this.code = code;
    translated = Translation.of(code).statements;
    for (Statement statement : translated) {
      for (Expr value : statement.values) {
        note(value);
      }
    }
  }

  private void note(Expr e) {
    if (e.op != Op.VAR && e.op != Op.CONST && !isKnown(e)) {
      Expr[] known = uses.getOrDefault(e.member, new Expr[0]);
      Expr[] more = Arrays.copyOf(known, known.length + 1);
      more[known.length] = e;
      uses.put(e.member, more);
    }
    for (int i = 0; i < e.arity(); i++) {
      note(e.operand(i));
    }
  }

  private boolean isKnown(Expr e) {
    Expr[] known = uses.get(e.member);
    for (int i = 0; known != null && i < known.length; i++) {
      if (sameOperator(known[i], e)) {
        return true;
      }
    }
    return false;
  }

  private static boolean sameOperator(Expr a, Expr b) {
    return a.op == b.op
        && a.type == b.type
        && a.number == b.number
        && a.arity() == b.arity()
        && a.member.equals(b.member);
  }

  /** Rewriting relies on each statement being its instruction, but for the recovered guard. */
  boolean statement(int node, Statement stored) {
    Statement own = translated[node];
    boolean same =
        own.action == stored.action
            && Arrays.equals(own.targets, stored.targets)
            && Arrays.equals(own.next, stored.next)
            && own.values.length == stored.values.length;
    for (int i = 0; same && i < own.values.length; i++) {
      Expr value = stored.values[i];
      same =
          (i == 1 && own.branches())
              ? expression(value) && (own.action != Action.IF || Conditions.isCondition(value))
              : own.values[i].equals(value);
    }
    return same;
  }

  /** The region has an arm for each successor of a branch. */
  boolean region(Region region) {
    Statement branch = translated[region.branch()];
    int[] entries = new int[region.arms().size()];
    int count = 0;
    for (int entry : branch.next) {
      boolean seen = false;
      for (int i = 0; i < count; i++) {
        seen |= entries[i] == entry;
      }
      if (!seen && (count == entries.length || region.arms().get(count).entry() != entry)) {
        return false;
      } else if (!seen) {
        entries[count++] = entry;
      }
    }
    return branch.branches() && count == entries.length;
  }

  boolean effect(Effect effect) {
    Statement own = translated[effect.node()];
    boolean anySubject =
        own.action == Action.ASSUME
            || own.action == Action.ASSERT
            || (own.values.length > 0 && own.values[0].op == Op.VAR);
    return !own.branches()
        && (anySubject || (own.values.length > 0 && sameOperator(own.values[0], effect.subject())))
        && expression(effect.subject())
        && expression(effect.value());
  }

  /** It is built from locals, constants, choices, and operations that the code itself has. */
  boolean expression(Expr e) {
    boolean valid =
        switch (e.op) {
          case CONST, UNKNOWN, NULL -> e.arity() == 0;
          case VAR -> e.arity() == 0 && e.index() < code.method.maxLocals;
          case IF -> e.arity() == 3 && (e.operand(0).op == Op.LT || e.operand(0).op == Op.EQ);
          case LT, EQ -> e.arity() == 2;
          default -> isKnown(e);
        };
    for (int i = 0; valid && i < e.arity(); i++) {
      valid = expression(e.operand(i));
    }
    return valid;
  }
}
