package io.ifmon.runtime.library;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.ObjectShadow;
import io.ifmon.runtime.heap.SecretKeys;
import io.ifmon.runtime.heap.Shadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.join.Exceptions;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Thrown;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Applies a simple model without the general machinery: the JDK's method reads or changes its
 * receiver alone, and its other operands are immutable, or are only stored. It gives the labels
 * that {@link LibraryCall} would. Meanwhile the frame's {@code returned} holds the join of what is
 * read.
 */
public final class QuickCall {
  private final Model model;
  private final Layout layout;
  private final boolean isConcurrent;
  private final boolean hasReceiver;
  private final boolean constructs;

  /** For each operand, its place among the references, or -1. The receiver is operand 0. */
  private final int[] places;

  private final int first;
  private final boolean returnsReference;
  private final int chosen;
  private final int stored;
  private final long mayThrow;

  /** The class that a view last led to. */
  private @Nullable ClassInfo lastBacking;

  private QuickCall(Target target, MemberRef callee, Invoke invoke) {
    model = target.model;
    layout = target.receiver.layout();
    isConcurrent = target.isConcurrent;
    constructs = callee.name().equals("<init>");
    hasReceiver = invoke.hasReceiver() && !constructs;
    first = invoke.hasReceiver() ? 0 : 1;
    List<String> types = Descriptors.parameters(callee.descriptor());
    places = new int[types.size() + 1];
    int place = hasReceiver ? 1 : 0;
    places[0] = place - 1;
    for (int i = 0; i < types.size(); i++) {
      places[i + 1] = Descriptors.isReference(types.get(i)) ? place++ : -1;
    }
    String result = Descriptors.result(callee.descriptor());
    returnsReference = Descriptors.isReference(result);
    chosen = Model.isValueType(result) ? Labels.PRESENCE : Labels.CHOSEN;
    stored = model.stores == 0 ? -1 : Long.numberOfTrailingZeros(model.stores);
    mayThrow = (model.throwsOn | model.casts) == 0 ? 0 : target.mayThrow();
  }

  /** Null unless the target's model is simple enough. */
  public static @Nullable QuickCall of(Target target, MemberRef callee, Invoke invoke) {
    Model model = target.model;
    // The receiver of `super.size()` is of a subclass, and so has another layout.
    boolean onSubclass = invoke == Invoke.SPECIAL && !callee.name().equals("<init>");
    if (target.method != null
        || onSubclass
        || !target.receiver.isJdk
        || !target.contract.isEmpty()
        || !model.concernsOnlyItsReceiver()) {
      return null;
    }
    QuickCall quick = new QuickCall(target, callee, invoke);
    Layout layout = quick.layout;
    boolean readsState =
        Model.has(model.shape, 0)
            ? layout.isContainer
            : !layout.isContainer && !layout.mayHoldCallbacks();
    boolean receiverFits =
        quick.hasReceiver
            ? layout.isLeaf
                || (readsState && !java.io.Flushable.class.isAssignableFrom(target.receiver.type()))
            : (model.writes | model.stores) == 0;
    boolean resultFits =
        switch (model.result) {
          case CHOSEN -> !quick.returnsReference;
          case FRESH -> true;
          case ELEMENT, VIEW ->
              quick.hasReceiver
                  && layout.isContainer
                  && !(model.result == Model.Result.VIEW
                      && Map.class.isAssignableFrom(target.receiver.type()));
          case OPERAND -> model.returned == 0 && !layout.isUnchanging;
          default -> false;
        };
    boolean storesFit =
        quick.stored < 0
            || (quick.stored < quick.places.length
                && quick.places[quick.stored] >= 0
                && !layout.isUnchanging);
    return receiverFits
            && resultFits
            && storesFit
            && !target.receiver.type().isArray()
            && Arrays.stream(quick.places).max().orElse(0) < 3
        ? quick
        : null;
  }

  /** Reads the operands, and returns false if they need the general machinery after all. */
  public boolean begin(Frame frame, @Nullable Object a, @Nullable Object b, @Nullable Object c) {
    int input = 0;
    for (int i = 1; i < places.length; i++) {
      if (i != stored) {
        Object operand = pick(places[i], a, b, c);
        if (operand != null
            && !(operand instanceof String
                || operand instanceof Integer
                || Layout.ofObject(operand).isLeaf)) {
          return false;
        }
        input = Labels.join(input, frame.out[i - first]);
      }
    }
    frame.arguments = input;
    frame.shadowed = false;
    if (hasReceiver) {
      int state = a == null ? -1 : layout.isLeaf ? 0 : state(frame, a);
      if (state < 0) {
        return false;
      }
      input = Labels.join(Labels.join(input, frame.out[0]), state);
    }
    frame.returned = input;
    return true;
  }

  private static @Nullable Object pick(
      int place, @Nullable Object a, @Nullable Object b, @Nullable Object c) {
    return place == 0 ? a : place == 1 ? b : place == 2 ? c : null;
  }

