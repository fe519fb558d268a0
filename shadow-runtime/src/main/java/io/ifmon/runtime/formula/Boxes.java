package io.ifmon.runtime.formula;

/** Converts between a primitive's bits and its box. */
final class Boxes {
  private Boxes() {}

  static Object box(char type, long bits) {
    return switch (type) {
      case 'Z' -> (Object) (bits != 0);
      case 'B' -> (Object) (byte) bits;
      case 'C' -> (Object) (char) bits;
      case 'S' -> (Object) (short) bits;
      case 'I' -> (Object) (int) bits;
      case 'F' -> (Object) Float.intBitsToFloat((int) bits);
      case 'D' -> (Object) Double.longBitsToDouble(bits);
      default -> (Object) bits;
    };
  }

  static long bits(Object box) {
    if (box instanceof Boolean flag) {
      return flag ? 1 : 0;
    } else if (box instanceof Character letter) {
      return letter;
    } else if (box instanceof Float real) {
      return Float.floatToRawIntBits(real);
    }
    return box instanceof Double real
        ? Double.doubleToRawLongBits(real)
        : ((Number) box).longValue();
  }
}
