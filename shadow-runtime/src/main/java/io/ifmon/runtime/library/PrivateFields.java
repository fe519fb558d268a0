package io.ifmon.runtime.library;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.heap.FieldShadow;
import org.jspecify.annotations.Nullable;

/** Reads the state of JDK objects that no method gives away without running other code. */
final class PrivateFields {
  private PrivateFields() {}

  /** The value of a reference field, or null if the object has no such field. */
  static @Nullable Object reference(@Nullable Object holder, String name) {
    FieldShadow field = find(holder, name);
    return field != null && field.isReference ? field.reference(holder) : null;
  }

  static boolean isTrue(@Nullable Object holder, String name) {
    FieldShadow field = find(holder, name);
    return field != null && !field.isReference && field.bits(holder) != 0;
  }

  private static @Nullable FieldShadow find(@Nullable Object holder, String name) {
    ClassInfo type = holder == null ? null : ClassInfo.of(holder.getClass());
    while (type != null && !type.isJdk) {
      type = type.superclass;
    }
    FieldShadow field = type == null ? null : FieldShadow.lookUp(type, name);
    return field != null && field.isReadable(holder) ? field : null;
  }
}
