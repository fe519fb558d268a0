package io.ifmon.agent.rewrite;

import io.ifmon.agent.bytecode.Code;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The one owner of slot arithmetic. After the method's own locals come its frame record, room for
 * operands that must be set aside, and then labels, in the order in which they are first needed.
 */
final class ShadowLocals {
  private final int own;
  private final int firstLabel;
  private final int[] ofLocals;
  private final List<Integer> pool = new ArrayList<>();
  private int labels;

  ShadowLocals(Code code) {
    own = code.method.maxLocals;
    int aside = 4;
    for (AbstractInsnNode instruction : code.instructions) {
      if (instruction instanceof MethodInsnNode call) {
        aside = Math.max(aside, Type.getArgumentsAndReturnSizes(call.desc) >> 2);
      } else if (instruction instanceof InvokeDynamicInsnNode site) {
        aside = Math.max(aside, Type.getArgumentsAndReturnSizes(site.desc) >> 2);
      } else if (instruction instanceof MultiANewArrayInsnNode array) {
        aside = Math.max(aside, array.dims);
      }
    }
    firstLabel = own + 1 + aside;
    ofLocals = new int[own];
  }

  int frame() {
    return own;
  }

  /** A slot that holds an operand within the code for one instruction. */
  int aside(int offset) {
    return own + 1 + offset;
  }

  int labelOf(int local) {
    if (ofLocals[local] == 0) {
      ofLocals[local] = firstLabel + labels++;
    }
    return ofLocals[local];
  }

  /**
   * A slot for the label of a value on the stack. Between blocks, value {@code i} uses slot {@code
   * i}.
   */
  int pooled(int index) {
    while (pool.size() <= index) {
      pool.add(firstLabel + labels++);
    }
    return pool.get(index);
  }

  /** A slot for a label that is no variable's. */
  int spare() {
    return firstLabel + labels++;
  }

  /** Code that zeroes every label, so that all frames can declare them. */
  InsnList initialisation(BitSet alreadySet) {
    InsnList code = new InsnList();
    for (int slot = firstLabel; slot < firstLabel + labels; slot++) {
      if (!alreadySet.get(slot)) {
        code.add(new InsnNode(Opcodes.ICONST_0));
        code.add(new VarInsnNode(Opcodes.ISTORE, slot));
      }
    }
    return code;
  }

  /** Adds the frame record to a stack map frame's locals, and the labels unless none is used. */
  void declare(FrameNode frame, boolean withLabels) {
    List<Object> locals = new ArrayList<>(frame.local);
    int slots = 0;
    for (Object type : locals) {
      slots += Code.isWide(type) ? 2 : 1;
    }
    for (; slots < (withLabels && labels > 0 ? firstLabel + labels : own + 1); slots++) {
      locals.add(slots == own ? Hook.FRAME : slots >= firstLabel ? Opcodes.INTEGER : Opcodes.TOP);
    }
    frame.local = locals;
  }

  int size() {
    return firstLabel + labels;
  }
}
