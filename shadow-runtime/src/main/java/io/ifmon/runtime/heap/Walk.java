package io.ifmon.runtime.heap;

import io.ifmon.runtime.code.LambdaSite;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Visits each object that another reaches, once, by reading fields and never by calling code. */
abstract class Walk {
  private final Depth depth;
  private final Set<Object> visited = new IdentitySet<>();
  private final List<Object> waiting = new ArrayList<>();

  /** The waiting objects that are mere parts of library objects, such as a list's array. */
  private final List<Object> waitingParts = new ArrayList<>();

  Walk(Depth depth) {
    this.depth = depth;
  }

  /** Visits an object that is not a leaf, and returns whether to go on into it. */
  abstract boolean visit(Object object, Layout layout, boolean internal);

  void visitField(Object holder, FieldShadow field) {}

  void visitLeaf(Object leaf) {}

  final boolean hasVisited(Object object) {
    return visited.contains(object);
  }

  @DontInline
  final void from(@Nullable Object root) {
    add(root);
    while (!waiting.isEmpty() || !waitingParts.isEmpty()) {
      boolean part = waiting.isEmpty();
      List<Object> queue = part ? waitingParts : waiting;
      Object object = queue.remove(queue.size() - 1);
      Layout layout = Layout.ofObject(object);
      if (visit(object, layout, part || layout.isNode)) {
        addParts(object, layout);
      }
    }
  }

  private void addParts(Object object, Layout layout) {
    if (object instanceof Object[] array) {
      for (Object element : array) {
        add(element);
      }
    }
    LambdaSite lambda = layout.type.lambda;
    if (lambda == null || !lambda.direct || depth == Depth.EVERYTHING) {
      for (int i = 0; i < layout.references.length; i++) {
        add(
            Memory.reference(object, layout.references[i]),
            layout.internal[i] ? waitingParts : waiting);
      }
    }
    for (int i = 0; depth != Depth.CONTENTS && i < layout.fields.size(); i++) {
      FieldShadow field = layout.fields.get(i);
      if (Beans.exposes(object, field, depth)) {
        visitField(object, field);
        add(field.isReference && field.isReadable(object) ? field.reference(object) : null);
      }
    }
    Shadow shadow = Shadows.behind(Shadows.peek(object, layout));
    if (shadow != null) {
      add(shadow.get());
      Group group = shadow.group;
      if (group != null) {
        for (Object member : group.members()) {
          add(member);
        }
      }
    }
  }

  private void add(@Nullable Object object) {
    add(object, waiting);
  }

  @DontInline
  private void add(@Nullable Object object, List<Object> queue) {
    if (object == null) {
      return;
    }
    if (Contents.isScalar(object) || Layout.ofObject(object).isLeaf) {
      visitLeaf(object);
    } else if (visited.add(object)) {
      queue.add(object);
    }
  }
}
