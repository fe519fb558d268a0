package io.ifmon.agent.summary;

import io.ifmon.agent.analysis.Translation;
import io.ifmon.agent.bytecode.Code;
import io.ifmon.agent.bytecode.LambdaBodies;
import io.ifmon.runtime.program.Expr;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A 64-bit FNV-1a digest of a method's code that no renumbering of the constant pool changes. */
final class Digest {
  private long hash = 0xCBF29CE484222325L;

  private Digest() {}

  static long of(Code code) {
    Digest digest = new Digest();
    digest.add(code.owner);
    digest.add(code.method.maxLocals);
    digest.add(code.method.access & Opcodes.ACC_STATIC);
    for (AbstractInsnNode instruction : code.instructions) {
      digest.add(instruction.getOpcode());
      digest.addOperands(instruction, code);
    }
    for (TryCatchBlockNode block : code.method.tryCatchBlocks) {
      digest.addLabels(code, block.handler, List.of(block.start, block.end));
      digest.add(block.type == null ? "" : block.type);
    }
    return digest.hash;
  }

  private void addOperands(AbstractInsnNode instruction, Code code) {
    if (instruction instanceof VarInsnNode access) {
      add(access.var);
    } else if (instruction instanceof MethodInsnNode call) {
      add(call.owner, call.name, call.desc);
    } else if (instruction instanceof FieldInsnNode field) {
      add(field.owner, field.name, field.desc);
    } else if (instruction instanceof JumpInsnNode jump) {
      add(code.node(jump.label));
    } else if (instruction instanceof IntInsnNode operand) {
      add(operand.operand);
    } else if (instruction instanceof TypeInsnNode type) {
      add(type.desc);
    } else if (instruction instanceof LdcInsnNode load) {
      Expr constant = Translation.constant(load.cst);
      add(
          constant.op.name(),
          String.valueOf(constant.type),
          Long.toString(constant.number),
          constant.member.name());
    } else if (instruction instanceof IincInsnNode increment) {
      add(increment.var);
      add(increment.incr);
    } else if (instruction instanceof InvokeDynamicInsnNode site) {
      add(
          site.bsm.getOwner(),
          site.name,
          site.desc,
          LambdaBodies.isLambda(site) ? LambdaBodies.body(site).toString() : "");
    } else if (instruction instanceof TableSwitchInsnNode table) {
      add(table.min);
      addLabels(code, table.dflt, table.labels);
    } else if (instruction instanceof LookupSwitchInsnNode lookup) {
      add(lookup.keys.toString());
      addLabels(code, lookup.dflt, lookup.labels);
    } else if (instruction instanceof MultiANewArrayInsnNode array) {
      add(array.desc);
      add(array.dims);
    }
  }

  private void addLabels(Code code, LabelNode first, List<LabelNode> others) {
    add(code.node(first));
    add(others.size());
    for (LabelNode label : others) {
      add(code.node(label));
    }
  }

  private void add(String... texts) {
    for (String text : texts) {
      add(text.length());
      for (int i = 0; i < text.length(); i++) {
        add(text.charAt(i));
      }
    }
  }

  private void add(int value) {
    hash = (hash ^ value) * 0x100000001B3L;
  }
}
