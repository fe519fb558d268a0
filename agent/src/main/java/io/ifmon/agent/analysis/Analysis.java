package io.ifmon.agent.analysis;

import io.ifmon.agent.bytecode.Api;
import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Handler;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodNode;

/** A method's code with its graphs and recovered expressions, each computed when first needed. */
public final class Analysis {
  public final Code code;
  public final Program program;

  private @Nullable Graph near;
  private @Nullable Graph far;
  private @Nullable Expressions expressions;

  /** Uses a program whose guards and handlers were stored for this code. */
  public Analysis(Code code, Program program) {
    this.code = code;
    this.program = program;
  }

  /** Translates the code. */
  public static Analysis of(Code code) {
    return of(code, Translation.of(code));
  }

  /** Recovers the guards of a freshly translated program, and finds the handlers that rethrow. */
  public static Analysis of(Code code, Program translated) {
    Analysis analysis = new Analysis(code, translated);
    Statement[] statements = analysis.program.statements;
    for (int node = 0; node < statements.length; node++) {
      if (statements[node].branches()) {
        Expressions recovered = analysis.expressions();
        statements[node].values[1] =
            statements[node].action == Action.IF ? recovered.guard(node) : recovered.peek(node, 0);
      }
    }
    List<Handler> handlers = analysis.program.handlers;
    for (int i = 0; i < handlers.size(); i++) {
      Handler h = handlers.get(i);
      handlers.set(
          i, new Handler(h.start(), h.end(), h.target(), h.type(), analysis.rethrows(h.target())));
    }
    return analysis;
  }

  /** Reads a method into the form that is summarised. Call it once for each parsed method. */
  public static Code read(String owner, MethodNode method) {
    Code code = new Code(owner, method);
    if (!Api.hasFormulas(method)) {
      return code;
    }
    Analysis first = of(code);
    GuardExits.separate(code, first.graph(false), first.expressions());
    return new Code(owner, method);
  }

  public Graph graph(boolean withHandlers) {
    if (withHandlers && !program.handlers.isEmpty()) {
      far = far != null ? far : new Graph(program, true);
      return far;
    }
    near = near != null ? near : new Graph(program, false);
    return near;
  }

  public Expressions expressions() {
    expressions = expressions != null ? expressions : new Expressions(code, graph(false));
    return expressions;
  }

  /** Each node's immediate post-dominator. */
  public int[] joins(boolean withHandlers) {
    return PostDominators.of(graph(withHandlers));
  }

  /** Whether the handler stores its exception, and every way on from there throws that again. */
  private boolean rethrows(int handler) {
    Statement first = program.statements[handler];
    if (first.action != Action.ASSIGN
        || first.targets.length != 1
        || first.targets[0] >= program.locals) {
      return first.action == Action.THROW;
    }
    Expr exception = Expr.variable('L', first.targets[0]);
    BitSet body = graph(false).reachable(first.next, handler, Program.EXIT);
    boolean throwsAgain = false;
    for (int node = body.nextSetBit(0); node >= 0; node = body.nextSetBit(node + 1)) {
      Statement statement = program.statements[node];
      boolean overwrites =
          statement.targets.length == 1 && statement.targets[0] == exception.index();
      if (overwrites
          || statement.action == Action.RETURN
          || (statement.action == Action.THROW && !expressions().peek(node, 0).equals(exception))) {
        return false;
      }
      throwsAgain |= statement.action == Action.THROW;
    }
    return throwsAgain;
  }
}
