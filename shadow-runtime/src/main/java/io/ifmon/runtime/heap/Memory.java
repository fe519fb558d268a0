package io.ifmon.runtime.heap;

import java.util.LinkedHashMap;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Raw access to fields. Reflection would load the classes of all of a class's fields, refuse closed
 * modules, and be far too slow for shadows.
 */
public final class Memory {
  static final Unsafe UNSAFE = Unsafe.getUnsafe();

  /** The offset of a field that does not exist. */
  public static final long NONE = -1;

  private static final long THREAD_ID = UNSAFE.objectFieldOffset(Thread.class, "tid");
  private static final long ACCESS_ORDER =
      UNSAFE.objectFieldOffset(LinkedHashMap.class, "accessOrder");

  private Memory() {}

  /** The thread's id, without calling a method that the application may have overridden. */
  public static long idOf(Thread thread) {
    return UNSAFE.getLong(thread, THREAD_ID);
  }

  /** Whether the object is a map that reading reorders. */
  public static boolean isInAccessOrder(@Nullable Object map) {
    return map instanceof LinkedHashMap<?, ?> && UNSAFE.getBoolean(map, ACCESS_ORDER);
  }

  static long offset(Class<?> type, String field) {
    try {
      return UNSAFE.objectFieldOffset(type, field);
    } catch (InternalError absent) {
      return NONE;
    }
  }

  static @Nullable Object reference(Object holder, long offset) {
    return UNSAFE.getReference(holder, offset);
  }

  /** A primitive field's value, with a float or double as its bits. */
  static long bits(Object holder, long offset, char type) {
    return switch (type) {
      case 'Z', 'B' -> UNSAFE.getByte(holder, offset);
      case 'C' -> UNSAFE.getChar(holder, offset);
      case 'S' -> UNSAFE.getShort(holder, offset);
      case 'I', 'F' -> UNSAFE.getInt(holder, offset);
      default -> UNSAFE.getLong(holder, offset);
    };
  }

  /** A primitive array's element, with a float or double as its bits. */
  public static long bits(Object array, int index) {
    if (array instanceof boolean[] flags) {
      return flags[index] ? 1 : 0;
    } else if (array instanceof float[] floats) {
      return Float.floatToRawIntBits(floats[index]);
    } else if (array instanceof double[] doubles) {
      return Double.doubleToRawLongBits(doubles[index]);
    }
    return java.lang.reflect.Array.getLong(array, index);
  }

  public static int length(Object array) {
    // Only the last compiler does the general case without a call into the JVM.
    return array instanceof int[] ints
        ? ints.length
        : array instanceof byte[] bytes
            ? bytes.length
            : array instanceof Object[] objects
                ? objects.length
                : java.lang.reflect.Array.getLength(array);
  }

  public static boolean isInitialised(Class<?> type) {
    return !UNSAFE.shouldBeInitialized(type);
  }
}
