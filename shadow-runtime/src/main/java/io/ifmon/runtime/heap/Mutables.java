package io.ifmon.runtime.heap;

import io.ifmon.runtime.code.ClassInfo;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the arrays and library objects that library code reads when it reads an object. */
public final class Mutables extends Walk {
  private final List<Object> found = new ArrayList<>();

  private Mutables() {
    super(Depth.CONTENTS);
  }

  public static List<Object> within(Object root) {
    Mutables walk = new Mutables();
    walk.from(root);
    return walk.found;
  }

  /** What calling a function that is neither tracked nor the JDK's may change. */
  public static List<Object> changedByCalling(@Nullable Object function) {
    ClassInfo type = function == null ? null : ClassInfo.of(function.getClass());
    if (function == null || type == null || type.isJdk || Callbacks.isTracked(function)) {
      return List.of();
    }
    boolean acts =
        function.getClass().isHidden()
            || function instanceof java.util.function.Consumer<?>
            || function instanceof java.util.function.BiConsumer<?, ?>;
    return acts ? within(function) : List.of();
  }

  @Override
  boolean visit(Object object, Layout layout, boolean internal) {
    if (!internal && !layout.isUnchanging) {
      found.add(object);
    }
    return true;
  }
}
