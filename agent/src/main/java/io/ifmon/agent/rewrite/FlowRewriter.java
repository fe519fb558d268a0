package io.ifmon.agent.rewrite;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Makes the methods of {@code Flow} report that they were called from code that is not monitored.
 */
public final class FlowRewriter {
  private FlowRewriter() {}

  public static byte[] rewrite(byte[] original) {
    ClassNode flow = new ClassNode();
    new ClassReader(original).accept(flow, 0);
    for (MethodNode method : flow.methods) {
      boolean asserts = method.name.startsWith("assert");
      if (asserts || method.name.equals("secret")) {
        report(
            method, "Flow." + method.name + " is called from code that is not monitored", asserts);
      }
    }
    ClassWriter writer = new ClassWriter(0);
    flow.accept(writer);
    return writer.toByteArray();
  }

  /** Makes the method start by reporting this, and by faulting if it asserts anything. */
  static void report(MethodNode method, String why, boolean asserts) {
    InsnList report = new InsnList();
    report.add(new LdcInsnNode(why));
    report.add(new InsnNode(asserts ? Opcodes.ICONST_1 : Opcodes.ICONST_0));
    report.add(Hook.of("Secrets.unmonitored(NZ)V").call());
    method.instructions.insert(report);
    method.maxStack += 2;
  }
}
