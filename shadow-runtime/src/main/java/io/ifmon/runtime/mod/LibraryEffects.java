package io.ifmon.runtime.mod;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.LambdaSite;
import io.ifmon.runtime.code.Methods;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.Callbacks;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Members;
import io.ifmon.runtime.heap.Mutables;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.library.Containers;
import io.ifmon.runtime.library.Globals;
import io.ifmon.runtime.library.LibraryCall;
import io.ifmon.runtime.library.Sinks;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Thrown;
import io.ifmon.runtime.value.Range;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a library call that the major run does not make would write, call back and throw. */
final class LibraryEffects {

  private final ModWalk walk;
  private final TrackedMethod caller;
  private final MemberRef member;
  private final Target target;
  private final Model model;

  /** By operand, with null for a primitive or an absent receiver. */
  private final List<@Nullable Ref> operands = new ArrayList<>();

  private final List<@Nullable ClassInfo> types = new ArrayList<>();

  LibraryEffects(
      ModWalk walk,
      TrackedMethod caller,
      MemberRef member,
      Invoke invoke,
      Target target,
      Value[] values) {
    this.walk = walk;
    this.caller = caller;
    this.member = member;
    this.target = target;
    model = target.model;
    Object global = Globals.of(model);
    operands.add(
        global != null ? Ref.of(global, 0) : invoke.hasReceiver() ? Ref.cast(values[0]) : null);
    types.add(target.receiver);
    int at = invoke.hasReceiver() ? 1 : 0;
    for (String type : Descriptors.parameters(member.descriptor())) {
      boolean reference = Descriptors.isReference(type);
      operands.add(reference ? Ref.cast(values[at]) : null);
      types.add(reference ? caller.owner.find(Descriptors.internalName(type)) : null);
      at++;
    }
  }

  /** What is known of a library call's result, or null if nothing is. */
  static @Nullable Value result(TrackedClass from, Expr call, Callees callees, Value[] operands) {
    if (call.type != 'L' || !callees.tracked.isEmpty() || callees.library.size() != 1) {
      return null;
    }
    Model model = callees.library.get(0).model;
    ClassInfo type =
        from.find(Descriptors.internalName(Descriptors.result(call.member.descriptor())));
    int shift = call.invoke().hasReceiver() ? 0 : 1;
    return switch (model.result) {
      case FRESH, OPTIONAL ->
          model.links != 0
              ? null
              : Ref.fresh(type, false).nullable(model.result == Model.Result.OPTIONAL);
      case VIEW ->
          model.container < shift
              ? null
              : Ref.view(type, Ref.cast(operands[model.container - shift]));
      case ELEMENT -> isEntryOfAMap(call, operands) ? Ref.view(null, Ref.cast(operands[0])) : null;
      case OPERAND -> model.returned < shift ? null : operands[model.returned - shift];
      default -> null;
    };
  }

  private static boolean isEntryOfAMap(Expr call, Value[] operands) {
    ClassInfo iterator = operands.length == 1 && operands[0] instanceof Ref ref ? ref.type : null;
    if (iterator != null && iterator.isJdk && iterator.name.endsWith("$EntryIterator")) {
      return true;
    }
    Expr e = call;
    for (String name : List.of("next", "iterator", "entrySet")) {
      if (e.op != Op.CALL || e.arity() != 1 || !e.member.name().equals(name)) {
        return false;
      }
      e = e.operand(0).bare();
    }
    return true;
  }

  /** Walks everything, and returns what the call may throw. */
  long all() {
    if (!model.sink.isEmpty() && Settings.get().sinks().contains(model.sink)) {
      walk.annotation(caller, false);
    }
    walk.found.varies |=
        model.varies || !model.isModelled || target.contract.secretResult() != null;
    long thrown = model.throwsOn != 0 || mayFail() ? target.mayThrow() : 0;
    for (int i = 0; i < operands.size(); i++) {
      Ref operand = operands.get(i);
      if (operand != null) {
        thrown |= operand.mayBeNull && Model.has(model.nonNull, i) ? Thrown.NULL : 0;
        thrown |=
            i > 0 && Model.has(model.casts, i) && !isOfOneClass(operand, types.get(i))
                ? Thrown.UNCHECKED
                : 0;
        for (Object changed :
            Model.has(model.calls, i) ? Mutables.changedByCalling(operand.object) : List.of()) {
          write(i, Ref.of(changed, 0), false);
        }
        if (!Model.has(model.ignores | model.stores, i)) {
          walk.readContents(operand);
        }
        if ((Model.has(model.writes | model.resets | model.links | model.moves, i)
                && !isConsole(i, operand))
            || (i == 0
                && model.special.equals("access-order")
                && Containers.isInAccessOrder(operand.object))) {
          write(i, operand, Model.has(model.moves, i));
        }
      }
    }
    return thrown | callbacks();
  }

  /** A stream fails only in a stage that sorts, whose own model says so. */
  private boolean mayFail() {
    return !model.fails.isEmpty()
        && (!model.fails.equals("stream") || member.name().equals("sorted"));
  }

  private static boolean isOfOneClass(Ref operand, @Nullable ClassInfo declared) {
    return operand.kind == Ref.Kind.NOTHING || operand.ofType(declared).typeIsExact;
  }

  /** The console is an output, whose state nobody reads. */
  private boolean isConsole(int index, Ref operand) {
    return index == 0 && model.sink.equals("console") && Sinks.isConsole(operand.object);
  }

