package io.ifmon.runtime.heap;

import io.ifmon.runtime.code.Site;
import io.ifmon.runtime.label.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** The join of the labels of all that an object reaches. */
public final class Reach extends Walk {
  private final Depth depth;
  private final Site reader;
  private final List<ObjectShadow> containers = new ArrayList<>();
  private final List<Object> leaves = new ArrayList<>();
  private int label;

  private Reach(Depth depth, Site reader) {
    super(depth);
    this.depth = depth;
    this.reader = reader;
  }

  /** What code at this site learns by reading the object to this depth. */
  public static int label(@Nullable Object root, Depth depth, Site reader) {
    return root == null || Contents.isScalar(root)
        ? 0
        : label(root, Layout.ofObject(root), depth, reader);
  }

  /** As the other, given the layout of the object's class. */
  @DontInline
  public static int label(Object root, Layout layout, Depth depth, Site reader) {
    if (layout.isLeaf
        || (depth == Depth.CONTENTS && !layout.hasLibraryState && layout.references.length == 0)) {
      return 0;
    }
    if (layout.references.length == 0
        && layout.fields.isEmpty()
        && !layout.isContainer
        && (!(root instanceof Object[] array) || holdsScalars(array))) {
      Shadow shadow = Shadows.find(root, layout);
      if (shadow == null || shadow.group == null) {
        return own(shadow);
      }
    }
    Reach reach = new Reach(depth, reader);
    reach.from(root);
    return reach.withElements();
  }

  private static boolean holdsScalars(@Nullable Object[] array) {
    for (Object element : array) {
      if (element != null && !Contents.isScalar(element)) {
        return false;
      }
    }
    return true;
  }

  /** What a record's own methods learn: each field, and the contents of what it holds. */
  public static int components(Object record, Site reader) {
    Reach reach = new Reach(Depth.CONTENTS, reader);
    for (FieldShadow field : Layout.ofObject(record).fields) {
      reach.visitField(record, field);
      reach.from(field.isReference && field.isReadable(record) ? field.reference(record) : null);
    }
    return reach.withElements();
  }

  static int own(@Nullable Shadow shadow) {
    if (shadow instanceof ArrayShadow array) {
      return Labels.join(array.structure(), array.elements());
    }
    return shadow instanceof ObjectShadow object
        ? Labels.join(object.structure(), object.fields())
        : 0;
  }

  @Override
  boolean visit(Object object, Layout layout, boolean internal) {
    if (layout.showsKeys && depth == Depth.CONTENTS) {
      add(Shadows.structure(object));
      return false;
    }
    Shadow shadow = internal ? Shadows.peek(object, layout) : Shadows.find(object, layout);
    add(own(shadow));
    if (Shadows.behind(shadow) instanceof ObjectShadow container) {
      add(container.structure());
      if (container.hasElements() && isSeenThrough(container.get())) {
        containers.add(container);
      } else if (container.hasElements()) {
        add(container.elements(element -> true));
      }
    }
    if (object instanceof Closure closure) {
      add(closure.captures());
    } else if (layout.hasKeys && layout.type.isJdk) {
      add(SecretKeys.inside(object, reader));
    }
    return true;
  }

  /** Whether a walk finds all of the container's elements, and so can tell which have left it. */
  private static boolean isSeenThrough(@Nullable Object container) {
    return container != null
        && container.getClass().getName().startsWith("java.util.")
        && Layout.ofObject(container).references.length > 0;
  }

  @Override
  void visitField(Object holder, FieldShadow field) {
    add(field.label(holder));
    if (field.secret != null) {
      add(reader.source(field.toString(), field.secret));
    }
  }

  @Override
  void visitLeaf(Object leaf) {
    leaves.add(leaf);
  }

  private void add(int found) {
    label = Labels.join(label, found);
  }

  private int withElements() {
    if (!containers.isEmpty()) {
      Set<Object> present = new IdentitySet<>();
      present.addAll(leaves);
      for (ObjectShadow container : containers) {
        add(container.elements(element -> present.contains(element) || hasVisited(element)));
      }
    }
    return label;
  }
}
