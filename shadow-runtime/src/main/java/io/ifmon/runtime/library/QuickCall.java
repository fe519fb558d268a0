package io.ifmon.runtime.library;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.Havoc;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Memory;
import io.ifmon.runtime.heap.ObjectShadow;
import io.ifmon.runtime.heap.Shadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.join.Exceptions;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Thrown;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Applies a {@link QuickModel} at one site. It states no rule of its own: it asks the rules what a
 * call with these labels does, and remembers the {@link Forecast}, since a site mostly meets the
 * same labels again. The receiver is labelled before the call, which may throw after it has
 * written.
 *
 * <p>The labels {@code l0} to {@code l3} are those of the values that are passed, and {@code a} to
 * {@code c} are those values that are references.
 */
public final class QuickCall {
  @Stable private final CallSite site;
  @Stable private final QuickModel quick;
  @Stable private final Forecast agreed;
  private Forecast last;
  private Forecast beforeLast;

  /** The layouts of the first container that the receiver led to, and the first view returned. */
  @Stable private @Nullable Layout firstContainer;

  @Stable private @Nullable Layout firstView;

  public QuickCall(CallSite site, QuickModel quick) {
    this.site = site;
    this.quick = quick;
    agreed = derive(0, 0, 0, 0, 0, 0);
    last = agreed;
    beforeLast = agreed;
  }

  /** Whether it is for a call on this object. */
  @ForceInline
  public boolean isFor(@Nullable Object receiver) {
    return !site.dispatches || (receiver != null && quick.layout().describes(receiver));
  }

  /** The forecast of a call whose labels all agree, if it is plain that nothing has a shadow. */
  @ForceInline
  public @Nullable Forecast ifUnlabelled(
      @Nullable Frame frame, @Nullable Object a, @Nullable Object b, @Nullable Object c) {
    return (!quick.hasState() || (a != null && isUnlabelled(a)))
            && (!quick.changes() || Frame.of(frame).pc == 0)
            && quick.keyPlace() < 0
            && argumentsFit(a, b, c)
        ? agreed
        : null;
  }

  private boolean isUnlabelled(Object receiver) {
    Layout layout = quick.layout();
    Layout behind = firstContainer;
    Object container = layout.next(receiver);
    return behind != null
        && behind.describes(container)
        && hasNoOrder(container, behind)
        && Shadows.isAbsent(container, behind)
        && (!layout.isJdkView() || Shadows.isAbsent(receiver, layout));
  }

  /** A comparator may be tracked code, and a look-up may reorder a map. */
  private boolean hasNoOrder(Object container, Layout behind) {
    return !quick.compares()
        || (behind.comparatorOf(container) == null && !Memory.isInAccessOrder(container));
  }

  private boolean argumentsFit(@Nullable Object a, @Nullable Object b, @Nullable Object c) {
    int places = quick.readPlaces();
    return ((places & 1) == 0 || addsNothing(a))
        && ((places & 2) == 0 || addsNothing(b))
        && ((places & 4) == 0 || addsNothing(c));
  }

  /** Whether reading the argument runs no tracked code, and finds no label but the reference's. */
  private boolean addsNothing(@Nullable Object argument) {
    return argument == null
        || argument instanceof String
        || argument instanceof Integer
        || argument instanceof Long
        || isInert(argument);
  }

  @DontInline
  private boolean isInert(Object argument) {
    Layout layout = Layout.ofObject(argument);
    boolean flat =
        argument instanceof StringBuilder || (layout.isArray && !(argument instanceof Object[]));
    // All that a container calls on a constant of an enum is final.
    return layout.isLeaf
        || (flat && Shadows.find(argument, layout) == null)
        || (argument instanceof Enum<?> && quick.hasState() && quick.layout().isContainer);
  }

  /** Does what can be done before the callee runs, or nothing if it returns null. */
  public @Nullable Forecast begin(
      Frame frame,
      int l0,
      int l1,
      int l2,
      int l3,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    if (!argumentsFit(a, b, c)
        || (quick.needsAgreement() && (l0 | l1 | l2 | l3 | (quick.changes() ? frame.pc : 0)) != 0)
        || (quick.defaultPosition() >= 0 && pick(quick.defaultPosition(), l0, l1, l2, l3) != 0)
        || (site.dispatches && (l0 & Labels.CHOSEN) != 0 && !branchesOnlyOnNull(frame, l0))) {
      return null;
    }
    Forecast forecast =
        quick.hasState() && a != null
            ? onState(frame, null, l0, l1, l2, l3, a, b, c)
            : recall(l0, l1, l2, l3, 0, 0);
    if (forecast != null && forecast.risk() != 0) {
      // Should it throw, the general machinery takes over from here.
      int[] out = frame.out;
      out[3] = l3;
      out[2] = l2;
      out[1] = l1;
      out[0] = l0;
      frame.site = site.id;
      frame.expected = Frame.QUICK;
      frame.returned = forecast.read();
    }
    return forecast;
  }