  private void write(int index, Ref operand, boolean own) {
    if (operand.kind == Ref.Kind.VIEW && !own) {
      write(index, Ref.cast(operand.parts[0]), false);
      return;
    }
    if (operand.isNew()) {
      return;
    }
    Object object = operand.object;
    ClassInfo type =
        object != null ? ClassInfo.of(object.getClass()) : operand.ofType(types.get(index)).type;
    if (type == null) {
      walk.writeEvery(ClassInfo.of(Object.class));
      return;
    }
    Layout layout = type.layout();
    boolean mayHaveState =
        object == null && !operand.typeIsExact && !layout.hasLibraryState && type.tracked == null;
    if (object == null && (!layout.isUnchanging || mayHaveState)) {
      walk.writeEvery(type);
      for (ClassInfo container :
          own ? List.<ClassInfo>of() : Containers.behind(type, member.name())) {
        walk.writeEvery(container);
      }
    } else if (object != null && object.getClass().isArray()) {
      walk.write(null, new Write.State(object, own));
    } else if (object != null && !layout.isUnchanging) {
      walk.writeState(new Write.State(object, own));
    }
    if (LibraryCall.reflectsOn(target, index)) {
      for (FieldShadow field : layout.fields) {
        if (!field.isFinal) {
          walk.writeField(field, operand, Ref.UNKNOWN);
          walk.found.writtenByCallees.add(field);
        }
      }
    }
  }

  /** Walks the tracked code that the call may run, and returns what that may throw through it. */
  long callbacks() {
    long thrown = 0;
    if (model.special.equals("invoke")
        || model.special.equals("field-set")
        || model.special.equals("field-update")) {
      thrown = reflected();
    } else if (model.forwards) {
      for (TrackedMethod method :
          Callees.implementations(
                  caller.owner, caller.owner.target(member, Invoke.VIRTUAL).receiver, member)
              .methods()) {
        thrown |= withUnknowns(method, List.of());
      }
    }
    for (int i = 0; i < operands.size(); i++) {
      Ref operand = operands.get(i);
      boolean called = Model.has(model.calls | model.later, i);
      if (operand == null || (i == 0 && member.name().equals("<init>"))) {
        continue;
      }
      if (Model.has(model.components, i)) {
        thrown |= components(operand.ofType(types.get(i)));
      } else if (called
          || !Model.has(model.ignores | model.stores | model.shape | model.copies, i)) {
        thrown |= callbacksOn(operand, types.get(i), called, i == 0);
      } else if (operand.kind == Ref.Kind.EXACT
          && operand.object != null
          && Model.has(model.shape, i)) {
        Object container = Shadows.backing(operand.object);
        Object comparator = Layout.ofObject(container).comparatorOf(container);
        thrown |= callbacksOn(Ref.of(comparator, 0), ClassInfo.of(Comparator.class), true, false);
      }
    }
    return thrown;
  }

  private long components(Ref record) {
    long thrown = 0;
    for (FieldShadow field :
        record.type == null ? List.<FieldShadow>of() : record.type.layout().fields) {
      ClassInfo type =
          field.isReference ? caller.owner.find(Descriptors.internalName(field.descriptor)) : null;
      thrown |=
          type == null
              ? 0
              : callbacksOn(Ref.UNKNOWN.ofType(type), ClassInfo.of(Object.class), false, false);
    }
    return thrown;
  }

  private long reflected() {
    Ref handle = operands.get(0);
    Members members = new Members(handle != null && handle.label == 0 ? handle.object : null);
    if (members.isUnknown) {
      walk.anything();
      return Thrown.ANY;
    }
    Ref first =
        members.isDirect && operands.size() > 1 && !member.name().equals("invokeWithArguments")
            ? operands.get(1)
            : null;
    Ref holder = first != null ? first : Ref.UNKNOWN;
    for (FieldShadow field : members.written) {
      if (field.isStatic) {
        walk.write(field, new Write.OneField(field, null, Ref.UNKNOWN));
      } else if (!holder.isNew()) {
        walk.writeField(field, holder, Ref.UNKNOWN);
      }
      walk.found.writtenByCallees.add(field);
    }
    if (members.touchesState) {
      write(Math.min(1, operands.size() - 1), holder, false);
    }
    for (Executable executable : members.called) {
      call(executable, holder);
    }
    return members.called.isEmpty() ? 0 : Thrown.ANY;
  }

  private void call(Executable executable, Ref receiver) {
    boolean isStatic = Modifier.isStatic(executable.getModifiers());
    List<Value> values =
        new ArrayList<>(
            isStatic
                ? List.of()
                : List.of(executable instanceof Method ? receiver : Ref.fresh(null, false)));
    for (Class<?> type : executable.getParameterTypes()) {
      values.add(type.isPrimitive() ? Range.LONG : Ref.UNKNOWN);
    }
    Invoke invoke =
        isStatic ? Invoke.STATIC : executable instanceof Method ? Invoke.VIRTUAL : Invoke.SPECIAL;
    MemberRef named = Methods.describe(executable);
    ClassInfo seen = caller.owner.find(named.owner());
    if (seen != null && seen.refersTo(executable.getDeclaringClass())) {
      walk.call(caller, named, invoke, values.toArray(new Value[0]));
    } else {
      walk.anything();
    }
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
        | walk.unnamed(
            new UnnamedCallbacks(bound, declared, called, isReceiver, holdsCallbacks),
            caller.owner);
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
    for (TrackedMethod method : UnnamedCallbacks.of(type, caller.owner, declared, anyInherited)) {
      thrown |= withUnknowns(method, List.of(receiver));
    }
    return thrown;
  }

  private long withUnknowns(TrackedMethod method, List<Value> leading) {
    List<Value> values = new ArrayList<>(leading);
    while (values.size() < method.parameterTypes().size() + (method.isStatic() ? 0 : 1)) {
      values.add(Ref.UNKNOWN);
    }
    return walk.enter(new Callees.Callee(method, values)) == 0 ? 0 : Thrown.ANY;
  }
}
