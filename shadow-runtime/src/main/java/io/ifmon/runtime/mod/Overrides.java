package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.model.Models;
import io.ifmon.runtime.program.MemberRef;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The methods of the application's own containers on which library code builds, as {@code
 * AbstractList.isEmpty} does on {@code size}.
 *
 * @param bound a type of the container
 * @param inherited the method that is called on it, if only classes that inherit that one count
 * @param isWritten whether the library code may change the container
 */
record Overrides(ClassInfo bound, @Nullable MemberRef inherited, boolean isWritten)
    implements CallWalk.Candidates {
  private static final Set<String> OF_OBJECT = Set.of("toString", "hashCode", "equals");

  @Override
  public Set<TrackedMethod> methods(TrackedClass from) {
    Set<TrackedMethod> all = new LinkedHashSet<>();
    for (ClassInfo type : TrackedClasses.family(from).concrete(bound)) {
      if (inherited == null || Target.on(type, from, inherited).method == null) {
        all.addAll(of(type, from, isWritten));
      }
    }
    return all;
  }

  /** Those of one class. Code that only reads a container calls nothing that is meant to write. */
  static List<TrackedMethod> of(ClassInfo type, TrackedClass from, boolean isWritten) {
    List<TrackedMethod> methods = new ArrayList<>();
    for (TrackedMethod method : UnnamedCallbacks.of(type, from, null, true)) {
      if (!OF_OBJECT.contains(method.name) && (isWritten || !isForWriting(type, method))) {
        methods.add(method);
      }
    }
    return methods;
  }

  private static boolean isForWriting(ClassInfo type, TrackedMethod method) {
    Model model =
        Models.of(type, new MemberRef(type.name.replace('.', '/'), method.name, method.descriptor));
    return method.name.equals("removeEldestEntry")
        || (model.isModelled && Model.has(model.writes | model.resets, 0));
  }
}
