package io.ifmon.agent.rewrite;

import io.ifmon.agent.bytecode.Api;
import io.ifmon.agent.bytecode.ClassFile;
import io.ifmon.agent.bytecode.Code;
import io.ifmon.agent.bytecode.LambdaBodies;
import io.ifmon.agent.formula.Formula;
import io.ifmon.agent.plan.Declarations;
import io.ifmon.agent.summary.Summary;
import io.ifmon.runtime.code.FormulaSite;
import io.ifmon.runtime.code.LambdaSite;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.code.ValueSite;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Rewrites a method with {@link Detail#COARSE}. */
final class CoarseRewriter {
  private final ClassFile file;
  private final Declarations.Formulas declared;
  private final Cursor at;
  private final HandlerCode handlers;

  CoarseRewriter(
      ClassFile file, TrackedMethod method, Summary summary, Declarations.Formulas declared) {
    this.file = file;
    this.declared = declared;
    at = new Cursor(method, summary);
    handlers = new HandlerCode(at);
  }

  void rewrite() {
    InsnList entry = entry();
    for (int node = 0; node < at.code.instructions.length; node++) {
      at.node = node;
      handlers.cover();
      instruction();
      at.finish();
    }
    MethodNode method = at.code.method;
    method.instructions.insert(entry);
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof FrameNode frame) {
        at.slots.declare(frame, false);
      }
    }
    handlers.addUnwinding("Coarse.unwinding(TRI)T");
    method.maxLocals = at.slots.size();
  }

  private InsnList entry() {
    TrackedMethod method = at.method;
    FrameCode.enter(at);
    at.out.add(handlers.start);
    int count = method.parameterTypes().size() + (method.isStatic() ? 0 : 1);
    at.out.push(count).add(new TypeInsnNode(Opcodes.ANEWARRAY, "java/lang/Object"));
    for (int i = 0, slot = 0; i < count; i++) {
      Object type = at.code.local(0, slot);
      if (Code.letter(type) == 'L' && Code.isUsable(type)) {
        at.out.op(Opcodes.DUP).push(i).load('L', slot).op(Opcodes.AASTORE);
      }
      slot += Code.isWide(type) ? 2 : 1;
    }
    at.out.frame().push(method.id).hook("Coarse.entered(ARI)V");
    assertDeclared(declared.assertedOnEntry());
    return at.out.take();
  }

  private void instruction() {
    String flow = Api.flowCall(at.instruction());
    if (!flow.isEmpty()) {
      flowCall(flow, ((MethodInsnNode) at.instruction()).desc);
    } else if (at.statement().action == Action.RETURN) {
      assertDeclared(declared.assertedOnExit());
      boolean reference = at.instruction().getOpcode() == Opcodes.ARETURN;
      at.out.op(reference ? Opcodes.DUP : Opcodes.ACONST_NULL);
      at.out.frame().push(at.method.id).hook("Coarse.exit(LRI)V");
    } else if (at.instruction() instanceof InvokeDynamicInsnNode site
        && LambdaBodies.isLambda(site)) {
      lambda(site);
      return;
    } else if (at.instruction() instanceof MethodInsnNode call
        && call.name.equals("<init>")
        && Opcodes.UNINITIALIZED_THIS.equals(at.type(Type.getArgumentCount(call.desc)))) {
      handlers.executeChainedConstructor();
      return;
    }
    at.execute();
  }

  /** No code computes the condition of a declared {@code B(b)}, so that cannot be shown. */
  private void assertDeclared(List<Formula> formulas) {
    for (Formula formula : formulas) {
      at.out.push(formula.form() == FormulaSite.Form.BOTH ? 0 : 1);
      at.out.at(new NodeSite(at.position())).hook("Coarse.asserts(ZRI)V");
    }
  }

  /** Assumptions and releases stay as they are, and do nothing. */
  private void flowCall(String name, String descriptor) {
    int count = Type.getArgumentCount(descriptor);
    if (name.equals("isMonitored")) {
      at.drop();
      at.out.push(1);
    } else if (name.equals("secret")) {
      at.drop();
      // value kind? → value (value | null) (kind | null)
      if (count == 1) {
        at.out.op(Opcodes.ACONST_NULL);
      }
      at.out.store('L', at.slots.aside(0));
      at.out.op(at.letter(count - 1) == 'L' ? Opcodes.DUP : Opcodes.ACONST_NULL);
      ValueSite site =
          new ValueSite(at.position(), Descriptors.result(descriptor), "Flow.secret(...)");
      at.out.load('L', at.slots.aside(0)).push(0).push(site.register());
      at.out.hook("Secrets.conceal(LNII)I").op(Opcodes.POP);
    } else if (name.startsWith("assert")) {
      at.drop();
      if (!name.equals("assertBoth")) {
        for (int i = 0; i < count; i++) {
          at.out.op(Code.isWide(at.type(i)) ? Opcodes.POP2 : Opcodes.POP);
        }
        at.out.push(1);
      }
      at.out.at(new NodeSite(at.position())).hook("Coarse.asserts(ZRI)V");
    }
  }

  private void lambda(InvokeDynamicInsnNode instruction) {
    Expr lambda = at.statement().values[0];
    LambdaSite site = Closures.site(at, file.lambdas);
    if (site.direct && lambda.arity() > 0) {
      at.out.frame().push(lambda.arity()).hook("Coarse.closure(RI)C");
      Closures.capture(instruction);
    }
    at.execute();
    at.out.dup('L').push(site.register()).hook("Lambdas.made(LI)V");
  }
}
