package io.ifmon.agent.bytecode;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A parsed class in the normal form that both summaries and rewriting start from: it has stack map
 * frames and no subroutines, and each lambda has a body of its own in the class.
 */
public final class ClassFile {
  public final ClassNode node = new ClassNode();
  public final ClassReader reader;

  /** The contents of the class's {@code io.ifmon.Summaries} attribute, which the node lacks. */
  public final byte @Nullable [] summaries;

  public final LambdaBodies lambdas;
  public final CoverageProbes probes;

  public ClassFile(byte[] bytes) {
    reader = new ClassReader(bytes);
    Attribute[] prototypes = {new SummariesAttribute(new byte[0])};
    reader.accept(node, prototypes, ClassReader.EXPAND_FRAMES);
    summaries = takeSummaries();
    if (!hasFrames()) {
      addFrames();
    }
    probes = new CoverageProbes(node);
    lambdas = new LambdaBodies(node);
    for (MethodNode method : node.methods) {
      labelAllocations(method);
    }
  }

  /** Whether the class's version makes stack map frames compulsory. */
  public boolean hasFrames() {
    return (node.version & 0xFFFF) > Opcodes.V1_6;
  }

  private byte @Nullable [] takeSummaries() {
    for (int i = 0; node.attrs != null && i < node.attrs.size(); i++) {
      if (node.attrs.get(i) instanceof SummariesAttribute attribute) {
        node.attrs.remove(i);
        return attribute.contents;
      }
    }
    return null;
  }

  /** Gives old code frames for the analysis alone. They are never verified, so may be rough. */
  private void addFrames() {
    ClassWriter writer =
        new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
          @Override
          protected String getCommonSuperClass(String a, String b) {
            return "java/lang/Object";
          }
        };
    writer.visit(Opcodes.V1_6, node.access, node.name, null, node.superName, null);
    for (MethodNode method : node.methods) {
      MethodVisitor target =
          writer.visitMethod(
              method.access,
              method.name,
              method.desc,
              method.signature,
              method.exceptions.toArray(new String[0]));
      method.accept(
          new JSRInlinerAdapter(
              target, method.access, method.name, method.desc, method.signature, null));
    }
    ClassNode framed = new ClassNode();
    new ClassReader(writer.toByteArray()).accept(framed, ClassReader.EXPAND_FRAMES);
    node.methods = framed.methods;
  }

  /**
   * Frames name a new object by a label, which must stay next to its {@code new} when code is
   * added.
   */
  private static void labelAllocations(MethodNode method) {
    Map<Object, LabelNode> moved = new HashMap<>();
    for (AbstractInsnNode instruction = method.instructions.getFirst();
        instruction != null;
        instruction = instruction.getNext()) {
      if (instruction.getOpcode() == Opcodes.NEW) {
        LabelNode own = new LabelNode();
        for (AbstractInsnNode before = instruction.getPrevious();
            before != null && before.getOpcode() < 0;
            before = before.getPrevious()) {
          moved.put(before, own);
        }
        method.instructions.insertBefore(instruction, own);
      }
    }
    for (AbstractInsnNode instruction = moved.isEmpty() ? null : method.instructions.getFirst();
        instruction != null;
        instruction = instruction.getNext()) {
      if (instruction instanceof FrameNode frame) {
        relabel(frame.local, moved);
        relabel(frame.stack, moved);
      }
    }
  }

  private static void relabel(List<Object> types, Map<Object, LabelNode> moved) {
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i) instanceof LabelNode label) {
        types.set(i, moved.getOrDefault(label, label));
      }
    }
  }

  public @Nullable MethodNode method(String name, String descriptor) {
    return find(node, name, descriptor);
  }

  public static @Nullable MethodNode find(ClassNode owner, String name, String descriptor) {
    for (MethodNode method : owner.methods) {
      if (method.name.equals(name) && method.desc.equals(descriptor)) {
        return method;
      }
    }
    return null;
  }
}
