package io.ifmon.runtime.heap;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The locations that agreement on a reference covers. */
public final class Extent extends Walk {
  /** The arrays and library objects. */
  public final List<Object> objects = new ArrayList<>();

  public final Set<FieldShadow> fields = new HashSet<>();

  private Extent() {
    super(Depth.EVERYTHING);
  }

  public static Extent of(@Nullable Object root) {
    Extent extent = new Extent();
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
