package io.ifmon.agent.rewrite;

import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.code.TrackedField;
import io.ifmon.runtime.code.TrackedMethod;
import java.lang.reflect.Modifier;
import java.util.BitSet;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The code at a method's entry and exits: its end of the calling convention. */
final class FrameCode {
  private final Cursor at;
  private final ClassNode owner;
  private final FormulaCode formulas;
  private final BranchCode branches;
  private final BitSet parameterLabels = new BitSet();
  private final InsnList checks = new InsnList();

  FrameCode(Cursor at, ClassNode owner, FormulaCode formulas, BranchCode branches) {
    this.at = at;
    this.owner = owner;
    this.formulas = formulas;
    this.branches = branches;
  }

  /** The code that takes the frame record and the parameters' labels. */
  InsnList entry() {
    TrackedMethod method = at.method;

    enter(at);
    Object[] types = at.code.locals[0];
    int[] slots = parameterSlots();
    for (int i = 0; i < slots.length; i++) {
      boolean reference =
          i >= method.captures
              && Code.letter(types[slots[i]]) == 'L'
              && Code.isUsable(types[slots[i]]);
      if (reference) {
        at.out.load('L', slots[i]);
      }
      at.out
          .frame()
          .push(i)
          .hook(reference ? "Calls.parameter(LRI)I" : "Calls.parameter(RI)I")
          .store('I', at.slots.labelOf(slots[i]));
      parameterLabels.set(at.slots.labelOf(slots[i]));
    }
    InsnList entry = at.out.take();
    if (method.name.equals("<init>")) {
      stampFields();
    }
    if (method.declared.allow() != null) {
      checkOutputs(slots);
    }
    formulas.entry();
    checks.add(at.out.take());
    return entry;
  }

  /** Emits the code that takes the frame record. */
  static void enter(Cursor at) {
    if (at.method.captures > 0) {
      // The closure has been moved to the record's slot.
      at.out.frame();
    } else if (at.method.isStatic() || at.method.name.equals("<init>")) {
      at.out.op(Opcodes.ACONST_NULL);
    } else {
      at.out.load('L', 0);
    }
    at.out.push(at.method.id).hook("Calls.enter(LI)R").store('L', at.slots.frame());
  }

  private int[] parameterSlots() {
    Type[] types = Type.getArgumentTypes(at.method.descriptor);
    int first = at.method.isStatic() ? 0 : 1;
    int[] slots = new int[first + types.length];
    for (int i = 0, slot = first; i < types.length; slot += types[i++].getSize()) {
      slots[first + i] = slot;
    }
    return slots;
  }

  /** A new object's fields agree, whatever has happened to those of older ones. */
  private void stampFields() {
    boolean first = true;
    for (TrackedField field : at.method.owner.fields) {
      if (!field.isStatic() && !Modifier.isFinal(field.access())) {
        if (first) {
          at.out.push(0).hook("Fields.stamp(I)I").store('I', at.slots.aside(0));
          first = false;
        }
        at.out
            .load('L', 0)
            .load('I', at.slots.aside(0))
            .add(new FieldInsnNode(Opcodes.PUTFIELD, owner.name, field.shadowName(), "I"));
      }
    }
  }

  private void checkOutputs(int[] slots) {
    int first = at.method.isStatic() ? 0 : 1;
    for (int i = first; i < slots.length; i++) {
      if (Code.letter(at.code.locals[0][slots[i]]) == 'L') {
        at.out.load('L', slots[i]);
      } else {
        at.out.op(Opcodes.ACONST_NULL);
      }
      at.out
          .load('I', at.slots.labelOf(slots[i]))
          .frame()
          .push(at.method.id)
          .push(i - first + 1)
          .hook("Secrets.output(LIRII)V");
    }
    at.out
        .op(Opcodes.ACONST_NULL)
        .push(0)
        .frame()
        .push(at.method.id)
        .push(0)
        .hook("Secrets.output(LIRII)V");
  }

  void exit() {
    boolean hasResult = at.instruction().getOpcode() != Opcodes.RETURN;
    if (hasResult) {
      branches.bypasses.joinAtExit();
    }
    if (formulas.assertsOnExit() || branches.needsVariablesAtExit()) {
      at.labels.settle(at.labels.size());
      branches.joinAtExit(hasResult, formulas.assertsOnExit());
      formulas.exit(hasResult);
    }
    if (hasResult) {
      // result → result result label
      at.out.dup(at.letter(0)).label(at.labels.peek(0));
    }
    at.out
        .frame()
        .push(at.method.id)
        .hook(hasResult ? "Calls.exit(" + at.letter(0) + "IRI)V" : "Calls.exit(RI)V");
    at.execute();
  }

  /** Adds the entry and the handlers, and declares the added locals in every stack map frame. */
  void complete(InsnList entry, HandlerCode handlers) {
    MethodNode method = at.code.method;
    entry.add(at.slots.initialisation(parameterLabels));
    entry.add(handlers.start);
    entry.add(checks);
    method.instructions.insert(entry);
    FrameNode previous = null;
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof FrameNode frame) {
        if (previous != null) {
          // One offset cannot have two frames.
          method.instructions.insert(previous, new InsnNode(Opcodes.NOP));
        }
        at.slots.declare(frame, true);
        previous = frame;
      } else if (instruction.getOpcode() >= 0) {
        previous = null;
      }
    }
    handlers.addUnwinding("Throws.unwinding(TRI)T");
    method.maxLocals = at.slots.size();
  }
}
