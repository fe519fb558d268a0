package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.LambdaSite;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.Callbacks;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Thrown;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** The tracked code that a library call would run in a minor run. */
final class LibraryCallbacks {
  private static final List<Class<?>> CONTAINERS =
      List.of(Iterable.class, Map.class, Iterator.class);

  private final ModWalk walk;
  private final UntakenCall call;
  private final Model model;

  LibraryCallbacks(ModWalk walk, UntakenCall call) {
    this.walk = walk;
    this.call = call;
    model = call.model;
  }

  /** Walks the tracked code that the call may run, and returns what that may throw through it. */
  long all() {
    long thrown = 0;
    if (model.special.equals("invoke")
        || model.special.equals("field-set")
        || model.special.equals("field-update")) {
      thrown = new ReflectedEffects(walk, call).all();
    } else if (model.forwards) {
      for (TrackedMethod method :
          Callees.implementations(
                  call.caller.owner,
                  call.caller.owner.target(call.member, Invoke.VIRTUAL).receiver,
                  call.member)
              .methods()) {
        thrown |= withUnknowns(method, List.of());
      }
    }
    for (int i = 0; i < call.operands.size(); i++) {
      Ref operand = call.operands.get(i);
      boolean called = Model.has(model.calls | model.later, i);
      if (operand == null || (i == 0 && call.member.name().equals("<init>"))) {
        continue;
      }
      if (Model.has(model.components, i)) {
        thrown |= components(operand.ofType(call.types.get(i)));
      } else if (called
          || !Model.has(model.ignores | model.stores | model.shape | model.copies, i)) {
        thrown |= callbacksOn(operand, call.types.get(i), called, i == 0);
      } else if (Model.has(model.shape, i)) {
        thrown |= order(operand, call.types.get(i), Model.has(model.writes, i));
      }
      if (!Model.has(model.ignores | model.stores, i) && isContainer(call.types.get(i))) {
        thrown |=
            overrides(
                operand.ofType(call.types.get(i)),
                i == 0 && call.dispatches ? call.member : null,
                Model.has(model.writes | model.resets, i));
      }
    }
    return thrown;
  }

  private static boolean isContainer(@Nullable ClassInfo type) {
    return type != null && CONTAINERS.stream().anyMatch(c -> c.isAssignableFrom(type.type()));
  }

  /** The container, or one that it is a view of, may be of a class of the application's. */
  private long overrides(Ref container, @Nullable MemberRef called, boolean isWritten) {
    if (container.kind == Ref.Kind.VIEW) {
      // The call that made the view has accounted for reading through it.
      return isWritten ? overrides(Ref.cast(container.parts[0]), null, true) : 0;
    } else if (container.kind == Ref.Kind.NOTHING || container.kind == Ref.Kind.LAMBDA) {
      return 0;
    }
    ClassInfo type = container.type;
    long thrown = 0;
    if (container.object != null) {
      for (Object own : OwnContainers.behind(container.object)) {
        thrown |= overridesIn(ClassInfo.of(own.getClass()), Ref.of(own, 0), isWritten);
      }
    }
    if (type != null && container.typeIsExact) {
      return container.object == null ? overridesIn(type, container, isWritten) : thrown;
    } else if (type != null && !(walk.doubtsContainers && type.isInterface())) {
      return thrown | walk.calls.unnamed(new Overrides(type, called, isWritten), call.caller.owner);
    }
    for (Class<?> any : CONTAINERS) {
      thrown |=
          walk.calls.unnamed(new Overrides(ClassInfo.of(any), null, isWritten), call.caller.owner);
    }
    return thrown;
  }

  private long overridesIn(ClassInfo type, Ref receiver, boolean isWritten) {
    long thrown = 0;
    if (type.inheritsTrackedCode()) {
      for (TrackedMethod method : Overrides.of(type, call.caller.owner, isWritten)) {
        thrown |= isCalledThroughSuper(method) ? 0 : withUnknowns(method, List.of(receiver));
      }
    }
    return thrown;
  }

  /** A map's method for one key does not call the method that overrides it. */
  private boolean isCalledThroughSuper(TrackedMethod override) {
    return !call.dispatches
        && model.key != 0
        && override.name.equals(call.member.name())
        && override.descriptor.equals(call.member.descriptor());
  }

  /** A sorted container calls its comparator, and a priority queue without one its elements. */
  private long order(Ref operand, @Nullable ClassInfo declared, boolean isWritten) {
    if (operand.kind == Ref.Kind.EXACT && operand.object != null) {
      Object container = Shadows.backing(operand.object);
      Layout layout = Layout.ofObject(container);
      if (isWritten && layout.comparesItsElements(container)) {
        callbacksOn(Ref.NOT_NULL, ClassInfo.of(Comparable.class), true, false);
      }
      return callbacksOn(
          Ref.of(layout.comparatorOf(container), 0), ClassInfo.of(Comparator.class), true, false);
    }
    ClassInfo bound = operand.isNew() ? null : operand.ofType(declared).type;
    Class<?> type = bound == null ? Object.class : bound.type();
    boolean sifts =
        isWritten && Queue.class.isAssignableFrom(type) && !Deque.class.isAssignableFrom(type);
    if (sifts) {
      callbacksOn(Ref.NOT_NULL, ClassInfo.of(Comparable.class), true, false);
    }
    boolean mayBeSorted =
        walk.doubtsContainers && type.isInterface() && !List.class.isAssignableFrom(type);
    if (sifts
        || mayBeSorted
        || SortedMap.class.isAssignableFrom(type)
        || SortedSet.class.isAssignableFrom(type)) {
      callbacksOn(Ref.NOT_NULL, ClassInfo.of(Comparator.class), true, false);
    }
    // Nearly every program has some order that may throw, so only a known comparator's throws
    // count.
    return 0;
  }

