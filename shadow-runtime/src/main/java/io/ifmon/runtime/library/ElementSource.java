package io.ifmon.runtime.library;

import io.ifmon.runtime.heap.Contents;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Shadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import org.jspecify.annotations.Nullable;

/** A container whose elements library code gives out, one after another. */
final class ElementSource {
  final Object container;
  private final Object backing;
  private final Layout layout;
  private final boolean isContainer;

  ElementSource(Object container) {
    this.container = container;
    backing = Shadows.backing(container);
    layout = Layout.ofObject(backing);
    isContainer = Layout.ofObject(container).isContainer;
  }

  /** Adds to a value's label its label as an element. An entry goes on showing its map. */
  int give(@Nullable Object value, int known) {
    if (isContainer && value != null && Contents.isEntry(value) && Shadows.isOfMap(value)) {
      Shadows.view(value, container);
    }
    Shadow shadow = Shadows.find(backing, layout);
    return shadow == null || Labels.join(known, Containers.anyElementIn(shadow)) == known
        ? known
        : Labels.join(known, Containers.elementIn(shadow, value));
  }
}
