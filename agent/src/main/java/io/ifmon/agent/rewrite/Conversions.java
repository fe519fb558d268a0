package io.ifmon.agent.rewrite;

import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** The casts, boxing and widening by which {@code LambdaMetafactory} adapts one type to another. */
final class Conversions {
  private static final String PRIMITIVES = "ZCBSIJFD";
  private static final List<String> BOXES =
      List.of(
          "java/lang/Boolean",
          "java/lang/Character",
          "java/lang/Byte",
          "java/lang/Short",
          "java/lang/Integer",
          "java/lang/Long",
          "java/lang/Float",
          "java/lang/Double");

  private Conversions() {}

  /** Converts the value on top of the stack. */
  static void convert(GeneratorAdapter out, Type from, Type to) {
    if (from.equals(to) || from.getSort() == Type.VOID || to.getSort() == Type.VOID) {
      return;
    }
    if (isPrimitive(from) && isPrimitive(to)) {
      out.cast(from, to);
    } else if (isPrimitive(from)) {
      Type boxed = unboxed(to, from);
      out.cast(from, boxed);
      out.valueOf(boxed);
    } else if (isPrimitive(to)) {
      Type held = unboxed(from, to);
      out.unbox(held);
      out.cast(held, to);
    } else {
      out.checkCast(to);
    }
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }

  private static Type unboxed(Type type, Type otherwise) {
    int at = BOXES.indexOf(type.getInternalName());
    return at < 0 ? otherwise : Type.getType(PRIMITIVES.substring(at, at + 1));
  }
}
