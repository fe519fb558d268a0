package io.ifmon.runtime.library;

import io.ifmon.runtime.heap.Gist;
import io.ifmon.runtime.heap.Group;
import io.ifmon.runtime.heap.Havoc;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Memory;
import io.ifmon.runtime.heap.ObjectShadow;
import io.ifmon.runtime.heap.Shadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Finds the labels of one {@link QuickCall}'s receivers, which mostly lead to one kind of
 * container.
 */
final class Receivers {
  private final QuickModel quick;

  /** The layouts of the first container that a receiver led to, and the first view returned. */
  private @Nullable Layout usualContainer;

  private @Nullable Layout usualView;

  Receivers(QuickModel quick) {
    this.quick = quick;
  }

  /**
   * The gist of the receiver's labels if it is plain to see, or else {@link Gist#INTRICATE}. It
   * counts the call's write, since even one that changes no label ends the formulas over the
   * object. A copy at each site would save little, and double the time that the JIT takes over the
   * caller.
   */
  @DontInline
  long glance(Object receiver) {
    Layout layout = quick.layout();
    Layout behind = usualContainer;
    Object container = layout.next(receiver);
    if (behind == null
        || !behind.describes(container)
        || !hasNoOrder(container, behind)
        || (layout.isJdkView() && !Shadows.isAbsent(receiver, layout))) {
      return Gist.INTRICATE;
    }
    if (!(Shadows.recorded(container, behind) instanceof ObjectShadow shadow)) {
      return Havoc.ofObjectsSince(0) ? Gist.INTRICATE : 0;
    }
    if (quick.changes() && !(quick.moves() && layout.isJdkView())) {
      shadow.touch();
    }
    return shadow.gist();
  }

  /** A comparator may be tracked code, and a look-up may reorder a map. */
  private boolean hasNoOrder(Object container, Layout behind) {
    return !quick.compares()
        || (behind.comparatorOf(container) == null && !Memory.isInAccessOrder(container));
  }

  /**
   * The shadows of a receiver.
   *
   * @param own the receiver's
   * @param behind that of the container to which its fields lead, which may be the same
   */
  record Found(Object receiver, @Nullable Shadow own, @Nullable Shadow behind) {
    int state() {
      if (own == null && behind == null) {
        return 0;
      }
      if (behind instanceof ObjectShadow container && container.isSimple()) {
        if (own == null || own == behind) {
          return container.structure();
        } else if (own instanceof ObjectShadow position && position.isSimple()) {
          return Labels.join(position.structure(), container.structure());
        }
      }
      return Shadows.structure(receiver);
    }

    int uniformLabel() {
      return behind instanceof ObjectShadow container ? container.uniformLabel() : 0;
    }

    long gist(int earlierState) {
      int common = uniformLabel();
      int elements = common != 0 || behind == null ? common : Containers.anyElementIn(behind);
      return Gist.of(Labels.join(earlierState, state()), elements, common != 0);
    }

    /**
     * An object's contents reach into what it may retain, once it is linked, and it may be a sink.
     */
    boolean fit(QuickModel quick) {
      Group group = behind == null ? null : behind.group();
      return (own == null && behind == null)
          || (!quick.needsAgreement()
              && (own == null || own.group() == null || quick.layout().isContainer)
              && (group == null || group.sink().isEmpty()));
    }
  }

  /** Null if the call may run tracked code on what the receiver leads to. */
  @Nullable Found find(Object receiver) {
    Layout layout = quick.layout();
    Object container = layout.next(receiver);
    Layout behind = usualContainer;
    if (behind == null || !behind.describes(container)) {
      behind = plainContainer(receiver);
      container = Shadows.backing(container);
    }
    if (behind == null || !hasNoOrder(container, behind)) {
      return null;
    }
    Shadow shadow = Shadows.find(container, behind);
    return new Found(
        receiver, container == receiver ? shadow : Shadows.find(receiver, layout), shadow);
  }

  private @Nullable Layout plainContainer(Object receiver) {
    Layout layout = quick.layout();
    Object container = Shadows.backing(receiver);
    Layout behind = Layout.ofObject(container);
    boolean plain =
        !layout.isContainer || PlainContainers.isPlain(quick, receiver, container, behind);
    if (plain && usualContainer == null && container == layout.next(receiver) && !behind.isArray) {
      usualContainer = behind;
    }
    return plain ? behind : null;
  }

  /** The label that the value has as an element of the receiver. */
  int element(Object receiver, @Nullable Object value) {
    Object container = quick.layout().next(receiver);
    Layout behind = usualContainer;
    return behind != null && behind.describes(container)
        ? Containers.elementIn(Shadows.find(container, behind), value)
        : Containers.element(receiver, value);
  }

  /** Records that a view shows the receiver, unless its fields lead to where the receiver's do. */
  void view(Object view, Object receiver) {
    Layout known = usualView;
    if (known == null) {
      usualView = Layout.ofObject(view);
    }
    Object next = known != null && known.describes(view) ? known.next(view) : null;
    if (next != receiver && next != quick.layout().next(receiver)) {
      Shadows.view(view, receiver);
    }
  }
}
