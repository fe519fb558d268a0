package io.ifmon.agent.bytecode;

import io.ifmon.runtime.code.TrackedMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Makes sure that each lambda runs a private method that nothing else uses. A method reference gets
 * a new one, its <i>bridge</i>, so that the call it stands for is an ordinary call in tracked code.
 */
public final class LambdaBodies {
  private static final int SERIALIZABLE = 1;

  /** The JVM's 255 parameter slots, less the closure and what method handles add. */
  private static final int MOST_SLOTS = 250;

  /** How the lambdas that share a body use it. */
  public record Use(int captures, String implemented) {}

  private final ClassNode owner;
  private final Map<String, Use> bodies = new HashMap<>();
  private final Map<String, Handle> targets = new HashMap<>();

  LambdaBodies(ClassNode owner) {
    this.owner = owner;
    Map<InvokeDynamicInsnNode, Integer> lambdas = new LinkedHashMap<>();
    Set<String> shared = new HashSet<>();
    for (MethodNode method : owner.methods) {
      int line = 0;
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof LineNumberNode number) {
          line = number.line;
        } else if (instruction instanceof MethodInsnNode call && call.name.contains("lambda$")) {
          shared.add(call.name + call.desc);
        } else if (instruction instanceof InvokeDynamicInsnNode site && isLambda(site)) {
          note(site, shared);
          lambdas.put(site, line);
        }
      }
    }
    bodies.keySet().removeAll(shared);
    for (Map.Entry<InvokeDynamicInsnNode, Integer> lambda : lambdas.entrySet()) {
      if (!mustStay(lambda.getKey()) && use(body(lambda.getKey())) == null) {
        addBridge(lambda.getKey(), lambda.getValue());
      }
    }
  }

  public static boolean isLambda(InvokeDynamicInsnNode site) {
    return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && site.bsmArgs.length > 2
        && site.bsmArgs[1] instanceof Handle;
  }

  /** The serial form of a lambda names its body, and a full parameter list takes no closure. */
  private static boolean mustStay(InvokeDynamicInsnNode site) {
    return isSerializable(site)
        || Type.getArgumentsAndReturnSizes(body(site).getDesc()) >> 2 > MOST_SLOTS;
  }

  private static boolean isSerializable(InvokeDynamicInsnNode site) {
    return site.bsmArgs.length > 3
        && site.bsmArgs[3] instanceof Integer flags
        && (flags & SERIALIZABLE) != 0;
  }

  public static Handle body(InvokeDynamicInsnNode site) {
    return (Handle) site.bsmArgs[1];
  }

  /** How lambdas use the method, if it is the body of some and of use to nothing else. */
  public @Nullable Use use(String name, String descriptor) {
    return bodies.isEmpty() ? null : bodies.get(name + descriptor);
  }

  public @Nullable Use use(Handle body) {
    return body.getOwner().equals(owner.name) ? use(body.getName(), body.getDesc()) : null;
  }

  /** The methods that the references name, by the names of their bridges. */
  public Map<String, Handle> targets() {
    return targets;
  }

  private void note(InvokeDynamicInsnNode site, Set<String> shared) {
    Handle body = body(site);
    Use use = new Use(Type.getArgumentCount(site.desc), site.name);
    if (body.getOwner().equals(owner.name)
        && isOwnLambda(body)
        && (use.captures > 0 || body.getTag() == Opcodes.H_INVOKESTATIC)) {
      Use earlier = bodies.put(body.getName() + body.getDesc(), use);
      if (mustStay(site)
          || (earlier != null
              && (earlier.captures != use.captures
                  || !earlier.implemented.equals(use.implemented)))) {
        shared.add(body.getName() + body.getDesc());
      }
    }
  }

  private boolean isOwnLambda(Handle body) {
    MethodNode method =
        body.getName().contains("lambda$")
            ? ClassFile.find(owner, body.getName(), body.getDesc())
            : null;
    return method != null
        && (method.access & Opcodes.ACC_PRIVATE) != 0
        && method.instructions.size() > 0;
  }

  private void addBridge(InvokeDynamicInsnNode site, int line) {
    Handle target = body(site);
    boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    List<Type> needed = new ArrayList<>(Arrays.asList(Type.getArgumentTypes(target.getDesc())));
    if (!constructs && target.getTag() != Opcodes.H_INVOKESTATIC) {
      needed.add(
          0,
          Type.getObjectType(
              target.getTag() == Opcodes.H_INVOKESPECIAL ? owner.name : target.getOwner()));
    }
    Type[] parameters = needed.toArray(new Type[0]);
    Type[] captures = Type.getArgumentTypes(site.desc);
    System.arraycopy(captures, 0, parameters, 0, captures.length);
    Type result =
        constructs ? Type.getObjectType(target.getOwner()) : Type.getReturnType(target.getDesc());
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
    MethodNode body =
        new MethodNode(
            access,
            TrackedMethod.BRIDGE + owner.methods.size(),
            Type.getMethodDescriptor(result, parameters),
            null,
            null);
    if (line > 0) {
      Label start = new Label();
      body.visitLabel(start);
      body.visitLineNumber(line, start);
    }
    if (constructs) {
      body.visitTypeInsn(Opcodes.NEW, target.getOwner());
      body.visitInsn(Opcodes.DUP);
    }
    for (int i = 0; i < parameters.length; i++) {
      body.visitVarInsn(parameters[i].getOpcode(Opcodes.ILOAD), body.maxLocals);
      body.maxLocals += parameters[i].getSize();
      if (parameters[i].getSort() >= Type.ARRAY && !parameters[i].equals(needed.get(i))) {
        // Without it the verifier would load both classes.
        body.visitTypeInsn(Opcodes.CHECKCAST, needed.get(i).getInternalName());
      }
    }
    body.visitMethodInsn(
        opcode(target),
        target.getOwner(),
        target.getName(),
        target.getDesc(),
        target.isInterface());
    body.visitInsn(result.getOpcode(Opcodes.IRETURN));
    body.maxStack = body.maxLocals + 2;
    owner.methods.add(body);
    targets.put(body.name, target);
    bodies.put(body.name + body.desc, new Use(captures.length, site.name));
    site.bsmArgs = site.bsmArgs.clone();
    site.bsmArgs[1] =
        new Handle(
            Opcodes.H_INVOKESTATIC,
            owner.name,
            body.name,
            body.desc,
            (owner.access & Opcodes.ACC_INTERFACE) != 0);
  }

  private static int opcode(Handle handle) {
    return switch (handle.getTag()) {
      case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
      case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
      case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
      default -> Opcodes.INVOKESPECIAL;
    };
  }
}
