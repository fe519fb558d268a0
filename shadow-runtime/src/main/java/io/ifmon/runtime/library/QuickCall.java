package io.ifmon.runtime.library;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.Contents;
import io.ifmon.runtime.heap.Gist;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.ObjectShadow;
import io.ifmon.runtime.heap.Shadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.join.Exceptions;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Thrown;
import java.util.Map;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Applies a {@link QuickModel} at one site. It asks the general rules what a call with these labels
 * does, and remembers the {@link Forecast}, since a site mostly meets the same labels again. The
 * receiver is labelled before the call, which may throw after it has written.
 *
 * <p>The labels {@code l0} to {@code l3} are those of the values that are passed, and {@code a} to
 * {@code c} are those values that are references. Only {@link #repeat} is for the JIT to inline:
 * with more, a method of a few calls would use up its budget for inlining.
 */
public final class QuickCall {
  @Stable private final CallSite site;
  @Stable private final QuickModel quick;
  @Stable private final Receivers receivers;
  @Stable private final Forecast agreed;
  private Forecast last;
  private Forecast beforeLast;

  public QuickCall(CallSite site, QuickModel quick) {
    this.site = site;
    this.quick = quick;
    receivers = new Receivers(quick);
    agreed = derive(0, 0, 0, 0, 0);
    last = agreed;
    beforeLast = agreed;
  }

  /** Whether it is for a call on this object. */
  @ForceInline
  public boolean isFor(@Nullable Object receiver) {
    return !site.dispatches || (receiver != null && quick.layout().describes(receiver));
  }

  /** The forecast of a call that is like the last and changes no label, or else null. */
  @ForceInline
  public @Nullable Forecast repeat(
      @Nullable Frame frame,
      int l0,
      int l1,
      int l2,
      int l3,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    if (quick.keyPlace() >= 0 || (quick.readPlaces() != 0 && !argumentsFit(a, b, c))) {
      return null;
    }
    long gist = quick.hasState() && a != null ? receivers.glance(a) : 0;
    if (quick.changes() && !isCovered(Frame.of(frame).pc, gist)) {
      return null;
    } else if ((l0 | l1 | l2 | l3 | gist) == 0) {
      return agreed;
    }
    Forecast known = last;
    if (!known.isSteady()
        || !known.isFor(l0, l1, l2, l3, gist)
        || (quick.storedPlace() >= 0 && stored(b, c) == null)) {
      return null;
    }
    return known.risk() == 0 ? known : risking(known, Frame.of(frame));
  }

  /** Whether a write in this context adds nothing to the receiver's labels. */
  private boolean isCovered(int context, long gist) {
    return context == 0 || (!quick.needsAgreement() && adds(context, gist) == 0);
  }

  @DontInline
  private int adds(int label, long gist) {
    // An iterator's position is not in the gist.
    int state = quick.moves() || gist == Gist.INTRICATE ? 0 : Gist.state(gist);
    return Labels.join(state, Writes.inContext(label, 0)) ^ state;
  }

  private boolean argumentsFit(@Nullable Object a, @Nullable Object b, @Nullable Object c) {
    int places = quick.readPlaces();
    return ((places & 1) == 0 || addsNothing(a))
        && ((places & 2) == 0 || addsNothing(b))
        && ((places & 4) == 0 || addsNothing(c));
  }

  /** Whether reading the argument runs no tracked code, and finds no label but the reference's. */
  private boolean addsNothing(@Nullable Object argument) {
    return Contents.isScalar(argument) || argument == null || isInert(argument);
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

  /**
   * Should the callee throw, the general machinery takes over from what this leaves in the frame.
   */
  @DontInline
  private Forecast risking(Forecast forecast, Frame frame) {
    int[] out = frame.out;
    out[3] = forecast.fourth();
    out[2] = forecast.third();
    out[1] = forecast.second();
    out[0] = forecast.first();
    frame.site = site.id;
    frame.expected = Frame.QUICK;
    frame.returned = forecast.read();
    return forecast;
  }

  /** Does what can be done before the callee runs, or returns null if the call cannot be quick. */
  @DontInline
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
        || !labelsFit(l0, l1, l2, l3)
        || (quick.needsAgreement() && quick.changes() && frame.pc != 0)) {
      return null;
    }
    Receivers.Found found = quick.hasState() && a != null ? receivers.find(a) : null;
    if (quick.hasState() && (found == null || !found.fit(quick))) {
      return null;
    }
    if (site.dispatches && (l0 & Labels.PRESENCE) != 0) {
      Exceptions.risk(frame, site, l0, Thrown.NULL, false);
    }
    Forecast forecast =
        found == null ? recall(l0, l1, l2, l3, 0) : apply(found, 0, frame.pc, l0, l1, l2, l3, b, c);
    return forecast.risk() == 0 ? forecast : risking(forecast, frame);
  }

  /**
   * Whether the model holds for these labels, and minor runs that do not throw make the same call.
   */
  private boolean labelsFit(int l0, int l1, int l2, int l3) {
    int receiver = site.dispatches ? l0 : 0;
    return (!quick.needsAgreement() || (l0 | l1 | l2 | l3) == 0)
        && (quick.defaultPosition() < 0 || pick(quick.defaultPosition(), l0, l1, l2, l3) == 0)
        && ((receiver & Labels.IDENTITY) == 0 || !quick.changes())
        && ((receiver & Labels.CLASS) == 0 || site.declaredTarget().isFinal());
  }

  /**
   * Reads and writes the receiver's shadows.
   *
   * @param earlier the label that its state had before the callee ran, if that has
   */
  @ForceInline
  private Forecast apply(
      Receivers.Found found,
      int earlier,
      int context,
      int l0,
      int l1,
      int l2,
      int l3,
      @Nullable Object b,
      @Nullable Object c) {
    boolean stores = quick.storedPlace() >= 0;
    int label = stores ? pick(quick.storedPosition(), l0, l1, l2, l3) : 0;
    int common = found.uniformLabel();
    if (common != 0
        && (quick.itemises() || (stores && (label != common || stored(b, c) == null)))) {
      Shadows.itemise(found.receiver());
    }
    long gist = found.gist(earlier);
    Forecast forecast = recall(l0, l1, l2, l3, gist);
    if (quick.changes()) {
      write(
          found.receiver(),
          quick.moves() ? found.own() : found.behind(),
          Writes.inContext(forecast.written(), context));
    }
    if (stores && !Gist.isUniform(gist)) {
      store(found.receiver(), found.behind(), key(b, c), stored(b, c), label);
    }
    return forecast;
  }

  private void write(Object receiver, @Nullable Shadow shadow, int label) {
    if (shadow instanceof ObjectShadow object && object.isSimple()) {
      object.raise(label);
    } else if (shadow != null || label != 0) {
      Writes.apply(quick.model(), 0, receiver, label);
    }
  }

  private void store(
      Object receiver,
      @Nullable Shadow shadow,
      @Nullable Object key,
      @Nullable Object value,
      int label) {
    Shadow own = shadow == null && label != 0 && !quick.itemises() ? Shadows.of(receiver) : shadow;
    if (label == 0 || !(own instanceof ObjectShadow object && object.isSimple())) {
      Containers.store(receiver, key, value, true, label);
    } else if (quick.itemises()) {
      object.store(value, label);
    } else {
      object.storeAhead(receiver, value, label);
    }
  }

  private @Nullable Object stored(@Nullable Object b, @Nullable Object c) {
    return quick.storedPlace() == 1 ? b : c;
  }

  private @Nullable Object key(@Nullable Object b, @Nullable Object c) {
    return quick.keyPlace() == 1 ? b : quick.keyPlace() == 2 ? c : null;
  }

  private static int pick(int position, int l0, int l1, int l2, int l3) {
    return position == 0 ? l0 : position == 1 ? l1 : position == 2 ? l2 : l3;
  }

  private Forecast recall(int l0, int l1, int l2, int l3, long gist) {
    Forecast known = (l0 | l1 | l2 | l3 | gist) == 0 ? agreed : last;
    if (known.isFor(l0, l1, l2, l3, gist)) {
      return known;
    }
    Forecast other = beforeLast;
    other = other.isFor(l0, l1, l2, l3, gist) ? other : derive(l0, l1, l2, l3, gist);
    beforeLast = known;
    last = other;
    return other;
  }

  @DontInline
  private Forecast derive(int l0, int l1, int l2, int l3, long gist) {
    int[] labels = site.labelsByOperand(new int[] {l0, l1, l2, l3});
    Operands call = new Operands(site, quick.target(), quick.model(), labels);
    for (int i = 0; i < labels.length; i++) {
      call.read(i, i == 0 ? Gist.state(gist) : 0);
    }
    int cause = Failures.refusal(call);
    int absence = Failures.absence(call);
    int risk = Labels.join(cause, absence);
    int written = Writes.label(call, 0, Writes.rearranges(quick.model(), 0, quick.layout()), 0);
    int result = Results.ofModel(call, call.input);
    int asElement = quick.findsElement() ? Labels.join(result, Gist.elements(gist)) : result;
    boolean uniform = Gist.isUniform(gist);
    // A default value is not null, and yet no element.
    boolean looksUp = asElement != result && (!uniform || quick.defaultPosition() >= 0);
    int stored = quick.storedPlace() < 0 ? 0 : pick(quick.storedPosition(), l0, l1, l2, l3);
    boolean isSteady =
        !quick.needsAgreement()
            && (!site.dispatches || (l0 & Labels.PRESENCE) == 0)
            && (!quick.changes() || adds(written, gist) == 0)
            && (uniform || !ObjectShadow.needsRecord(Gist.state(gist), stored));
    boolean followsObject =
        quick.makes() || quick.findsEntries() || quick.keyPlace() >= 0 || quick.isShared();
    return new Forecast(
        this,
        l0,
        l1,
        l2,
        l3,
        gist,
        call.input,
        written,
        risk,
        Failures.types(call, cause, absence),
        result,
        uniform ? asElement : result,
        looksUp,
        isSteady,
        risk == 0 && !looksUp && !followsObject);
  }

  /** Does the rest once the callee has returned, and returns the label of the result. */
  @DontInline
  public int end(
      Forecast begun,
      @Nullable Frame running,
      @Nullable Object result,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    Forecast forecast = quick.isShared() && a != null ? again(begun, running, a, b, c) : begun;
    if ((forecast.risk() | begun.risk()) != 0) {
      mayHaveThrown(forecast, Frame.of(running));
    }
    if (quick.makes() && result != null && result != a && result != b && result != c) {
      Shadows.born(result);
      if (quick.makesView() && a != null) {
        receivers.view(result, a);
      }
    }
    return quick.findsElement() && a != null
        ? element(forecast, result, a, b, c)
        : forecast.result();
  }

  /** Takes in what other threads have done meanwhile, which may have undone the write's label. */
  private Forecast again(
      Forecast begun,
      @Nullable Frame running,
      Object receiver,
      @Nullable Object b,
      @Nullable Object c) {
    boolean unchanged = !quick.changes() || (begun.isSteady() && Frame.of(running).pc == 0);
    Receivers.Found found =
        unchanged && receivers.glance(receiver) == begun.gist() ? null : receivers.find(receiver);
    return found == null
        ? begun
        : apply(
            found,
            Gist.state(begun.gist()),
            Frame.of(running).pc,
            begun.first(),
            begun.second(),
            begun.third(),
            begun.fourth(),
            b,
            c);
  }

  private void mayHaveThrown(Forecast forecast, Frame frame) {
    frame.expected = Frame.IDLE;
    frame.returned = 0;
    if (forecast.risk() != 0 && Settings.followsExceptions()) {
      Exceptions.mayHaveThrown(frame, site, forecast.risk(), forecast.thrown());
    }
  }

  private int element(
      Forecast forecast,
      @Nullable Object result,
      Object receiver,
      @Nullable Object b,
      @Nullable Object c) {
    boolean uniform = Gist.isUniform(forecast.gist());
    if (uniform && forecast.looksUp() && result == c && !((Map<?, ?>) receiver).containsKey(b)) {
      return forecast.result();
    }
    int label =
        Labels.join(
            forecast.labelOf(result), Results.keyed(quick.model(), key(b, c), result, site));
    if (quick.findsEntries()) {
      label = Containers.handedOut(site, receiver, forecast.first(), result, label);
    }
    return !uniform && (forecast.looksUp() || label != forecast.result())
        ? Labels.join(label, receivers.element(receiver, result))
        : label;
  }
}
