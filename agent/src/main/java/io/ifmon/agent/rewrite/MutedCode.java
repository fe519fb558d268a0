package io.ifmon.agent.rewrite;

import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Keeps the original code of a closed method beside the rewritten one, for the runtime's {@code
 * Muting}. A closed method computes on numbers, cannot throw, and calls itself and nothing else.
 */
final class MutedCode {
  private static final int SMALL_METHOD = 120;

  private final Cursor at;

  private final InsnList original = new InsnList();

  /** This must precede any change to the method. */
  MutedCode(Cursor at) {
    this.at = at;
    if (!at.recursions.isEmpty() && isClosed()) {
      copyOriginal();
    }
  }

  private boolean isClosed() {
    AbstractInsnNode[] instructions = at.code.instructions;
    if (!at.method.isStatic()
        || at.method.annotated
        || at.method.captures > 0
        || instructions.length > SMALL_METHOD
        || !at.code.method.tryCatchBlocks.isEmpty()
        || at.method.descriptor.indexOf('L') >= 0
        || at.method.descriptor.indexOf('[') >= 0
        || at.method.descriptor.endsWith("V")) {
      return false;
    }
    for (AbstractInsnNode instruction : instructions) {
      if (!onlyComputes(instruction) && !at.recursions.contains(instruction)) {
        return false;
      }
    }
    return true;
  }

  private static boolean onlyComputes(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    return switch (opcode) {
      case Opcodes.LDC -> ((LdcInsnNode) instruction).cst instanceof Number;
      // A jump's target would have a frame in between.
      case Opcodes.IDIV, Opcodes.LDIV, Opcodes.IREM, Opcodes.LREM ->
          pushesOtherThanZero(instruction.getPrevious());
      default ->
          (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.DLOAD)
              || (opcode >= Opcodes.ISTORE && opcode <= Opcodes.DSTORE)
              || (opcode >= Opcodes.POP && opcode <= Opcodes.IF_ICMPLE)
              || opcode == Opcodes.GOTO
              || (opcode >= Opcodes.TABLESWITCH && opcode <= Opcodes.DRETURN);
    };
  }

  private static boolean pushesOtherThanZero(AbstractInsnNode push) {
    return (push.getOpcode() >= Opcodes.ICONST_1 && push.getOpcode() <= Opcodes.ICONST_5)
        || (push instanceof IntInsnNode small && small.operand != 0)
        || (push instanceof LdcInsnNode load
            && load.cst instanceof Number number
            && number.longValue() != 0);
  }

  private void copyOriginal() {
    MethodNode method = at.code.method;
    Map<LabelNode, LabelNode> labels = new HashMap<>();
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LabelNode label) {
        labels.put(label, new LabelNode());
      }
    }
    for (AbstractInsnNode instruction : method.instructions) {
      original.add(instruction.clone(labels));
    }
  }

  /** Adds to the finished method. */
  void complete(BypassCode bypasses) {
    if (original.size() == 0) {
      return;
    }
    InsnList code = at.code.method.instructions;
    int parameters = Type.getArgumentCount(at.method.descriptor);
    for (MethodInsnNode call : at.recursions) {
      at.out.frame().label(bypasses.slots()).push(at.method.id).push(parameters);
      code.insertBefore(call, at.out.hook("Muting.begin(RIII)V").take());
      code.insert(call, at.out.frame().hook("Muting.end(R)V").take());
    }
    LabelNode start = new LabelNode();
    code.insert(at.out.hook("Muting.isOn()Z").add(new JumpInsnNode(Opcodes.IFNE, start)).take());
    at.out.resume(start, at.code, 0);
    // The original may start with a frame of its own.
    code.add(at.out.op(Opcodes.NOP).take());
    code.add(original);
  }
}
