package io.ifmon.runtime.hook;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.MethodReference;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.host.Headroom;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodHandles.Lookup.ClassOption;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Links method references in place of {@link LambdaMetafactory}. */
public final class References {
  private static final int FLAGS = 3;

  private References() {}

  /** Takes the arguments of either metafactory, and then the id of the bridge. */
  public static CallSite link(Lookup caller, String name, MethodType factory, Object... arguments)
      throws Throwable {
    Headroom.require();
    MethodHandle target = ((MethodHandle) arguments[1]).asFixedArity();
    MethodReference reference = describe(caller, name, factory, arguments);
    TrackedMethod bridge = reference.bridge();
    byte[] bytes = Objects.requireNonNull(bridge.owner.references).write(reference);
    Lookup made =
        caller.defineHiddenClassWithClassData(
            bytes, target, true, ClassOption.NESTMATE, ClassOption.STRONG);
    ClassInfo.of(made.lookupClass()).bridge = bridge;
    MethodHandle constructor =
        made.findConstructor(made.lookupClass(), factory.changeReturnType(void.class));
    return new ConstantCallSite(
        factory.parameterCount() == 0
            ? MethodHandles.constant(factory.returnType(), constructor.invoke())
            : constructor.asType(factory));
  }

  private static MethodReference describe(
      Lookup caller, String name, MethodType factory, Object[] arguments) {
    Set<Class<?>> interfaces = new LinkedHashSet<>();
    interfaces.add(factory.returnType());
    List<MethodType> methods = new ArrayList<>(List.of((MethodType) arguments[0]));
    int last = arguments.length - 1;
    int flags = last > FLAGS ? (int) arguments[FLAGS] : 0;
    int at = FLAGS + 1;
    int markers = (flags & LambdaMetafactory.FLAG_MARKERS) != 0 ? (int) arguments[at++] : 0;
    for (int i = 0; i < markers; i++) {
      interfaces.add((Class<?>) arguments[at++]);
    }
    int overloads = (flags & LambdaMetafactory.FLAG_BRIDGES) != 0 ? (int) arguments[at++] : 0;
    for (int i = 0; i < overloads; i++) {
      methods.add((MethodType) arguments[at++]);
    }
    MethodHandleInfo target = caller.revealDirect((MethodHandle) arguments[1]);
    boolean needsHandle =
        Modifier.isProtected(target.getModifiers())
            ? target.getReferenceKind() != MethodHandleInfo.REF_newInvokeSpecial
            : target.getReferenceKind() == MethodHandleInfo.REF_invokeSpecial
                && !Modifier.isPrivate(target.getModifiers());
    return new MethodReference(
        (TrackedMethod) Sites.get((int) arguments[last]),
        name,
        factory,
        interfaces,
        methods,
        (MethodType) arguments[2],
        needsHandle);
  }
}
