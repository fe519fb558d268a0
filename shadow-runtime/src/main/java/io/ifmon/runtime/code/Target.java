package io.ifmon.runtime.code;

import io.ifmon.runtime.library.AgreedCall;
import io.ifmon.runtime.library.QuickModel;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.model.Models;
import io.ifmon.runtime.model.Trait;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Thrown;
import java.lang.reflect.Modifier;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** What a call runs: a tracked method, or library code with a model. */
public final class Target {
  /** The class that the call was resolved against. */
  @Stable public final ClassInfo receiver;

  public final @Nullable TrackedMethod method;
  public final Model model;
  public final Contract contract;

  /** Whether the call names an abstract method of a tracked type. */
  public final boolean isTrackedInterface;

  /** The id of the tracked method if the caller need only pass labels to it, or else 0. */
  @Stable public final int plainId;

  /** Whether the library code is the JDK's, which reaches tracked objects only by calling them. */
  public final boolean isJdk;

  /** Whether another thread may change the receiver while the callee runs. */
  public final boolean isConcurrent;

  private final MemberRef callee;
  private long mayThrow;
  private final Invoke invoke;
  private @Nullable QuickModel quick;
  private boolean triedQuick;
  private @Nullable AgreedCall agreed;
  private boolean triedAgreed;

  private Target(
      ClassInfo receiver, MemberRef callee, Invoke invoke, @Nullable TrackedMethod found) {
    this.receiver = receiver;
    this.callee = callee;
    ClassInfo library = receiver;
    while (library.tracked != null && library.superclass != null) {
      library = library.superclass;
    }
    isJdk = library.isJdk && library.tracked == null;
    isConcurrent =
        library.name.startsWith("java.util.concurrent.")
            || library.name.equals("java.lang.Thread")
            || (found == null && Models.traits(library).contains(Trait.SHARED));
    method = found != null && found.rewritten ? found : null;
    isTrackedInterface = found != null && Modifier.isAbstract(found.access);
    contract = Methods.contract(receiver, callee.name(), callee.descriptor());
    model = method != null ? Model.UNMODELLED : Models.of(receiver, callee);
    // A tracked method sees to its own contract, but only the caller knows of an inherited sink.
    boolean plain =
        method != null
            && (receiver.lambda != null
                ? contract.isEmpty()
                : contract.allow() == null || method.declared.allow() != null);
    plainId = plain && method != null ? method.id : 0;
    this.invoke = invoke;
  }

  /** How to make the call without the general machinery, if its model allows. */
  public @Nullable QuickModel quick() {
    if (!triedQuick) {
      quick = QuickModel.of(this, callee, invoke);
      triedQuick = true;
    }
    return quick;
  }

  /** How to skip the general machinery when nothing is labelled, if its model allows. */
  public @Nullable AgreedCall agreed() {
    if (!triedAgreed) {
      agreed = AgreedCall.of(this, callee);
      triedAgreed = true;
    }
    return agreed;
  }

  /** The target that an instruction of this class names. */
  public static Target named(TrackedClass from, MemberRef callee, Invoke invoke) {
    ClassInfo type = from.find(callee.owner());
    if (type == null) {
      // The call is about to fail to link.
      return new Target(ClassInfo.of(Object.class), callee, invoke, null);
    }
    TrackedMethod found =
        invoke == Invoke.DYNAMIC ? null : Methods.resolve(type, callee.name(), callee.descriptor());
    return new Target(type, callee, invoke, found);
  }

  /** The target that an instruction names in a class of the JDK. */
  public static Target inJdk(Class<?> type, MemberRef callee, Invoke invoke) {
    return new Target(ClassInfo.of(type), callee, invoke, null);
  }

  /** The target of a virtual call on an object of exactly this class. */
  public static Target on(ClassInfo type, TrackedClass from, MemberRef callee) {
    Target known = type.targets.get(callee);
    if (known == null) {
      known = new Target(type, callee, Invoke.VIRTUAL, Methods.select(type, from, callee));
      type.targets.put(callee, known);
    }
    return known;
  }

  /** Whether every object that the call could be made on runs this same code. */
  public boolean isFinal() {
    return receiver.isFinal()
        || (method != null && (method.access & (Modifier.FINAL | Modifier.PRIVATE)) != 0);
  }

  /** What library code may throw, as a set of {@link Thrown}. */
  public long mayThrow() {
    if (mayThrow == 0) {
      mayThrow = Methods.declaresOnlyUnchecked(receiver, callee) ? Thrown.UNCHECKED : Thrown.ANY;
    }
    return mayThrow;
  }
}
