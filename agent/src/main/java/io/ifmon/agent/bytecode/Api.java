package io.ifmon.agent.bytecode;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** How the names of {@code io.ifmon} appear in class files. */
public final class Api {
  public static final String FLOW = "io/ifmon/Flow";

  private Api() {}

  /** The name of the method of {@code Flow} that the instruction calls, or empty. */
  public static String flowCall(AbstractInsnNode instruction) {
    return instruction instanceof MethodInsnNode call
            && call.owner.equals(FLOW)
            && call.getOpcode() == Opcodes.INVOKESTATIC
        ? call.name
        : "";
  }

  /** The annotation of {@code io.ifmon} with this simple name, if it is in the list. */
  public static @Nullable AnnotationNode find(
      @Nullable List<AnnotationNode> annotations, String name) {
    for (int i = 0; annotations != null && i < annotations.size(); i++) {
      if (annotations.get(i).desc.equals("Lio/ifmon/" + name + ";")) {
        return annotations.get(i);
      }
    }
    return null;
  }

  /** The strings, or names of enum constants, that the annotation's one element holds. */
  public static List<String> values(AnnotationNode annotation) {
    List<String> values = new ArrayList<>();
    Object value =
        annotation.values == null || annotation.values.size() < 2
            ? List.of()
            : annotation.values.get(1);
    for (Object item : value instanceof List<?> list ? list : List.of(value)) {
      values.add(item instanceof String[] constant ? constant[1] : item.toString());
    }
    return values;
  }

  /** Whether the method's code calls {@code Flow.secret}. */
  public static boolean callsSecret(MethodNode method) {
    for (AbstractInsnNode instruction = method.instructions.getFirst();
        instruction != null;
        instruction = instruction.getNext()) {
      if (flowCall(instruction).equals("secret")) {
        return true;
      }
    }
    return false;
  }

  /** Whether the method assumes or asserts anything in its code or by {@code @Assert}. */
  public static boolean hasFormulas(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (flowCall(instruction).startsWith("ass")) {
        return true;
      }
    }
    return find(method.invisibleAnnotations, "Assert") != null;
  }
}
