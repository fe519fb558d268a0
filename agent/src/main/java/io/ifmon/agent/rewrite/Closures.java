package io.ifmon.agent.rewrite;

import io.ifmon.agent.bytecode.LambdaBodies;
import io.ifmon.runtime.code.LambdaSite;
import io.ifmon.runtime.program.MemberRef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Adds the closure as a last capture of a lambda, and as a parameter of its body. */
final class Closures {
  private static final Type CLOSURE = Type.getObjectType(Hook.CLOSURE);

  private Closures() {}

  /** The site of the current instruction, which makes a lambda. Its class is told of it. */
  static LambdaSite site(Cursor at, LambdaBodies lambdas) {
    InvokeDynamicInsnNode instruction = (InvokeDynamicInsnNode) at.instruction();
    String type = Type.getReturnType(instruction.desc).getInternalName();
    LambdaSite site =
        new LambdaSite(
            at.position(),
            new MemberRef(type, instruction.name, ""),
            at.statement().values[0].member,
            lambdas.use(LambdaBodies.body(instruction)) != null);
    at.method.owner.lambdas.add(site);
    return site;
  }

  /** Makes the instruction capture a closure too, which must be on top of the stack. */
  static void capture(InvokeDynamicInsnNode site) {
    Handle body = LambdaBodies.body(site);
    int captures = Type.getArgumentCount(site.desc);
    String descriptor =
        insert(body.getDesc(), captures - (body.getTag() == Opcodes.H_INVOKESTATIC ? 0 : 1));
    site.desc = insert(site.desc, captures);
    site.bsmArgs = site.bsmArgs.clone();
    site.bsmArgs[1] =
        new Handle(body.getTag(), body.getOwner(), body.getName(), descriptor, body.isInterface());
  }

  /** Gives the lambdas of a method that is not rewritten the closures that their bodies expect. */
  static void captureWithoutLabels(MethodNode method, LambdaBodies lambdas) {
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof InvokeDynamicInsnNode site
          && LambdaBodies.isLambda(site)
          && lambdas.use(LambdaBodies.body(site)) != null
          && Type.getArgumentCount(site.desc) > 0) {
        method.instructions.insertBefore(site, new InsnNode(Opcodes.ACONST_NULL));
        capture(site);
      }
    }
  }

  /**
   * Makes the body take a closure after its captures. Its first instructions move the closure to
   * the given slot, and the parameters back to where its code expects them.
   */
  static void receive(MethodNode body, int captures, int slot) {
    boolean isStatic = (body.access & Opcodes.ACC_STATIC) != 0;
    int position = captures - (isStatic ? 0 : 1);
    Type[] types = Type.getArgumentTypes(body.desc);
    int at = isStatic ? 0 : 1;
    for (int i = 0; i < position; i++) {
      at += types[i].getSize();
    }
    InsnList moves = new InsnList();
    moves.add(new VarInsnNode(Opcodes.ALOAD, at));
    for (int i = position; i < types.length; at += types[i++].getSize()) {
      moves.add(new VarInsnNode(types[i].getOpcode(Opcodes.ILOAD), at + 1));
      moves.add(new VarInsnNode(types[i].getOpcode(Opcodes.ISTORE), at));
    }
    moves.add(new VarInsnNode(Opcodes.ASTORE, slot));
    body.instructions.insert(moves);
    body.desc = insert(body.desc, position);
    body.maxLocals = Math.max(body.maxLocals, slot + 1);
    // These count parameters, and reflection refuses a method whose counts disagree.
    body.signature = null;
    body.parameters = null;
    body.visibleParameterAnnotations = null;
    body.invisibleParameterAnnotations = null;
    body.visibleAnnotableParameterCount = 0;
    body.invisibleAnnotableParameterCount = 0;
  }

  private static String insert(String descriptor, int position) {
    List<Type> types = new ArrayList<>(Arrays.asList(Type.getArgumentTypes(descriptor)));
    types.add(position, CLOSURE);
    return Type.getMethodDescriptor(Type.getReturnType(descriptor), types.toArray(new Type[0]));
  }
}
