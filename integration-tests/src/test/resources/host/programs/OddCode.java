import static org.objectweb.asm.Opcodes.*;

import io.ifmon.Flow;
import java.nio.file.*;
import java.util.function.Consumer;
import org.objectweb.asm.*;

/**
 * Code that javac would not write, in every class file version that this JVM takes. Each method is
 * {@code int run(int h, int p)}, and its result depends on {@code h} only if {@code p} is not 0.
 */
public class OddCode {
  static void subroutine(MethodVisitor m) {
    Label routine = new Label(), skip = new Label();
    m.visitInsn(ICONST_0);
    m.visitVarInsn(ISTORE, 2);
    m.visitVarInsn(ILOAD, 1);
    m.visitJumpInsn(IFEQ, skip);
    m.visitVarInsn(ILOAD, 0);
    m.visitJumpInsn(IFNE, skip);
    m.visitJumpInsn(JSR, routine);
    m.visitLabel(skip);
    m.visitVarInsn(ILOAD, 2);
    m.visitInsn(IRETURN);
    m.visitLabel(routine);
    m.visitVarInsn(ASTORE, 3);
    m.visitIincInsn(2, 1);
    m.visitVarInsn(RET, 3);
  }

  /** A loop with two entries, of which the guard picks one. */
  static void irreducible(MethodVisitor m) {
    Label first = new Label(), second = new Label();
    guard(m);
    m.visitInsn(ICONST_0);
    m.visitVarInsn(ISTORE, 2);
    m.visitJumpInsn(IFNE, second);
    m.visitLabel(first);
    m.visitIincInsn(2, 3);
    m.visitLabel(second);
    m.visitIincInsn(2, 4);
    m.visitVarInsn(ILOAD, 2);
    m.visitIntInsn(BIPUSH, 20);
    m.visitJumpInsn(IF_ICMPLT, first);
    m.visitVarInsn(ILOAD, 2);
    m.visitInsn(IRETURN);
  }

  /** The secret's slot and the next come to hold a long, and then a string. */
  static void reusedSlots(MethodVisitor m) {
    guard(m);
    m.visitInsn(I2L);
    m.visitVarInsn(LSTORE, 0);
    m.visitVarInsn(LLOAD, 0);
    m.visitMethodInsn(INVOKESTATIC, "java/lang/Long", "toString", "(J)Ljava/lang/String;", false);
    m.visitVarInsn(ASTORE, 1);
    m.visitVarInsn(ALOAD, 1);
    m.visitMethodInsn(INVOKEVIRTUAL, "java/lang/String", "hashCode", "()I", false);
    m.visitInsn(IRETURN);
  }

  /** One new object waits in a local, and another is constructed and lost. */
  static void newWithoutDup(MethodVisitor m) {
    m.visitTypeInsn(NEW, name);
    m.visitVarInsn(ILOAD, 0);
    m.visitMethodInsn(INVOKESPECIAL, name, "<init>", "(I)V", false);
    m.visitTypeInsn(NEW, name);
    m.visitVarInsn(ASTORE, 2);
    m.visitVarInsn(ALOAD, 2);
    guard(m);
    m.visitMethodInsn(INVOKESPECIAL, name, "<init>", "(I)V", false);
    m.visitVarInsn(ALOAD, 2);
    m.visitFieldInsn(GETFIELD, name, "early", "I");
    m.visitInsn(IRETURN);
  }

  /** Branches and writes a field before either of two calls of the superclass's constructor. */
  static void constructor(MethodVisitor m) {
    Label other = new Label();
    m.visitVarInsn(ILOAD, 1);
    m.visitJumpInsn(IFEQ, other);
    m.visitVarInsn(ALOAD, 0);
    m.visitInsn(ICONST_1);
    m.visitFieldInsn(PUTFIELD, name, "early", "I");
    for (int i = 0; i < 2; i++) {
      m.visitVarInsn(ALOAD, 0);
      m.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
      m.visitInsn(RETURN);
      if (i == 0) {
        m.visitLabel(other);
      }
    }
  }

