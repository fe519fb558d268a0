package io.ifmon.agent.rewrite;

import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.code.Site;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Appends instructions to the code that goes before or after one node. */
final class Emitter {
  final ShadowLocals slots;

  private InsnList code = new InsnList();

  /** The added slots that hold an object of the application's. */
  private final BitSet held = new BitSet();

  Emitter(ShadowLocals slots) {
    this.slots = slots;
  }

  /** What has been emitted since this was last called. */
  InsnList take() {
    InsnList taken = code;
    code = new InsnList();
    return taken;
  }

  Emitter add(AbstractInsnNode instruction) {
    code.add(instruction);
    return this;
  }

  Emitter op(int opcode) {
    return add(new InsnNode(opcode));
  }

  Emitter push(int value) {
    if (value >= -1 && value <= 5) {
      return op(Opcodes.ICONST_0 + value);
    }
    return add(
        value == (short) value
            ? new IntInsnNode(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value)
            : new LdcInsnNode(value));
  }

  Emitter load(char type, int slot) {
    return add(new VarInsnNode(Opcodes.ILOAD + "IJFDL".indexOf(type), slot));
  }

  Emitter store(char type, int slot) {
    held.set(slot, type == 'L' && slot > slots.frame());
    return add(new VarInsnNode(Opcodes.ISTORE + "IJFDL".indexOf(type), slot));
  }

  /** Stores one of the monitor's own objects, which need not be released. */
  Emitter storeOwn(int slot) {
    store('L', slot);
    held.clear(slot);
    return this;
  }

  /** Clears the operands set aside so far, which an interpreted frame would keep alive. */
  void releaseOperands() {
    for (int slot = held.nextSetBit(0); slot >= 0; slot = held.nextSetBit(slot + 1)) {
      op(Opcodes.ACONST_NULL).storeOwn(slot);
    }
  }

  Emitter dup(char type) {
    return op(type == 'J' || type == 'D' ? Opcodes.DUP2 : Opcodes.DUP);
  }

  Emitter frame() {
    return load('L', slots.frame());
  }

  /** Pushes the frame record and the id of a site, with which most hooks end. */
  Emitter at(Site site) {
    return frame().push(site.register());
  }

  Emitter hook(String signature) {
    return add(Hook.of(signature).call());
  }

  /** Pushes the join of the labels in these slots. */
  Emitter label(int[] label) {
    if (label.length == 0) {
      return push(0);
    }
    load('I', label[0]);
    for (int i = 1; i < label.length; i++) {
      load('I', label[i]).hook("Labels.join(II)I");
    }
    return this;
  }

  /** Pops an int, and returns the place that is jumped to if it is zero. */
  LabelNode skipIfZero() {
    LabelNode end = new LabelNode();
    add(new JumpInsnNode(Opcodes.IFEQ, end));
    return end;
  }

  /** Ends skipped code, after which the types are those before the node. */
  void resume(LabelNode end, Code original, int node) {
    List<Object> locals = new ArrayList<>();
    Object[] types = original.locals[node];
    for (int slot = 0; slot < types.length; slot += Code.isWide(types[slot]) ? 2 : 1) {
      locals.add(types[slot]);
    }
    add(end);
    add(
        new FrameNode(
            Opcodes.F_NEW,
            locals.size(),
            locals.toArray(),
            original.stacks[node].length,
            original.stacks[node].clone()));
  }
}
