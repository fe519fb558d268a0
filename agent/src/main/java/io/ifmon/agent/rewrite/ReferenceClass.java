package io.ifmon.agent.rewrite;

import io.ifmon.runtime.code.MethodReference;
import java.io.Serializable;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The class that {@code LambdaMetafactory} would make for a method reference, with its bridge. */
final class ReferenceClass {
  private static final String HANDLE = "java/lang/invoke/MethodHandle";
  private static final String VIA_HANDLE = "$ifmon$call";

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final MethodReference reference;
  private final MethodNode bridge;
  private final Type self;
  private final Type[] captures;

  ReferenceClass(MethodReference reference, MethodNode bridge) {
    this.reference = reference;
    this.bridge = bridge;
    // Frameworks know a lambda by its name, which had a number until JDK 21.
    String number = Runtime.version().feature() < 21 ? "$" + reference.bridge().id : "";
    self =
        Type.getObjectType(reference.bridge().owner.name.replace('.', '/') + "$$Lambda" + number);
    captures = Type.getArgumentTypes(reference.factory().toMethodDescriptorString());
  }

  byte[] write(Handle target) {
    List<String> interfaces = new ArrayList<>();
    boolean serializable = false;
    for (Class<?> type : reference.interfaces()) {
      interfaces.add(Type.getInternalName(type));
      serializable |= Serializable.class.isAssignableFrom(type);
    }
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_SUPER | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC,
        self.getInternalName(),
        null,
        "java/lang/Object",
        interfaces.toArray(new String[0]));
    fieldsAndConstructor();
    for (int i = 0; i < reference.methods().size(); i++) {
      forward(reference.methods().get(i), i == 0 ? 0 : Opcodes.ACC_BRIDGE);
    }
    if (serializable) {
      refuse("writeObject", "(Ljava/io/ObjectOutputStream;)V");
      refuse("readObject", "(Ljava/io/ObjectInputStream;)V");
    }
    callAsANestmate(target);
    bridge.accept(writer);
    return writer.toByteArray();
  }

  private GeneratorAdapter method(int access, String name, String descriptor) {
    return new GeneratorAdapter(
        writer.visitMethod(access, name, descriptor, null, null), access, name, descriptor);
  }

  private static String field(int capture) {
    return "arg$" + (capture + 1);
  }

  private void fieldsAndConstructor() {
    GeneratorAdapter out =
        method(Opcodes.ACC_PRIVATE, "<init>", Type.getMethodDescriptor(Type.VOID_TYPE, captures));
    out.loadThis();
    out.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    for (int i = 0; i < captures.length; i++) {
      writer.visitField(
          Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL,
          field(i),
          captures[i].getDescriptor(),
          null,
          null);
      out.loadThis();
      out.loadArg(i);
      out.putField(self, field(i), captures[i]);
    }
    out.returnValue();
    out.endMethod();
  }

  private void forward(MethodType type, int access) {
    GeneratorAdapter out =
        method(Opcodes.ACC_PUBLIC | access, reference.name(), type.toMethodDescriptorString());
    for (int i = 0; i < captures.length; i++) {
      out.loadThis();
      out.getField(self, field(i), captures[i]);
    }
    Type[] wanted = Type.getArgumentTypes(bridge.desc);
    for (int i = 0; i < type.parameterCount(); i++) {
      Type given = out.getArgumentTypes()[i];
      Type checked = Type.getType(reference.checked().parameterType(i));
      out.loadArg(i);
      Conversions.convert(out, given, checked);
      Conversions.convert(out, checked, wanted[captures.length + i]);
    }
    out.visitMethodInsn(
        Opcodes.INVOKESTATIC, self.getInternalName(), bridge.name, bridge.desc, false);
    Conversions.convert(out, Type.getReturnType(bridge.desc), out.getReturnType());
    out.returnValue();
    out.endMethod();
  }

  /** A reference that was not compiled as serializable is not, whatever its interfaces say. */
  private void refuse(String name, String descriptor) {
    GeneratorAdapter out = method(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL, name, descriptor);
    out.throwException(
        Type.getObjectType("java/io/NotSerializableException"), "Non-serializable lambda");
    out.endMethod();
  }

  /** The bridge was written as a method of the class that holds the reference. */
  private void callAsANestmate(Handle target) {
    for (AbstractInsnNode instruction : bridge.instructions) {
      if (instruction instanceof MethodInsnNode call
          && call.name.equals(target.getName())
          && call.owner.equals(target.getOwner())
          && call.desc.equals(target.getDesc())) {
        if (reference.needsHandle()) {
          call.desc = handleType(target);
          call.setOpcode(Opcodes.INVOKESTATIC);
          call.owner = self.getInternalName();
          call.name = VIA_HANDLE;
          call.itf = false;
        } else if (target.getTag() == Opcodes.H_INVOKESPECIAL) {
          call.setOpcode(call.itf ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL);
        }
      }
    }
    if (reference.needsHandle()) {
      viaHandle(handleType(target));
    }
  }

  private static String handleType(Handle target) {
    return target.getTag() == Opcodes.H_INVOKESTATIC
        ? target.getDesc()
        : "(Ljava/lang/Object;" + target.getDesc().substring(1);
  }

  private void viaHandle(String descriptor) {
    Handle classData =
        new Handle(
            Opcodes.H_INVOKESTATIC,
            "java/lang/invoke/MethodHandles",
            "classData",
            "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;)"
                + "Ljava/lang/Object;",
            false);
    GeneratorAdapter out = method(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC, VIA_HANDLE, descriptor);
    out.push(new ConstantDynamic("_", "L" + HANDLE + ";", classData));
    out.loadArgs();
    out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, HANDLE, "invoke", descriptor, false);
    out.returnValue();
    out.endMethod();
  }
}