  /** Opens the branch on a chosen receiver, if minor runs that do not throw do the same call. */
  private boolean branchesOnlyOnNull(Frame frame, int receiver) {
    if (((receiver & Labels.IDENTITY) != 0 && quick.changes())
        || ((receiver & Labels.CLASS) != 0 && !site.declaredTarget().isFinal())) {
      return false;
    }
    if ((receiver & Labels.PRESENCE) != 0) {
      Exceptions.risk(frame, site, receiver, Thrown.NULL, false);
    }
    return true;
  }

  /**
   * Reads and writes the receiver's shadow.
   *
   * @param earlier what this gave before the callee ran, if it has
   */
  private @Nullable Forecast onState(
      Frame frame,
      @Nullable Forecast earlier,
      int l0,
      int l1,
      int l2,
      int l3,
      Object receiver,
      @Nullable Object b,
      @Nullable Object c) {
    Layout layout = quick.layout();
    Object container = layout.next(receiver);
    Layout behind = firstContainer;
    if (behind == null || !behind.describes(container)) {
      behind = plainContainer(receiver);
      container = Shadows.backing(container);
    }
    if (behind == null || !hasNoOrder(container, behind)) {
      return null;
    }
    Shadow shadow = Shadows.find(container, behind);
    Shadow own = container == receiver ? shadow : Shadows.find(receiver, layout);
    if (earlier == null && (own != null || shadow != null) && !fitsShadow(own)) {
      return null;
    }
    int state = Labels.join(earlier == null ? 0 : earlier.state(), state(receiver, own, shadow));
    int elements = shadow != null && quick.findsElement() ? Containers.anyElementIn(shadow) : 0;
    Forecast forecast = recall(l0, l1, l2, l3, state, elements);
    if (quick.changes()) {
      write(receiver, quick.moves() ? own : shadow, Writes.inContext(forecast.written(), frame.pc));
    }
    if (quick.storedPlace() >= 0) {
      store(receiver, shadow, pick(quick.storedPosition(), l0, l1, l2, l3), b, c);
    }
    return forecast;
  }

  /** The layout of what the receiver leads to, unless the call may run tracked code on that. */
  @DontInline
  private @Nullable Layout plainContainer(Object receiver) {
    Layout layout = quick.layout();
    Object container = Shadows.backing(receiver);
    Layout behind = Layout.ofObject(container);
    boolean plain =
        !layout.isContainer || PlainContainers.isPlain(quick, receiver, container, behind);
    if (plain && firstContainer == null && container == layout.next(receiver) && !behind.isArray) {
      firstContainer = behind;
    }
    return plain ? behind : null;
  }

  /** An object's contents reach into what it may retain, once it is linked. */
  private boolean fitsShadow(@Nullable Shadow own) {
    return !quick.needsAgreement()
        && (own == null || own.group() == null || quick.layout().isContainer);
  }

  private static int state(Object receiver, @Nullable Shadow own, @Nullable Shadow shadow) {
    if (own == null && shadow == null) {
      return 0;
    }
    if (shadow instanceof ObjectShadow object && object.isSimple()) {
      if (own == null || own == shadow) {
        return object.structure();
      }
      if (own instanceof ObjectShadow position && position.isSimple()) {
        return Labels.join(position.structure(), object.structure());
      }
    }
    return intricateState(receiver);
  }

  @DontInline
  private static int intricateState(Object receiver) {
    return Shadows.structure(receiver);
  }

  private void write(Object receiver, @Nullable Shadow shadow, int label) {
    if (shadow instanceof ObjectShadow object && object.isSimple()) {
      // Even an agreed write ends the formulas that read the object.
      object.raise(label);
    } else if (shadow != null || label != 0) {
      writeAnyhow(receiver, label);
    }
  }

  @DontInline
  private void writeAnyhow(Object receiver, int label) {
    Writes.apply(quick.model(), 0, receiver, label);
  }

  private void store(
      Object receiver, @Nullable Shadow shadow, int label, @Nullable Object b, @Nullable Object c) {
    Object value = quick.storedPlace() == 1 ? b : c;
    if (label != 0 && shadow instanceof ObjectShadow object && object.isSimple()) {
      object.store(value, label);
    } else if (label != 0 || quick.keyPlace() >= 0) {
      storeAnyhow(receiver, key(b, c), value, label);
    }
  }

  @DontInline
  private static void storeAnyhow(
      Object receiver, @Nullable Object key, @Nullable Object value, int label) {
    Containers.store(receiver, key, value, true, label);
  }

  private @Nullable Object key(@Nullable Object b, @Nullable Object c) {
    return quick.keyPlace() == 1 ? b : quick.keyPlace() == 2 ? c : null;
  }

  private static int pick(int position, int l0, int l1, int l2, int l3) {
    return position == 0 ? l0 : position == 1 ? l1 : position == 2 ? l2 : l3;
  }

