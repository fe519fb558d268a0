package io.ifmon.runtime.heap;

import java.util.ArrayList;
import java.util.List;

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

  @Override
  boolean visit(Object object, Layout layout, boolean internal) {
    if (!internal && !layout.isUnchanging) {
      found.add(object);
    }
    return true;
  }
}
