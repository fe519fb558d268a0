package io.ifmon.runtime.program;

import java.util.ArrayList;
import java.util.List;

/** Reads type and method descriptors. */
public final class Descriptors {
  private Descriptors() {}

  public static List<String> parameters(String method) {
    List<String> types = new ArrayList<>();
    int at = 1;
    while (method.charAt(at) != ')') {
      int end = at;
      while (method.charAt(end) == '[') {
        end++;
      }
      end = method.charAt(end) == 'L' ? method.indexOf(';', end) + 1 : end + 1;
      types.add(method.substring(at, end));
      at = end;
    }
    return types;
  }

  public static String result(String method) {
    return method.substring(method.lastIndexOf(')') + 1);
  }

  public static boolean isReference(String type) {
    return type.charAt(0) == 'L' || type.charAt(0) == '[';
  }

  /** The letter of the type's values on the operand stack: I, J, F, D, L or V. */
  public static char stackType(String type) {
    return switch (type.charAt(0)) {
      case 'Z', 'B', 'C', 'S' -> 'I';
      case '[' -> 'L';
      default -> type.charAt(0);
    };
  }

  /** The internal name of a reference type. */
  public static String internalName(String type) {
    return type.charAt(0) == 'L' ? type.substring(1, type.length() - 1) : type;
  }

  /** The descriptor of a class or array with this internal name. */
  public static String of(String internalName) {
    return internalName.charAt(0) == '[' ? internalName : "L" + internalName + ";";
  }

  /** A class name, internal or binary, without its package or enclosing classes. */
  public static String simpleName(String name) {
    String local = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('.')) + 1);
    int nested = local.lastIndexOf('$') + 1;
    return nested < local.length() && Character.isLetter(local.charAt(nested))
        ? local.substring(nested)
        : local;
  }
}
