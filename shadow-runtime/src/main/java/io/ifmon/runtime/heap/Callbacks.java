package io.ifmon.runtime.heap;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.LambdaSite;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Finds the tracked objects and lambdas that library code can reach from an object, and call. */
public final class Callbacks extends Walk {
  private final List<Object> found = new ArrayList<>();

  private Callbacks() {
    super(Depth.CONTENTS);
  }

  @DontInline
  public static List<Object> within(@Nullable Object root) {
    if (root == null || Layout.ofObject(root).isLeaf) {
      return List.of();
    }
    Callbacks walk = new Callbacks();
    walk.from(root);
    return walk.found;
  }

  /** Whether library code that knows nothing of the application has a method of its own to call. */
  public static boolean overridesLibraryCode(Object object) {
    ClassInfo type = ClassInfo.of(object.getClass());
    return type.lambda != null
        || (type.inheritsTrackedCode()
            && type.supertypes().stream()
                .anyMatch(
                    c ->
                        (c.tracked == null && !c.name.startsWith("java.lang."))
                            ? !c.overridable().isEmpty()
                            : c.type() == Runnable.class));
  }

  /**
   * Whether calling the function object runs tracked code at once, with its arguments as they are.
   */
  public static boolean isTracked(Object function) {
    ClassInfo type = ClassInfo.of(function.getClass());
    LambdaSite lambda = type.lambda;
    return lambda != null
        ? lambda.direct || lambda.trackedBody() != null
        : type.inheritsTrackedCode();
  }

  /** What calling a function that is neither tracked nor the JDK's may change. */
  @DontInline
  public static List<Object> changedByCalling(@Nullable Object function) {
    if (function == null || ClassInfo.of(function.getClass()).isJdk || isTracked(function)) {
      return List.of();
    }
    boolean acts =
        function.getClass().isHidden()
            || function instanceof Consumer<?>
            || function instanceof BiConsumer<?, ?>;
    return acts ? Extent.of(function, Depth.CONTENTS).objects : List.of();
  }

  private static boolean isCallback(Object object) {
    ClassInfo type = ClassInfo.of(object.getClass());
    return type.lambda != null || type.inheritsTrackedCode();
  }

  @Override
  boolean visit(Object object, Layout layout, boolean internal) {
    if (isCallback(object)) {
      found.add(object);
    }
    return true;
  }
}
