package io.ifmon.runtime.heap;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The mutable locations that an object reaches, to some depth. */
public final class Extent extends Walk {
  /** The arrays and library objects. */
  public final List<Object> objects = new ArrayList<>();

  public final Set<FieldShadow> fields = new HashSet<>();

  private Extent(Depth depth) {
    super(depth);
  }

  public static Extent of(@Nullable Object root, Depth depth) {
    Extent extent = new Extent(depth);
    extent.from(root);
    return extent;
  }

  @Override
  boolean visit(Object object, Layout layout, boolean internal) {
    if (!internal && !layout.isUnchanging) {
      objects.add(object);
    }
    return true;
  }

  @Override
  void visitField(Object holder, FieldShadow field) {
    fields.add(field);
  }
}
