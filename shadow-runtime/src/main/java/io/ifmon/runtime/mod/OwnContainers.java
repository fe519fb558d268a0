package io.ifmon.runtime.mod;

import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Shadows;
import java.util.ArrayList;
import java.util.List;

/** Finds the containers of the application's own classes that an object is, or is a view of. */
public final class OwnContainers {
  private OwnContainers() {}

  /** Whether the object is a library's view of one. */
  public static boolean isViewOfOne(Object object) {
    List<Object> own = behind(object);
    return !own.isEmpty() && own.get(0) != object;
  }

  /** Those on the way from the object to its container, both included. */
  public static List<Object> behind(Object object) {
    List<Object> own = List.of();
    Object current = object;
    for (int i = 0; i < Shadows.VIEW_DEPTH; i++) {
      Layout layout = Layout.ofObject(current);
      if (layout.type.inheritsTrackedCode()) {
        own = new ArrayList<>(own);
        own.add(current);
      }
      Object next = layout.next(current);
      if (next == current) {
        break;
      }
      current = next;
    }
    return own;
  }
}
