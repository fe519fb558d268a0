package io.ifmon.runtime.heap;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.TrackedField;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields and methods that a reflective object, a handle or a field updater stands for. */
public final class Members extends Walk {
  public final List<FieldShadow> read = new ArrayList<>(1);
  public final List<FieldShadow> written = new ArrayList<>(1);
  public final List<Executable> called = new ArrayList<>(1);

  /** The objects that are bound to an adapted handle. */
  public final List<Object> bound = new ArrayList<>(0);

  /** Whether it is one member, which takes the call's arguments as they are. */
  public final boolean isDirect;

  /** Whether it may access the elements of an array or buffer, or a library object's fields. */
  public boolean touchesState;

  /** Whether it may stand for anything at all. */
  public boolean isUnknown;

  public Members(@Nullable Object handle) {
    super(Depth.CONTENTS);
    isDirect = !(handle instanceof MethodHandle) || isDirect(handle.getClass());
    if (isDirect) {
      add(handle);
    } else {
      from(handle);
    }
    isUnknown |= read.isEmpty() && written.isEmpty() && called.isEmpty() && !touchesState;
  }

  static boolean isDirect(Class<?> handle) {
    return handle.getName().startsWith("java.lang.invoke.DirectMethodHandle");
  }

  @Override
  boolean visit(Object object, Layout layout, boolean internal) {
    isUnknown |= object instanceof java.lang.invoke.CallSite;
    if (!(object instanceof MethodHandle)) {
      bound.add(object);
    }
    return object instanceof MethodHandle || object instanceof Object[];
  }

  @Override
  void visitLeaf(Object leaf) {
    if (leaf instanceof MethodHandle || leaf instanceof VarHandle) {
      add(leaf);
    }
  }

  private void add(@Nullable Object handle) {
    if (handle instanceof Executable executable) {
      called.add(executable);
    } else if (handle instanceof Field field) {
      addField(shadowOf(field), true, true);
    } else if (handle instanceof Class<?> type) {
      for (Executable constructor : type.getDeclaredConstructors()) {
        if (constructor.getParameterCount() == 0) {
          called.add(constructor);
        }
      }
    } else if (handle instanceof MethodHandle direct) {
      addTargetOf(direct);
    } else if (handle != null) {
      addField(fieldAtOffset(handle), true, true);
    }
  }

  private void addTargetOf(MethodHandle handle) {
    try {
      Member member = MethodHandles.reflectAs(Member.class, handle);
      if (member instanceof Field field) {
        boolean sets = handle.type().returnType() == void.class;
        addField(shadowOf(field), !sets, sets);
      } else {
        add(member);
      }
    } catch (IllegalArgumentException | SecurityException | LinkageError notRevealed) {
      isUnknown = true;
    }
  }

  private void addField(@Nullable FieldShadow field, boolean reads, boolean writes) {
    touchesState |= field == null;
    if (field != null && reads) {
      read.add(field);
    }
    if (field != null && writes) {
      written.add(field);
    }
  }

  private static @Nullable FieldShadow shadowOf(Field field) {
    return FieldShadow.lookUp(ClassInfo.of(field.getDeclaringClass()), field.getName());
  }

  /** A variable handle or an updater knows its field by a class and an offset. */
  private static @Nullable FieldShadow fieldAtOffset(Object handle) {
    if (PrivateFields.reference(handle, "target") instanceof VarHandle wrapped) {
      return fieldAtOffset(wrapped);
    }
    boolean isUpdater = !(handle instanceof VarHandle);
    Object base = PrivateFields.reference(handle, "base");
    Object holder =
        base != null
            ? base
            : PrivateFields.reference(handle, isUpdater ? "tclass" : "receiverType");
    long offset = PrivateFields.bits(handle, isUpdater ? "offset" : "fieldOffset");
    ClassInfo type = holder instanceof Class<?> known ? ClassInfo.of(known) : null;
    for (; type != null; type = type.superclass) {
      for (TrackedField field :
          type.tracked == null ? List.<TrackedField>of() : type.tracked.fields) {
        if (field.isStatic() == (base != null)
            && Memory.offset(type.type(), field.name()) == offset) {
          return FieldShadow.lookUp(type, field.name());
        }
      }
    }
    return null;
  }
}