  private long components(Ref record) {
    long thrown = 0;
    for (FieldShadow field :
        record.type == null ? List.<FieldShadow>of() : record.type.layout().fields) {
      ClassInfo type =
          field.isReference
              ? call.caller.owner.find(Descriptors.internalName(field.descriptor))
              : null;
      thrown |=
          type == null
              ? 0
              : callbacksOn(Ref.UNKNOWN.ofType(type), ClassInfo.of(Object.class), false, false);
    }
    return thrown;
  }

  /** The types of callback that an unknown receiver of this type may hold, if they are few. */
  private static List<Class<?>> heldBy(Class<?> type) {
    if (java.io.Flushable.class.isAssignableFrom(type)
        || type == Appendable.class
        || type == java.io.DataOutput.class) {
      return List.of(java.io.OutputStream.class, java.io.Writer.class, Appendable.class);
    } else if (java.io.Closeable.class.isAssignableFrom(type) || type == java.io.DataInput.class) {
      return List.of(java.io.InputStream.class, java.io.Reader.class);
    }
    return type == ThreadLocal.class ? List.of(type, java.util.function.Supplier.class) : List.of();
  }

  /**
   * Library code that only reads an object calls its methods for text, equality and order, and
   * those of the type that it knows it by. One that is a callback may have any method called that
   * library code can name.
   */
  private long callbacksOn(
      Ref operand, @Nullable ClassInfo declared, boolean called, boolean isReceiver) {
    long thrown = 0;
    if (operand.kind == Ref.Kind.VIEW) {
      return callbacksOn(Ref.cast(operand.parts[0]), null, false, true);
    } else if (operand.kind == Ref.Kind.LAMBDA && operand.object instanceof TrackedMethod body) {
      return withUnknowns(body, List.of(operand.parts));
    } else if (operand.kind == Ref.Kind.EXACT && operand.typeIsExact) {
      for (Object callback : Callbacks.within(operand.object)) {
        boolean itself = callback == operand.object;
        thrown |=
            methodsOf(
                ClassInfo.of(callback.getClass()),
                Ref.of(callback, 0),
                itself && !isReceiver ? declared : null,
                called && (!itself || isReceiver));
        if (walk.isOver()) {
          return walk.cutShort(call.caller);
        }
      }
      return thrown;
    }
    ClassInfo bound = operand.ofType(declared).type;
    if (operand.kind == Ref.Kind.NOTHING
        || bound == null
        || (bound.layout().isLeaf && (bound.isFinal() || bound.layout().hasLibraryState))) {
      return 0;
    }
    if (bound.tracked != null && operand.typeIsExact) {
      return methodsOf(bound, operand, declared, false);
    }
    // Waiting for a future runs nothing that was not accounted for when it was handed over.
    boolean holdsCallbacks =
        isReceiver && called && model.isModelled && !model.waits && !operand.isNew();
    if (isReceiver && !model.isModelled && bound.layout().isProxied) {
      thrown =
          callbacksOn(
              Ref.NOT_NULL, ClassInfo.of(java.lang.reflect.InvocationHandler.class), true, false);
    }
    List<Class<?>> held = holdsCallbacks ? heldBy(bound.type()) : List.of();
    if (!held.isEmpty()) {
      for (Class<?> type : held) {
        thrown |= callbacksOn(Ref.NOT_NULL, ClassInfo.of(type), true, false);
      }
      return thrown;
    }
    if (bound.isFinal()
        && !holdsCallbacks
        && bound.type() != Object[].class
        && !bound.layout().isContainer) {
      return 0;
    }
    return thrown
        | walk.calls.unnamed(
            new UnnamedCallbacks(bound, declared, called, isReceiver, holdsCallbacks),
            call.caller.owner);
  }

  private long methodsOf(
      ClassInfo type, Ref receiver, @Nullable ClassInfo declared, boolean anyInherited) {
    LambdaSite lambda = type.lambda;
    if (lambda != null) {
      TrackedMethod body = lambda.trackedBody();
      return body == null
          ? 0
          : withUnknowns(body, lambda.direct ? Callees.captures(receiver, body) : List.of());
    }
    long thrown = 0;
    for (TrackedMethod method :
        UnnamedCallbacks.of(type, call.caller.owner, declared, anyInherited)) {
      thrown |= withUnknowns(method, List.of(receiver));
    }
    return thrown;
  }

  private long withUnknowns(TrackedMethod method, List<Value> leading) {
    List<Value> values = new ArrayList<>(leading);
    while (values.size() < method.parameterTypes().size() + (method.isStatic() ? 0 : 1)) {
      values.add(Ref.UNKNOWN);
    }
    return walk.calls.enter(new Callees.Callee(method, values)) == 0 ? 0 : Thrown.ANY;
  }
}
