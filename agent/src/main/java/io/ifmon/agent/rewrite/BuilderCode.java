package io.ifmon.agent.rewrite;

import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Statement;
import java.util.BitSet;
import org.objectweb.asm.Opcodes;

/**
 * Follows {@code new StringBuilder().append(a).append(b).toString()} with no hooks. While the stack
 * holds the only reference to the builder, that reference's label can stand for its contents.
 */
final class BuilderCode {
  private static final String BUILDER = "java/lang/StringBuilder";

  private final Cursor at;

  /** The calls on a builder of which there is no other reference, and that run no other code. */
  private final BitSet calls = new BitSet();

  BuilderCode(Cursor at) {
    this.at = at;
  }

  /** Emits the call and returns true if it is part of such a chain. */
  boolean follow(Expr call) {
    boolean starts =
        call.member.owner().equals(BUILDER)
            && call.member.name().equals("<init>")
            && call.arity() == 1;
    if (!calls.get(at.node) && !(starts && findChain())) {
      return false;
    }
    at.execute();
    if (!starts) {
      int[] all = at.labels.joinOfTop(call.arity());
      if (call.member.name().equals("toString") && all.length > 0) {
        at.out.label(all).hook("Labels.contents(I)I");
        at.labels.truncate(at.labels.size() - 1);
        at.labels.replace(0, at.labels.capture());
      } else {
        at.labels.replace(call.arity(), all);
      }
    }
    return true;
  }

  /** Whether straight code takes the builder that is being constructed to {@code toString}. */
  private boolean findChain() {
    Object[] stack = at.code.stacks[at.node];
    int depth = stack.length - 2;
    boolean alone =
        depth >= 0
            && at.node >= 2
            && at.code.instructions[at.node - 2].getOpcode() == Opcodes.NEW
            && stack[depth].equals(stack[depth + 1]);
    BitSet found = new BitSet();
    for (int node = at.node + 1; alone && node < at.code.instructions.length; node++) {
      Statement statement = at.program.statements[node];
      if (at.summary.analysis.graph(true).predecessors[node].length != 1
          || statement.next.length != 1
          || statement.next[0] != node + 1) {
        return false;
      }
      if (uses(statement, at.program.locals + depth) || at.code.stacks[node + 1].length <= depth) {
        MemberRef member = statement.action == Action.CALL ? statement.values[0].member : null;
        if (member == null
            || !member.owner().equals(BUILDER)
            || at.code.stacks[node].length - statement.values[0].arity() != depth) {
          return false;
        }
        found.set(node);
        if (member.name().equals("toString")) {
          calls.or(found);
          return true;
        }
        alone =
            member.name().equals("append")
                && statement.values[0].arity() == 2
                && appendsAValue(member.descriptor());
      }
    }
    return false;
  }

  private static boolean uses(Statement statement, int variable) {
    for (int i = 0; i < statement.values.length; i++) {
      if (statement.values[i].mentions(variable)) {
        return true;
      }
    }
    return false;
  }

  private static boolean appendsAValue(String descriptor) {
    return descriptor.charAt(2) == ')' || descriptor.startsWith("(Ljava/lang/String;)");
  }
}
