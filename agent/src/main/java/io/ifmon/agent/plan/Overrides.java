package io.ifmon.agent.plan;

import io.ifmon.agent.bytecode.ClassFile;
import io.ifmon.agent.bytecode.LambdaBodies;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the annotated methods that a class's methods override, and that its lambdas implement. */
final class Overrides {
  /** A method whose declarations bind another. */
  record Declared(ClassNode owner, MethodNode method) {}

  private final ClassLoader loader;
  private final Rules rules;
  private final Map<String, @Nullable ClassNode> parsed = new HashMap<>();
  private final Map<MethodNode, List<Declared>> found = new HashMap<>(2);

  /** The class must not be rewritten yet. */
  Overrides(ClassNode owner, ClassLoader loader, Rules rules) {
    this.loader = loader;
    this.rules = rules;
    List<Supertypes.Header> above = null;
    for (MethodNode method : owner.methods) {
      if (isVirtual(method) && method.instructions.size() > 0) {
        above = above != null ? above : Supertypes.from(Supertypes.parents(owner), loader);
        add(
            above,
            method.name,
            method.desc,
            Declarations.isBridge(method) ? bridged(owner, method) : method);
      }
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof InvokeDynamicInsnNode site && LambdaBodies.isLambda(site)) {
          addLambda(owner, site);
        }
      }
    }
  }

  List<Declared> of(MethodNode method) {
    return found.getOrDefault(method, List.of());
  }

  /**
   * The annotated methods of the class's own interfaces whose code it inherits from a superclass
   * that knows nothing of them. The JDK's superclasses count too.
   */
  List<Declared> adopted(ClassNode owner) {
    List<Declared> all = new ArrayList<>(0);
    if (owner.interfaces.isEmpty()
        || owner.superName == null
        || owner.superName.equals("java/lang/Object")) {
      return all;
    }
    for (Supertypes.Header type : Supertypes.from(owner.interfaces, loader)) {
      ClassNode node =
          type.isAnnotated() && !Supertypes.from(List.of(owner.superName), loader).contains(type)
              ? parse(type.name())
              : null;
      for (int i = 0; node != null && i < node.methods.size(); i++) {
        MethodNode method = node.methods.get(i);
        if (isVirtual(method)
            && ClassFile.find(owner, method.name, method.desc) == null
            && inheritsCode(owner, method)) {
          all.add(new Declared(node, method));
        }
      }
    }
    return all;
  }

  private boolean inheritsCode(ClassNode type, MethodNode method) {
    ClassNode parent = type.superName == null ? null : parse(type.superName);
    MethodNode inherited = parent == null ? null : ClassFile.find(parent, method.name, method.desc);
    return inherited != null
        ? (inherited.access & Opcodes.ACC_ABSTRACT) == 0
        : parent != null && inheritsCode(parent, method);
  }

  private @Nullable ClassNode parse(String type) {
    if (!parsed.containsKey(type)) {
      parsed.put(type, Supertypes.read(type, loader, ClassReader.SKIP_FRAMES));
    }
    return parsed.get(type);
  }

  private static boolean isVirtual(MethodNode method) {
    return (method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)) == 0
        && !method.name.startsWith("<");
  }

  /** The method that the bridge calls, or the bridge itself if the class only inherits that. */
  private static MethodNode bridged(ClassNode owner, MethodNode bridge) {
    for (AbstractInsnNode instruction : bridge.instructions) {
      if (instruction instanceof MethodInsnNode call && call.name.equals(bridge.name)) {
        MethodNode target = ClassFile.find(owner, call.name, call.desc);
        return target != null ? target : bridge;
      }
    }
    return bridge;
  }

  private void addLambda(ClassNode owner, InvokeDynamicInsnNode site) {
    Handle handle = LambdaBodies.body(site);
    List<Supertypes.Header> types =
        Supertypes.from(List.of(Type.getReturnType(site.desc).getInternalName()), loader);
    MethodNode body =
        types.isEmpty()
                || !handle.getOwner().equals(owner.name)
                || !handle.getName().contains("lambda$")
            ? null
            : ClassFile.find(owner, handle.getName(), handle.getDesc());
    if (body != null && site.bsmArgs[0] instanceof Type implemented) {
      add(types, site.name, implemented.getDescriptor(), body);
    }
  }

  private void add(
      List<Supertypes.Header> types, String name, String descriptor, MethodNode bound) {
    for (Supertypes.Header type : types) {
      if (!type.isAnnotated() && rules.formulas(type.name().replace('/', '.'), name).isEmpty()) {
        continue;
      }
      ClassNode node = parse(type.name());
      MethodNode method = node == null ? null : ClassFile.find(node, name, descriptor);
      if (node != null && method != null && isVirtual(method) && !Declarations.isBridge(method)) {
        List<Declared> all = new ArrayList<>(of(bound));
        all.add(new Declared(node, method));
        found.put(bound, all);
      }
    }
  }
}
