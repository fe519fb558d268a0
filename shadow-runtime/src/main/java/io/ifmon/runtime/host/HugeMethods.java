package io.ifmon.runtime.host;

import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicBoolean;
import jdk.internal.misc.Unsafe;
import jdk.internal.misc.VM;

/**
 * Lets HotSpot compile methods of over 8,000 bytes. Rewriting makes a method about ten times as
 * long, and one that the host has always had compiled would otherwise stay interpreted.
 *
 * <p>The flag has no setter in a running JVM. Its address comes from the tables by which HotSpot
 * describes itself to debuggers; a JVM without them is left as it is.
 */
public final class HugeMethods {
  public static final int LIMIT = 8_000;

  private static final String FLAG = "DontCompileHugeMethods";
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final AtomicBoolean asked = new AtomicBoolean();

  private final Object libraries;
  private final Method find;

  private HugeMethods() throws ReflectiveOperationException {
    libraries =
        Class.forName("jdk.internal.loader.BootLoader")
            .getMethod("getNativeLibraries")
            .invoke(null);
    find = libraries.getClass().getMethod("find", String.class);
  }

  /** Whoever has set the flag keeps what they chose. */
  public static void allow() {
    if (asked.getAndSet(true)) {
      return;
    }
    try {
      if (!String.join(" ", VM.getRuntimeArguments()).contains(FLAG)) {
        UNSAFE.putByte(new HugeMethods().addressOfFlag(), (byte) 0);
      }
    } catch (ReflectiveOperationException | RuntimeException | LinkageError unavailable) {
      // Only speed depends on it.
    }
  }

  private long addressOfFlag() throws ReflectiveOperationException {
    long first = pointer(column("Struct", field("flags"), "Address"));
    long count = pointer(column("Struct", field("numFlags"), "Address"));
    long name = column("Struct", field("_name"), "Offset");
    long address = column("Struct", field("_addr"), "Offset");
    long size = column("Type", row("Type", ""), "Size");
    for (long flag = first; flag < first + count * size; flag += size) {
      if (spells(pointer(flag + name), FLAG) && UNSAFE.getByte(pointer(flag + address)) == 1) {
        return pointer(flag + address);
      }
    }
    throw new NoSuchFieldException(FLAG);
  }

  private long field(String name) throws ReflectiveOperationException {
    return row("Struct", name);
  }

  /** The row that describes the C++ class of flags, or with a name one of its fields. */
  private long row(String table, String field) throws ReflectiveOperationException {
    long stride = exported(table + "EntryArrayStride");
    long type = exported(table + "EntryTypeNameOffset");
    long name = field.isEmpty() ? 0 : exported(table + "EntryFieldNameOffset");
    for (long row = exported(table + "s"); pointer(row + type) != 0; row += stride) {
      if (spells(pointer(row + type), "JVMFlag")
          && (field.isEmpty() || spells(pointer(row + name), field))) {
        return row;
      }
    }
    throw new NoSuchFieldException(field);
  }

  private long column(String table, long row, String name) throws ReflectiveOperationException {
    return pointer(row + exported(table + "Entry" + name + "Offset"));
  }

  private long exported(String name) throws ReflectiveOperationException {
    long symbol = (Long) find.invoke(libraries, "gHotSpotVM" + name);
    return pointer(symbol);
  }

  /** Every number that is read here is as wide as an address on a 64-bit JVM. */
  private static long pointer(long address) {
    if (address == 0 || Unsafe.ADDRESS_SIZE != Long.BYTES) {
      throw new UnsupportedOperationException();
    }
    return UNSAFE.getLong(address);
  }

  private static boolean spells(long text, String name) {
    for (int i = 0; text != 0 && i < name.length(); i++) {
      if (UNSAFE.getByte(text + i) != name.charAt(i)) {
        return false;
      }
    }
    return text != 0 && UNSAFE.getByte(text + name.length()) == 0;
  }
}
