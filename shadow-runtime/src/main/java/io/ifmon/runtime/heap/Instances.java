package io.ifmon.runtime.heap;

import io.ifmon.runtime.code.ClassInfo;
import org.jspecify.annotations.Nullable;

/** Looks for an object of some type among those that another reaches. */
public final class Instances extends Walk {
  private final Class<?> wanted;
  private boolean found;

  private Instances(Class<?> wanted) {
    super(Depth.FIELDS);
    this.wanted = wanted;
  }

  public static boolean reachable(@Nullable Object root, @Nullable ClassInfo type) {
    if (type == null) {
      return false;
    }
    Instances walk = new Instances(type.type());
    walk.from(root);
    return walk.found;
  }

  @Override
  boolean visit(Object object, Layout layout, boolean internal) {
    found |= wanted.isInstance(object);
    return !found;
  }
}
