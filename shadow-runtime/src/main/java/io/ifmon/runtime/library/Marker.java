package io.ifmon.runtime.library;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Methods;
import io.ifmon.runtime.code.TrackedMethod;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.util.Set;
import jdk.internal.vm.annotation.DontInline;

/** Finds a framework's annotations on tracked methods, as the framework does, and remembers. */
enum Marker {
  /** A proxy runs the method on another thread. */
  ASYNC(true, "org.springframework.scheduling.annotation.Async"),

  /** A web framework sends the method's result. */
  MAPPED(
      false,
      "org.springframework.web.bind.annotation.Mapping",
      "org.springframework.web.bind.annotation.RequestMapping",
      "org.springframework.web.bind.annotation.ExceptionHandler",
      "org.springframework.web.service.annotation.HttpExchange");

  /** How many annotations deep an application's own shorthand may hide the real one. */
  private static final int DEPTH = 2;

  private final boolean classMarksAll;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of cannot be changed.
  private final Set<String> names;

  Marker(boolean classMarksAll, String... names) {
    this.classMarksAll = classMarksAll;
    this.names = Set.of(names);
  }

  /** Whether the method, or one that it overrides, has one of the annotations. */
  boolean isOn(TrackedMethod method) {
    // Both bits are written at once, so a race only makes a thread look again.
    int known = 1 << (2 * ordinal());
    int marked = known << 1;
    int marks = method.marks;
    if ((marks & known) == 0) {
      marks |= find(method) ? known | marked : known;
      method.marks = (byte) marks;
    }
    return (marks & marked) != 0;
  }

  @DontInline
  private boolean find(TrackedMethod method) {
    ClassInfo owner = method.owner.info();
    if (owner == null || method.name.startsWith("<")) {
      return false;
    }
    for (ClassInfo type : owner.supertypes()) {
      Executable declared =
          type.isJdk ? null : Methods.declared(type, method.name, method.descriptor);
      if (declared != null
          && (isAmong(declared.getAnnotations(), DEPTH)
              || (classMarksAll && isAmong(type.type().getAnnotations(), DEPTH)))) {
        return true;
      }
    }
    return false;
  }

  private boolean isAmong(Annotation[] annotations, int depth) {
    for (Annotation annotation : annotations) {
      Class<?> type = annotation.annotationType();
      if (names.contains(type.getName())
          || (depth > 0 && isAmong(type.getAnnotations(), depth - 1))) {
        return true;
      }
    }
    return false;
  }
}