  /**
   * The label of the receiver's structure, or -1 if the call may run code that is not the JDK's.
   */
  private int state(Frame frame, Object receiver) {
    Object end = layout.next(receiver);
    Layout behind = layout;
    if (end != receiver) {
      ClassInfo type = lastBacking;
      if (type == null || !type.refersTo(end.getClass())) {
        end = Shadows.backing(end);
        type = ClassInfo.of(end.getClass());
        lastBacking = type.layout().isJdkView() ? null : type;
      }
      behind = type.layout();
    }
    if (layout.isContainer && !behind.isPlainContainer) {
      return -1;
    }
    Shadow shadow = Shadows.find(end, behind);
    Shadow own = end == receiver ? null : Shadows.find(receiver, layout);
    if (shadow == null && own == null) {
      return 0;
    }
    frame.shadowed = true;
    boolean simple = own == null && shadow instanceof ObjectShadow object && object.isSimple();
    return simple ? Objects.requireNonNull(shadow).structure() : Shadows.structure(receiver);
  }

  /** Applies the model once the callee has returned, and returns the label of the result. */
  public int end(
      Frame frame,
      CallSite site,
      @Nullable Object result,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    Object receiver = hasReceiver ? a : null;
    int output =
        isConcurrent && receiver != null
            ? Labels.join(frame.returned, Shadows.structure(receiver))
            : frame.returned;
    frame.returned = 0;
    frame.expected = Frame.IDLE;
    Object key =
        model.key == 0 || !SecretKeys.exist()
            ? null
            : pick(places[Long.numberOfTrailingZeros(model.key)], a, b, c);
    if (receiver != null && (model.writes | model.moves) != 0) {
      // Where a view writes depends on the view's own position.
      write(frame, receiver, layout.isContainer && model.moves == 0 ? output : frame.arguments);
    }
    if (receiver != null && stored >= 0) {
      store(receiver, key, pick(places[stored], a, b, c), frame.out[stored]);
    }
    if ((output != 0 || stored >= 0) && (model.throwsOn | model.nonNull | model.casts) != 0) {
      mayHaveThrown(frame, site, output);
    }
    if (result != null
        && (constructs || model.result == Model.Result.FRESH || model.result == Model.Result.VIEW)
        && result != receiver) {
      Shadows.born(result);
    }
    if (constructs && site.chainsConstructor && result != null) {
      Shadows.raise(result, output);
    }
    return receiver == null || !returnsReference
        ? Labels.contents(output)
        : result(frame, site, receiver, key, result, output);
  }

  private void write(Frame frame, Object receiver, int read) {
    int label = Labels.with(Labels.join(read, frame.pc), Labels.CHOSEN);
    if (model.moves != 0 && label != 0) {
      Shadows.raiseOwn(receiver, label);
    } else if (label != 0 || frame.shadowed) {
      // Even an agreed write ends the formulas that read the object.
      Shadow shadow =
          layout.isUnchanging || layout.isJdkView() || model.moves != 0
              ? null
              : Shadows.find(receiver, layout);
      if (shadow != null) {
        Objects.requireNonNull(Shadows.behind(shadow)).raise(label);
      } else if (model.moves == 0) {
        Shadows.raise(receiver, label);
      } else {
        Shadows.raiseOwn(receiver, 0);
      }
    }
  }

  private static void store(
      Object container, @Nullable Object key, @Nullable Object value, int label) {
    if (label != 0) {
      Shadows.ofBacking(container).store(value, label);
    } else if (key != null) {
      SecretKeys.put(key, value);
    }
  }

  /** Treats the call as a branch, given the label of all that it has read of its receiver. */
  public void mayHaveThrown(Frame frame, CallSite site, int receiver) {
    int cause = hasReceiver && Model.has(model.throwsOn, 0) ? receiver : 0;
    int absent = 0;
    for (int i = 1; i < places.length; i++) {
      int label = frame.out[i - first];
      cause =
          Labels.join(
              cause,
              Model.has(model.throwsOn, i) && i != stored
                  ? label
                  : Model.has(model.casts, i) && places[i] >= 0
                      ? Labels.when(label, Labels.CLASS)
                      : 0);
      absent =
          Model.has(model.nonNull, i)
              ? Labels.join(absent, Labels.when(label, Labels.PRESENCE))
              : absent;
    }
    if ((cause | absent) != 0 && Settings.followsExceptions()) {
      Exceptions.mayHaveThrown(
          frame,
          site,
          Labels.join(cause, absent),
          (cause != 0 ? mayThrow : 0) | (absent != 0 ? Thrown.NULL : 0));
    }
  }

  private int result(
      Frame frame,
      CallSite site,
      Object receiver,
      @Nullable Object key,
      @Nullable Object result,
      int output) {
    int own = frame.out[0];
    if (model.result == Model.Result.VIEW
        && result != null
        && Layout.ofObject(result).next(result) != receiver) {
      Shadows.view(result, receiver);
    }
    if (model.result != Model.Result.ELEMENT) {
      return model.result == Model.Result.OPERAND ? own : Labels.contents(output);
    }
    int label =
        (output == own ? Labels.inside(own) : Labels.with(output, Labels.CHOSEN))
            & (chosen | ~Labels.CHOSEN);
    if (key != null && stored < 0) {
      label = Labels.join(label, SecretKeys.read(key, result, site));
    }
    label = Containers.handedOut(site, receiver, own, result, label);
    return frame.shadowed || isConcurrent ? Labels.join(label, element(receiver, result)) : label;
  }

  private int element(Object receiver, @Nullable Object value) {
    Shadow shadow = layout.isJdkView() ? null : Shadows.find(receiver, layout);
    return shadow instanceof ObjectShadow own && own.isSimple()
        ? own.element(value)
        : Containers.element(receiver, value);
  }
}
