package io.ifmon.agent.bytecode;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The probes that JaCoCo has put in a class. They record branches in an array that the application
 * never reads, so they are lifted out before the analysis and put back after the rewriting.
 */
public final class CoverageProbes {
  private record Probe(MethodNode method, LabelNode place, InsnList code) {}

  private final List<Probe> lifted = new ArrayList<>();

  CoverageProbes(ClassNode owner) {
    boolean instrumented = false;
    for (MethodNode method : owner.methods) {
      instrumented |= isInitialiser(method);
    }
    for (int i = 0; instrumented && i < owner.methods.size(); i++) {
      lift(owner.methods.get(i));
    }
  }

  /** Whether this is the method that fetches the array. */
  public static boolean isInitialiser(MethodNode method) {
    return (method.access & Opcodes.ACC_SYNTHETIC) != 0 && method.name.equals("$jacocoInit");
  }

  private void lift(MethodNode method) {
    AbstractInsnNode[] code = method.instructions.toArray();
    int array = slotOfArray(code);
    for (int i = 0; array >= 0 && i + 3 < code.length; i++) {
      if (code[i] instanceof VarInsnNode load
          && load.getOpcode() == Opcodes.ALOAD
          && load.var == array
          && code[i + 2].getOpcode() == Opcodes.ICONST_1
          && code[i + 3].getOpcode() == Opcodes.BASTORE) {
        Probe probe = new Probe(method, new LabelNode(), new InsnList());
        method.instructions.insertBefore(load, probe.place);
        for (int k = i; k < i + 4; k++) {
          method.instructions.remove(code[k]);
          probe.code.add(code[k]);
        }
        lifted.add(probe);
      }
    }
  }

  /** A method with probes starts by storing the array in a local of its own. */
  private static int slotOfArray(AbstractInsnNode[] code) {
    boolean fetched = false;
    for (AbstractInsnNode instruction : code) {
      if ((instruction instanceof MethodInsnNode call && call.name.equals("$jacocoInit"))
          || (instruction instanceof LdcInsnNode load
              && load.cst instanceof ConstantDynamic constant
              && constant.getName().equals("$jacocoData"))) {
        fetched = true;
      } else if (instruction.getOpcode() >= 0 && instruction.getOpcode() != Opcodes.CHECKCAST) {
        return fetched && instruction.getOpcode() == Opcodes.ASTORE
            ? ((VarInsnNode) instruction).var
            : -1;
      }
    }
    return -1;
  }

  /** Puts each probe back where it was. */
  public void restore() {
    for (Probe probe : lifted) {
      probe.method.instructions.insert(probe.place, probe.code);
    }
  }
}
