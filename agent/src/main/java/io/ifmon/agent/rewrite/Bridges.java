package io.ifmon.agent.rewrite;

import io.ifmon.agent.bytecode.ClassFile;
import io.ifmon.agent.bytecode.LambdaBodies;
import io.ifmon.runtime.code.MethodReference;
import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.code.TrackedMethod;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Takes the rewritten bridges out of their class, and puts each in the hidden class of its method
 * reference when that is linked. The JVM leaves the frames of hidden classes out of every trace.
 */
final class Bridges implements MethodReference.Classes {
  private static final Handle LINK =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          "io/ifmon/runtime/hook/References",
          "link",
          "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;"
              + "[Ljava/lang/Object;)Ljava/lang/invoke/CallSite;",
          false);

  /** A class file that is never defined, and holds the bridges alone. */
  private final byte[] code;

  private final Map<String, Handle> targets;

  private Bridges(byte[] code, Map<String, Handle> targets) {
    this.code = code;
    this.targets = targets;
  }

  static void moveOut(ClassFile file, TrackedClass tracked) {
    Map<String, Handle> targets = file.lambdas.targets();
    if (targets.isEmpty()) {
      return;
    }
    Map<String, Integer> ids = new HashMap<>();
    for (TrackedMethod method : tracked.methods()) {
      if (targets.containsKey(method.name)) {
        ids.put(method.name, method.id);
      }
    }
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V17, 0, file.node.name, null, "java/lang/Object", null);
    for (Iterator<MethodNode> methods = file.node.methods.iterator(); methods.hasNext(); ) {
      MethodNode method = methods.next();
      if (targets.containsKey(method.name)) {
        method.accept(writer);
        methods.remove();
      } else {
        relink(method, targets, ids);
      }
    }
    tracked.references = new Bridges(writer.toByteArray(), targets);
  }

  /** The JVM resolves the original target again, and so fails to link just where it would have. */
  private static void relink(
      MethodNode method, Map<String, Handle> targets, Map<String, Integer> ids) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof InvokeDynamicInsnNode site && LambdaBodies.isLambda(site)) {
        String body = LambdaBodies.body(site).getName();
        if (targets.containsKey(body)) {
          Object[] arguments = Arrays.copyOf(site.bsmArgs, site.bsmArgs.length + 1);
          arguments[1] = targets.get(body);
          arguments[arguments.length - 1] = ids.get(body);
          site.bsm = LINK;
          site.bsmArgs = arguments;
        }
      }
    }
  }

  @Override
  public byte[] write(MethodReference reference) {
    String wanted = reference.bridge().name;
    ClassNode found =
        new ClassNode(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access,
              String name,
              String descriptor,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            return name.equals(wanted)
                ? super.visitMethod(access, name, descriptor, signature, exceptions)
                : null;
          }
        };
    new ClassReader(code).accept(found, 0);
    return new ReferenceClass(reference, found.methods.get(0))
        .write(Objects.requireNonNull(targets.get(wanted)));
  }
}
