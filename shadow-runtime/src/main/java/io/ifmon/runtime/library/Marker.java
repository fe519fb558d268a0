package io.ifmon.runtime.library;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Methods;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.WeakIdentityTable;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.util.Set;

/** Finds a framework's annotations on tracked methods, as the framework does, and remembers. */
final class Marker {
  /** How many annotations deep an application's own shorthand may hide the real one. */
  private static final int DEPTH = 2;

  private static final class Verdict extends WeakIdentityTable.Entry {
    final boolean isMarked;

    Verdict(TrackedMethod method, boolean isMarked) {
      super(method, null);
      this.isMarked = isMarked;
    }
  }

  private final WeakIdentityTable<Verdict> verdicts = new WeakIdentityTable<>();
  private final boolean classMarksAll;
  private final Set<String> names;

  Marker(boolean classMarksAll, String... names) {
    this.classMarksAll = classMarksAll;
    this.names = Set.of(names);
  }

  /** Whether the method, or one that it overrides, has one of the annotations. */
  boolean isOn(TrackedMethod method) {
    Verdict known = verdicts.get(method);
    if (known == null) {
      known = verdicts.add(method, new Verdict(method, find(method)));
    }
    return known.isMarked;
  }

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
