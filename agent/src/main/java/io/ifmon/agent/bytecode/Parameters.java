package io.ifmon.agent.bytecode;

import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The names, slots and annotations of a method's parameters, counted from 0. */
public final class Parameters {
  private Parameters() {}

  /** Each parameter's name, or {@code $0}, {@code $1} and so on if the class records none. */
  public static List<String> names(MethodNode method) {
    List<String> names = new ArrayList<>();
    int count = Type.getArgumentCount(method.desc);
    for (int i = 0; i < count; i++) {
      String name =
          method.parameters != null && method.parameters.size() == count
              ? method.parameters.get(i).name
              : null;
      for (int v = 0;
          name == null && method.localVariables != null && v < method.localVariables.size();
          v++) {
        name =
            method.localVariables.get(v).index == variable(method, i).index()
                ? method.localVariables.get(v).name
                : null;
      }
      names.add(name != null ? name : "$" + i);
    }
    return names;
  }

  public static Expr variable(MethodNode method, int index) {
    Type[] types = Type.getArgumentTypes(method.desc);
    int slot = (method.access & Opcodes.ACC_STATIC) != 0 ? 0 : 1;
    for (int i = 0; i < index; i++) {
      slot += types[i].getSize();
    }
    return Expr.variable(Descriptors.stackType(types[index].getDescriptor()), slot);
  }

  /** The annotation of {@code io.ifmon} with this name on the parameter. */
  public static @Nullable AnnotationNode annotation(
      ClassNode owner, MethodNode method, int index, String name) {
    List<AnnotationNode>[] all = method.invisibleParameterAnnotations;
    int written = index - implicit(owner, method);
    return all == null || written < 0 || written >= all.length
        ? null
        : Api.find(all[written], name);
  }

  /** Whether the source has the parameter, unlike an enum's name or an enclosing instance. */
  public static boolean isWritten(ClassNode owner, MethodNode method, int index) {
    if (!method.name.equals("<init>")) {
      return true;
    }
    if ((owner.access & Opcodes.ACC_ENUM) != 0) {
      return index >= 2;
    }
    for (int i = 0; index == 0 && i < owner.fields.size(); i++) {
      FieldNode field = owner.fields.get(i);
      if ((field.access & Opcodes.ACC_SYNTHETIC) != 0 && field.name.startsWith("this$")) {
        return false;
      }
    }
    for (int i = 0; index == 0 && i < owner.innerClasses.size(); i++) {
      InnerClassNode inner = owner.innerClasses.get(i);
      if (inner.name.equals(owner.name)
          && inner.outerName != null
          && (inner.access & Opcodes.ACC_STATIC) == 0) {
        return false;
      }
    }
    return true;
  }

  /** How many leading parameters the compiler added to a constructor, which annotations skip. */
  private static int implicit(ClassNode owner, MethodNode method) {
    int added =
        method.invisibleAnnotableParameterCount == 0
            ? 0
            : Type.getArgumentCount(method.desc) - method.invisibleAnnotableParameterCount;
    if (added == 0 || (owner.access & Opcodes.ACC_ENUM) != 0) {
      return added;
    }
    Type first = Type.getArgumentTypes(method.desc)[0];
    return first.getSort() == Type.OBJECT && owner.name.startsWith(first.getInternalName() + "$")
        ? 1
        : 0;
  }
}