  /** The branch has joined by the time that the object is constructed. */
  static void joiningConstructor(MethodVisitor m) {
    Label join = new Label();
    m.visitVarInsn(ILOAD, 1);
    m.visitJumpInsn(IFEQ, join);
    m.visitVarInsn(ALOAD, 0);
    m.visitInsn(ICONST_1);
    m.visitFieldInsn(PUTFIELD, name, "early", "I");
    m.visitLabel(join);
    m.visitVarInsn(ALOAD, 0);
    m.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    m.visitInsn(RETURN);
  }

  /** Pushes {@code p == 0 ? 0 : h}. */
  static void guard(MethodVisitor m) {
    Label zero = new Label(), end = new Label();
    m.visitVarInsn(ILOAD, 1);
    m.visitJumpInsn(IFEQ, zero);
    m.visitVarInsn(ILOAD, 0);
    m.visitJumpInsn(GOTO, end);
    m.visitLabel(zero);
    m.visitInsn(ICONST_0);
    m.visitLabel(end);
  }

  static String name;

  static void check(Path folder, int version, String shape, Consumer<MethodVisitor> code)
      throws Throwable {
    name = shape + version;
    ClassWriter writer =
        new ClassWriter(version <= V1_6 ? ClassWriter.COMPUTE_MAXS : ClassWriter.COMPUTE_FRAMES);
    writer.visit(version, ACC_PUBLIC, name, null, "java/lang/Object", null);
    writer.visitField(0, "early", "I", null, null);
    MethodVisitor init = writer.visitMethod(0, "<init>", "(I)V", null, null);
    if (shape.equals("EarlyJoin")) {
      joiningConstructor(init);
    } else {
      constructor(init);
    }
    init.visitMaxs(0, 0);
    MethodVisitor run = writer.visitMethod(ACC_PUBLIC | ACC_STATIC, "run", "(II)I", null, null);
    code.accept(run);
    run.visitMaxs(0, 0);
    Files.write(folder.resolve(name + ".class"), writer.toByteArray());
    // A tracked caller passes exact labels, which reflection would not.
    var call = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String[] implemented = {"java/util/function/IntBinaryOperator"};
    call.visit(V1_8, ACC_PUBLIC, name + "Call", null, "OddCode", implemented);
    MethodVisitor m = call.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    m.visitVarInsn(ALOAD, 0);
    m.visitMethodInsn(INVOKESPECIAL, "OddCode", "<init>", "()V", false);
    m.visitInsn(RETURN);
    m.visitMaxs(0, 0);
    m = call.visitMethod(ACC_PUBLIC, "applyAsInt", "(II)I", null, null);
    m.visitVarInsn(ILOAD, 1);
    m.visitVarInsn(ILOAD, 2);
    m.visitMethodInsn(INVOKESTATIC, name, "run", "(II)I", false);
    m.visitInsn(IRETURN);
    m.visitMaxs(0, 0);
    Files.write(folder.resolve(name + "Call.class"), call.toByteArray());
    var operator =
        (java.util.function.IntBinaryOperator)
            Class.forName(name + "Call").getConstructor().newInstance();
    for (int p = 0; p < 2; p++) {
      for (int h = 0; h < 2; h++) {
        int result = operator.applyAsInt(Flow.secret(h), p);
        String title = name + (p == 0 ? " safe " : " leak ") + Flow.declassify(result);
        Verdict.of(title, () -> Flow.assertAgree(result));
      }
    }
  }

  public static void main(String[] arguments) throws Throwable {
    Path folder = Path.of(arguments[0]);
    for (int version = V1_5; version <= 44 + Runtime.version().feature(); version++) {
      if (version <= V1_6) {
        check(folder, version, "Subroutine", OddCode::subroutine);
      }
      check(folder, version, "Irreducible", OddCode::irreducible);
      check(folder, version, "ReusedSlots", OddCode::reusedSlots);
      check(folder, version, "EarlyJoin", OddCode::newWithoutDup);
      check(folder, version, "NewWithoutDup", OddCode::newWithoutDup);
    }
  }
}
