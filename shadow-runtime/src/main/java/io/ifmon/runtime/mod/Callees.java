package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Family;
import io.ifmon.runtime.code.LambdaSite;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.Closure;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** The code that a call may run, given what is known of its operands. */
public final class Callees {
  /** A tracked method, with the values of its first local slots. */
  public record Callee(TrackedMethod method, List<Value> operands) {
    public Callee {
      method = method.latest();
    }

    public @Nullable Value[] variables() {
      List<@Nullable Value> slots = new ArrayList<>();
      int at = 0;
      if (!method.isStatic() && at < operands.size()) {
        slots.add(Ref.cast(operands.get(at++)).nullable(false));
      }
      for (String type : method.parameterTypes()) {
        Value value = at < operands.size() ? operands.get(at++) : null;
        // A lambda's adapter may box or widen an argument on its way.
        boolean fits =
            value instanceof Ref == Descriptors.isReference(type)
                && (method.captures < 0 || !"FD".contains(type));
        slots.add(fits ? value : null);
        if (type.equals("J") || type.equals("D")) {
          slots.add(null);
        }
      }
      return slots.toArray(new Value[0]);
    }
  }

  /** A method, on objects of a type. */
  public record Named(ClassInfo bound, MemberRef member) {}

  /** Every implementation of such a method. */
  public record Implementations(
      Set<TrackedMethod> methods, Set<TrackedMethod> lambdas, List<Target> library) {
    public boolean areSeveral() {
      return methods.size() + lambdas.size() + Math.min(library.size(), 1) > 1;
    }
  }

  final List<Callee> tracked = new ArrayList<>(1);
  final List<Target> library = new ArrayList<>(1);
  boolean isSink;
  boolean declassifies;

  private Callees() {}

  public static Callees of(TrackedClass from, Expr call, Value[] operands) {
    return of(from, call.member, call.invoke(), operands);
  }

  @DontInline
  static Callees of(TrackedClass from, MemberRef member, Invoke invoke, Value[] operands) {
    Callees callees = new Callees();
    Target declared = from.target(member, invoke);
    callees.isSink = declared.contract.allow() != null;
    callees.declassifies = declared.contract.declassifies();
    Ref receiver = invoke == Invoke.VIRTUAL ? Ref.cast(operands[0]) : Ref.NOT_NULL;
    if (invoke != Invoke.VIRTUAL || declared.isFinal() || receiver.kind == Ref.Kind.VIEW) {
      callees.add(declared, operands);
    } else if (receiver.kind == Ref.Kind.LAMBDA && receiver.object instanceof TrackedMethod body) {
      if (member.name().equals(body.implemented)) {
        callees.addLambda(body, List.of(receiver.parts), operands);
      } else {
        callees.add(declared, operands);
      }
    } else if (receiver.typeIsExact && receiver.type != null) {
      callees.add(Target.on(receiver.type, from, member), operands);
    } else if (receiver.kind != Ref.Kind.NOTHING) {
      ClassInfo bound =
          receiver.type != null && receiver.type.isSubtypeOf(declared.receiver)
              ? receiver.type
              : declared.receiver;
      Implementations all = implementations(from, bound, member);
      all.methods.forEach(method -> callees.tracked.add(new Callee(method, List.of(operands))));
      all.lambdas.forEach(body -> callees.addLambda(body, List.of(), operands));
      callees.library.addAll(all.library);
    }
    return callees;
  }

  /** The one tracked method that the call runs, if there is just that. */
  public @Nullable Callee only() {
    return tracked.size() == 1 && library.isEmpty() ? tracked.get(0) : null;
  }

  private void add(Target target, Value[] operands) {
    TrackedMethod method = target.method;
    if (method == null) {
      library.add(target);
    } else if (method.captures >= 0 && target.receiver.lambda != null) {
      addLambda(method, captures(Ref.cast(operands[0]), method), operands);
    } else {
      tracked.add(new Callee(method, List.of(operands)));
    }
  }

  private void addLambda(TrackedMethod body, List<Value> captures, Value[] operands) {
    List<Value> all = new ArrayList<>(captures);
    while (all.size() < body.captures) {
      all.add(Ref.UNKNOWN);
    }
    all.addAll(Arrays.asList(operands).subList(1, operands.length));
    tracked.add(new Callee(body, all));
  }

  /** What an existing lambda has captured. */
  static List<Value> captures(Ref lambda, TrackedMethod body) {
    List<Value> values = new ArrayList<>();
    Object object = lambda.object;
    if (lambda.kind == Ref.Kind.EXACT && object != null && (lambda.label & Labels.CHOSEN) == 0) {
      Closure closure = Closure.of(object);
      for (Object captured : Layout.capturesOf(object, body.captures)) {
        int label = Labels.join(closure.capture(values.size()), Labels.inside(lambda.label));
        values.add(captured == null ? Ref.UNKNOWN : Ref.of(captured, label));
      }
    }
    return values;
  }

  @DontInline
  public static Implementations implementations(
      TrackedClass from, ClassInfo bound, MemberRef member) {
    // Code that extends a tracked type can see it, wherever the caller is.
    Family family = TrackedClasses.family(bound.tracked != null ? bound.tracked : from);
    Named named = new Named(bound, member);
    Implementations known = family.implementations.get(named);
    if (known != null) {
      return known;
    }
    Implementations all =
        new Implementations(new LinkedHashSet<>(), new LinkedHashSet<>(), new ArrayList<>());
    Target declared = Target.on(bound, from, member);
    for (ClassInfo type : family.concrete(bound)) {
      Target target = Target.on(type, from, member);
      boolean isAsDeclared =
          target.method == null && declared.method == null && standsFor(declared, target);
      include(all, isAsDeclared ? declared : target);
    }
    for (LambdaSite lambda :
        bound.isInterface() || bound.superclass == null
            ? family.lambdas()
            : List.<LambdaSite>of()) {
      TrackedMethod body =
          lambda.implemented.name().equals(member.name()) ? lambda.trackedBody() : null;
      ClassInfo implemented = body != null ? lambda.owner.find(lambda.implemented.owner()) : null;
      if (body != null && implemented != null && implemented.isSubtypeOf(bound)) {
        all.lambdas.add(body);
      }
    }
    // Library code may implement a library type, and a proxy any interface.
    if (declared.method != null
        || bound.tracked == null
        || bound.layout().isProxied
        || (all.methods.isEmpty() && all.lambdas.isEmpty() && bound.isInterface())) {
      include(all, declared);
    }
    family.implementations.put(named, all);
    return all;
  }

  private static void include(Implementations all, Target target) {
    if (target.method != null) {
      all.methods.add(target.method);
    } else if (all.library.stream().noneMatch(known -> standsFor(known, target))) {
      all.library.add(target);
    }
  }

  /** A model's effects on an unnamed receiver fall on the objects of its target's class alone. */
  private static boolean standsFor(Target one, Target other) {
    return one.model == other.model && other.receiver.isSubtypeOf(one.receiver);
  }
}