  private Forecast recall(int l0, int l1, int l2, int l3, int state, int elements) {
    Forecast known = last;
    return known.isFor(l0, l1, l2, l3, state, elements)
        ? known
        : recallEarlier(l0, l1, l2, l3, state, elements);
  }

  @DontInline
  private Forecast recallEarlier(int l0, int l1, int l2, int l3, int state, int elements) {
    Forecast known = (l0 | l1 | l2 | l3 | state | elements) == 0 ? agreed : beforeLast;
    if (!known.isFor(l0, l1, l2, l3, state, elements)) {
      known = derive(l0, l1, l2, l3, state, elements);
      beforeLast = last;
      last = known;
    }
    return known;
  }

  private Forecast derive(int l0, int l1, int l2, int l3, int state, int elements) {
    Model model = quick.model();
    int[] labels = site.labelsByOperand(new int[] {l0, l1, l2, l3});
    Operands call = new Operands(site, quick.target(), model, labels);
    for (int i = 0; i < labels.length; i++) {
      call.read(i, i == 0 ? state : 0);
    }
    int cause = Failures.refusal(call);
    int absence = Failures.absence(call);
    int risk = Labels.join(cause, absence);
    int result = Results.ofModel(call, call.input);
    boolean looksUp = Labels.join(result, elements) != result;
    boolean followsObject =
        quick.makes() || quick.findsEntries() || quick.keyPlace() >= 0 || quick.isShared();
    return new Forecast(
        this,
        l0,
        l1,
        l2,
        l3,
        state,
        elements,
        call.input,
        Writes.label(call, 0, Writes.rearranges(model, 0, quick.layout()), 0),
        risk,
        Failures.types(call, cause, absence),
        result,
        looksUp,
        risk == 0 && !looksUp && !followsObject);
  }

  /** Does the rest once the callee has returned, and returns the label of the result. */
  public int end(
      Forecast begun,
      @Nullable Frame running,
      @Nullable Object result,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    Forecast forecast =
        quick.isShared() && a != null && !(begun.isFor(0, 0, 0, 0, 0, 0) && isUnlabelled(a))
            ? again(begun, Frame.of(running), a, b, c)
            : begun;
    if ((forecast.risk() | begun.risk()) != 0) {
      mayHaveThrown(forecast, Frame.of(running));
    }
    if (quick.makes() && result != null && result != a && result != b && result != c) {
      made(result, a);
    }
    return quick.findsElement() && a != null
        ? element(forecast, result, a, b, c)
        : forecast.result();
  }

  /** Takes in what other threads have done meanwhile, which may have undone the write's label. */
  @DontInline
  private Forecast again(
      Forecast begun, Frame frame, Object receiver, @Nullable Object b, @Nullable Object c) {
    Forecast now =
        onState(
            frame,
            begun,
            begun.first(),
            begun.second(),
            begun.third(),
            begun.fourth(),
            receiver,
            b,
            c);
    return now != null ? now : begun;
  }

  private void mayHaveThrown(Forecast forecast, Frame frame) {
    frame.expected = Frame.IDLE;
    frame.returned = 0;
    if (forecast.risk() != 0 && Settings.followsExceptions()) {
      Exceptions.mayHaveThrown(frame, site, forecast.risk(), forecast.thrown());
    }
  }

  private void made(Object result, @Nullable Object receiver) {
    if (Havoc.ofObjectsSince(0) || (quick.makesView() && !isUsualView(result, receiver))) {
      record(result, receiver);
    }
  }

  /** Whether the view's fields lead to where the receiver's do. */
  private boolean isUsualView(Object view, @Nullable Object receiver) {
    Layout known = firstView;
    if (known == null || receiver == null || !known.describes(view)) {
      return false;
    }
    Object next = known.next(view);
    return next == receiver || next == quick.layout().next(receiver);
  }

  @DontInline
  private void record(Object result, @Nullable Object receiver) {
    Shadows.born(result);
    if (quick.makesView() && receiver != null) {
      Shadows.view(result, receiver);
      if (firstView == null) {
        firstView = Layout.ofObject(result);
      }
    }
  }

  private int element(
      Forecast forecast,
      @Nullable Object result,
      Object receiver,
      @Nullable Object b,
      @Nullable Object c) {
    int label =
        Labels.join(forecast.result(), Results.keyed(quick.model(), key(b, c), result, site));
    if (quick.findsEntries()) {
      label = Containers.handedOut(site, receiver, forecast.first(), result, label);
    }
    return forecast.looksUp() || label != forecast.result()
        ? Labels.join(label, lookUp(receiver, result))
        : label;
  }

  @DontInline
  private int lookUp(Object receiver, @Nullable Object value) {
    Object container = quick.layout().next(receiver);
    Layout behind = firstContainer;
    return behind != null && behind.describes(container)
        ? Containers.elementIn(Shadows.find(container, behind), value)
        : Containers.element(receiver, value);
  }
}
