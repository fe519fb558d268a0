package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Family;
import io.ifmon.runtime.code.LambdaSite;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.program.MemberRef;
import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The tracked methods that library code may call on an object of which only a type is known.
 *
 * @param bound a type of the object
 * @param declared the type by which the library code knows it
 * @param called whether the library code may call any method of that type
 * @param holdsCallbacks whether it is a library object that runs tasks or lambdas that it holds
 */
public record UnnamedCallbacks(
    ClassInfo bound,
    @Nullable ClassInfo declared,
    boolean called,
    boolean isReceiver,
    boolean holdsCallbacks)
    implements CallWalk.Candidates {
  private static final List<MemberRef> TEXT_AND_ORDER =
      List.of(
          new MemberRef("java/lang/Object", "toString", "()Ljava/lang/String;"),
          new MemberRef("java/lang/Object", "hashCode", "()I"),
          new MemberRef("java/lang/Object", "equals", "(Ljava/lang/Object;)Z"),
          new MemberRef("java/lang/Comparable", "compareTo", "(Ljava/lang/Object;)I"));

  /** The methods, among the classes that code of this one can meet. */
  @Override
  public Set<TrackedMethod> methods(TrackedClass from) {
    Family family = TrackedClasses.family(from);
    Set<TrackedMethod> known = family.callbacks.get(this);
    if (known == null) {
      known = new LinkedHashSet<>();
      addMethods(family, from, known);
      addLambdas(family, known);
      family.callbacks.put(this, known);
    }
    return known;
  }

  private void addMethods(Family family, TrackedClass from, Set<TrackedMethod> into) {
    Class<?> type = bound.type();
    boolean holdsAnything =
        type == Object.class
            || type == Object[].class
            || type == Iterable.class
            || bound.layout().isContainer;
    for (ClassInfo candidate :
        family.concrete(holdsAnything || holdsCallbacks ? ClassInfo.of(Object.class) : bound)) {
      boolean itself = !isReceiver && candidate.isSubtypeOf(bound);
      boolean task =
          holdsCallbacks
              && (Runnable.class.isAssignableFrom(candidate.type())
                  || Callable.class.isAssignableFrom(candidate.type())
                  || candidate.isSubtypeOf(bound));
      if (itself || holdsAnything || task) {
        into.addAll(of(candidate, from, itself ? declared : null, task));
      }
    }
  }

  private void addLambdas(Family family, Set<TrackedMethod> into) {
    for (LambdaSite lambda : called ? family.lambdas() : List.<LambdaSite>of()) {
      ClassInfo implemented = lambda.owner.find(lambda.implemented.owner());
      if (implemented != null
          && (holdsCallbacks
              ? implemented.isJdk
              : bound.isInterface() && implemented.isSubtypeOf(bound))) {
        Optional.ofNullable(lambda.trackedBody()).ifPresent(into::add);
      }
    }
  }

  /**
   * The methods of one class for text, equality and order, and those that a library type declares.
   */
  static List<TrackedMethod> of(
      ClassInfo type, TrackedClass from, @Nullable ClassInfo declared, boolean anyInherited) {
    ClassInfo knownAs =
        anyInherited ? type : declared != null ? declared : ClassInfo.of(Object.class);
    List<TrackedMethod> known = type.callbacks.get(knownAs);
    if (known == null) {
      known = List.copyOf(overriding(type, from, knownAs));
      type.callbacks.put(knownAs, known);
    }
    return known;
  }

  private static Set<TrackedMethod> overriding(
      ClassInfo type, TrackedClass from, ClassInfo knownAs) {
    Set<MemberRef> members = new LinkedHashSet<>(TEXT_AND_ORDER);
    for (ClassInfo known : knownAs.supertypes()) {
      members.addAll(
          known.tracked == null && known.type() != Object.class ? known.overridable() : List.of());
    }
    Set<TrackedMethod> methods = new LinkedHashSet<>();
    for (MemberRef member : members) {
      Optional.ofNullable(Target.on(type, from, member).method).ifPresent(methods::add);
    }
    // The text, hash and equality that a container inherits go through its elements.
    if (knownAs != type
        && (AbstractCollection.class.isAssignableFrom(type.type())
            || AbstractMap.class.isAssignableFrom(type.type()))) {
      methods.addAll(Overrides.of(type, from, false));
    }
    return methods;
  }
}
