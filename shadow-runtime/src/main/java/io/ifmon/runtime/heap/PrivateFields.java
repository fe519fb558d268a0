package io.ifmon.runtime.heap;

import io.ifmon.runtime.code.ClassInfo;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Reads the state of JDK objects that no method gives away without running other code. */
public final class PrivateFields {
  private PrivateFields() {}

  /** The value of a reference field, or null if the object has no such field. */
  public static @Nullable Object reference(@Nullable Object holder, String name) {
    FieldShadow field = find(holder, name);
    return field != null && field.isReference ? field.reference(holder) : null;
  }

  /** The value of a primitive field, or 0 if the object has no such field. */
  public static long bits(@Nullable Object holder, String name) {
    FieldShadow field = find(holder, name);
    return field != null && !field.isReference ? field.bits(holder) : 0;
  }

  @DontInline
  private static @Nullable FieldShadow find(@Nullable Object holder, String name) {
    FieldShadow field = null;
    for (ClassInfo type = holder == null ? null : ClassInfo.of(holder.getClass());
        type != null && field == null;
        type = type.superclass) {
      field = type.isJdk ? type.layout().declared(name) : null;
    }
    return field != null && field.isReadable(holder) ? field : null;
  }
}
