package io.ifmon.runtime.heap;

import io.ifmon.runtime.label.Labels;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Changes the labels of all the mutable contents that an object reaches. */
public final class Relabelling extends Walk {
  private final int label;
  private final boolean releases;

  private Relabelling(int label, boolean releases) {
    super(Depth.FIELDS);
    this.label = label;
    this.releases = releases;
  }

  /** Makes the contents secret. */
  public static void conceal(@Nullable Object root, int label) {
    new Relabelling(label, false).from(root);
  }

  /** Makes the contents agree, but for the context in which this happens. */
  public static void release(@Nullable Object root, int context) {
    new Relabelling(context, true).from(root);
  }

  @Override
  boolean visit(Object object, Layout layout, boolean internal) {
    if (releases) {
      Shadow shadow =
          Shadows.behind(internal ? Shadows.peek(object, layout) : Shadows.find(object, layout));
      if (shadow != null
          && (Reach.own(shadow) != 0
              || (shadow instanceof ObjectShadow library && library.hasElements()))) {
        reset(shadow);
      }
      if (object instanceof Map<?, ?> map) {
        SecretKeys.release(map);
      }
    } else if (object instanceof Enum<?>) {
      return false;
    } else if (!layout.isUnchanging && !internal) {
      Shadows.raise(object, Labels.inside(label));
    }
    return true;
  }

  private void reset(Shadow shadow) {
    Group group = shadow.group;
    if (group != null) {
      group.reset(label);
    }
    shadow.reset(label);
    if (shadow instanceof ArrayShadow array && array.structure() != 0) {
      array.setLength(label);
    }
  }

  @Override
  void visitField(Object holder, FieldShadow field) {
    if (releases && field.label(holder) != 0) {
      field.setLabel(holder, label);
    } else if (!releases && !field.isFinal) {
      field.raise(holder, Labels.inside(label));
    }
  }
}
