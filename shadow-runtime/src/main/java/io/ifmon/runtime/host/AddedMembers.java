package io.ifmon.runtime.host;

import io.ifmon.runtime.code.TrackedField;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.Closure;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Hides the added fields and methods from reflection. The JDK looks up the names to hide in a map
 * by class; this stands in for that map and answers for every class, so it holds none of them.
 */
public final class AddedMembers extends AbstractMap<Class<?>, Set<String>> {
  /** These register filters, and so replace the map by a copy, when they are initialised. */
  private static final List<String> REGISTRANTS =
      List.of(
          "java.lang.invoke.MethodHandles$Lookup",
          "jdk.internal.reflect.ConstantPool",
          "jdk.internal.reflect.UnsafeStaticFieldAccessorImpl",
          "sun.misc.Unsafe");

  private static final class Names extends AbstractSet<String> {
    private final @Nullable String capture;

    Names(@Nullable String capture) {
      this.capture = capture;
    }

    @Override
    public boolean contains(Object name) {
      return name instanceof String text
          && (text.startsWith(TrackedField.SHADOW)
              || text.startsWith(TrackedMethod.BRIDGE)
              || text.equals(capture));
    }

    @Override
    public Iterator<String> iterator() {
      return Collections.emptyIterator();
    }

    @Override
    public int size() {
      return 0;
    }
  }

  private static final Names ADDED = new Names(null);
  private static final @Nullable Class<?> REFLECTION = find("jdk.internal.reflect.Reflection");

  static {
    for (String name : REGISTRANTS) {
      find(name);
    }
  }

  private final Map<Class<?>, Set<String>> original;

  private AddedMembers(Map<Class<?>, Set<String>> original) {
    this.original = original;
  }

  private static @Nullable Class<?> find(String name) {
    try {
      return Class.forName(name, true, null);
    } catch (ClassNotFoundException notInThisJdk) {
      return null;
    }
  }

  /** Puts the filters in place, unless they still are. */
  public static void hide() {
    if (REFLECTION != null) {
      hide(REFLECTION, "fieldFilterMap");
      hide(REFLECTION, "methodFilterMap");
    }
  }

  @SuppressWarnings("unchecked") // The JDK declares the maps so.
  private static void hide(Class<?> reflection, String filter) {
    Unsafe unsafe = Unsafe.getUnsafe();
    try {
      long offset = unsafe.objectFieldOffset(reflection, filter);
      // HotSpot keeps static fields in the class object.
      Object known = unsafe.getReferenceVolatile(reflection, offset);
      if (known instanceof Map<?, ?> && !(known instanceof AddedMembers)) {
        unsafe.compareAndSetReference(
            reflection, offset, known, new AddedMembers((Map<Class<?>, Set<String>>) known));
      }
    } catch (InternalError otherJdk) {
      // The members stay visible, as private synthetic ones.
    }
  }

  @Override
  public @Nullable Set<String> get(Object key) {
    Set<String> own = original.get(key);
    if (own != null || !(key instanceof Class<?> type) || type.getClassLoader() == null) {
      return own;
    }
    Field[] captures = isLambda(type) ? fieldsOf(type) : new Field[0];
    return captures.length > 0 && captures[captures.length - 1].getType() == Closure.class
        ? new Names(captures[captures.length - 1].getName())
        : ADDED;
  }

  private static boolean isLambda(Class<?> type) {
    return type.isHidden() && type.getName().contains("$$Lambda");
  }

  /** The declared fields, with a lambda's added capture, whose name the JDK has chosen. */
  public static Field[] fieldsOf(Class<?> type) {
    if (!isLambda(type)) {
      return type.getDeclaredFields();
    }
    try {
      Method unfiltered = Class.class.getDeclaredMethod("getDeclaredFields0", boolean.class);
      unfiltered.setAccessible(true);
      return (Field[]) unfiltered.invoke(type, false);
    } catch (ReflectiveOperationException otherJdk) {
      throw new LinkageError("cannot list the fields of " + type.getName(), otherJdk);
    }
  }

  @Override
  public Set<Entry<Class<?>, Set<String>>> entrySet() {
    return original.entrySet();
  }
}
