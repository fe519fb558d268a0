package io.ifmon.runtime.code;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.program.MemberRef;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JVM's method resolution and selection, over tracked and library classes. */
public final class Methods {
  private Methods() {}

  /** The tracked method that this class declares or inherits, or null if it is library code. */
  public static @Nullable TrackedMethod resolve(ClassInfo type, String name, String descriptor) {
    if (!type.inheritsTrackedCode()) {
      return null;
    }
    for (ClassInfo c = type; c != null; c = name.startsWith("<") ? null : c.superclass) {
      if (c.tracked != null) {
        TrackedMethod method = c.tracked.method(name, descriptor);
        if (method != null) {
          return method;
        }
      } else if (c.declares(name, descriptor)) {
        return null;
      }
    }
    return fromInterfaces(type, name, descriptor);
  }

  private static @Nullable TrackedMethod fromInterfaces(
      ClassInfo type, String name, String descriptor) {
    ClassInfo best = null;
    for (ClassInfo c : type.supertypes()) {
      if (c.isInterface()
          && (best == null || c.isSubtypeOf(best))
          && inheritable(c, name, descriptor)) {
        best = c;
      }
    }
    return best == null || best.tracked == null ? null : best.tracked.method(name, descriptor);
  }

  private static boolean inheritable(ClassInfo type, String name, String descriptor) {
    int hidden = Modifier.STATIC | Modifier.PRIVATE;
    if (type.tracked != null) {
      TrackedMethod method = type.tracked.method(name, descriptor);
      return method != null && (method.access & hidden) == 0;
    }
    Executable method = type.declares(name, descriptor) ? declared(type, name, descriptor) : null;
    return method != null && (method.getModifiers() & (hidden | Modifier.ABSTRACT)) == 0;
  }

  /** The tracked method that a virtual call runs on an object of this class, if it is one. */
  static @Nullable TrackedMethod select(ClassInfo type, TrackedClass from, MemberRef callee) {
    ClassInfo owner = from.find(callee.owner());
    TrackedMethod named = owner == null ? null : resolve(owner, callee.name(), callee.descriptor());
    if (named != null && Modifier.isPrivate(named.access)) {
      return named;
    }
    LambdaSite lambda = type.lambda;
    if (lambda != null
        && callee.name().equals(lambda.implemented.name())
        && declared(type, callee.name(), callee.descriptor()) != null) {
      return lambda.direct
          ? lambda.owner.method(lambda.body.name(), lambda.body.descriptor())
          : null;
    }
    TrackedMethod found = resolve(type, callee.name(), callee.descriptor());
    while (found != null && named != null && found != named && !overrides(found, named)) {
      ClassInfo declaring = found.owner.info();
      found =
          declaring == null || declaring.superclass == null
              ? named
              : resolve(declaring.superclass, callee.name(), callee.descriptor());
    }
    return found;
  }

  private static boolean overrides(TrackedMethod method, TrackedMethod inherited) {
    return (method.access & (Modifier.STATIC | Modifier.PRIVATE)) == 0
        && ((inherited.access & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
            || packageOf(method.owner.name).equals(packageOf(inherited.owner.name)));
  }

  private static String packageOf(String className) {
    return className.substring(0, className.lastIndexOf('.') + 1);
  }

  /** What annotations and the policy say of the method in this class and all its supertypes. */
  static Contract contract(ClassInfo type, String name, String descriptor) {
    Contract all = Contract.NONE;
    for (ClassInfo c : name.startsWith("<") ? List.of(type) : type.supertypes()) {
      TrackedMethod method = c.tracked == null ? null : c.tracked.method(name, descriptor);
      all =
          all.and(
              method != null
                  ? method.declared
                  : Settings.get().environment().contract(c.name, name, descriptor));
    }
    return all;
  }

  static boolean declaresOnlyUnchecked(ClassInfo type, MemberRef callee) {
    for (ClassInfo c : type.supertypes()) {
      Executable method = declared(c, callee.name(), callee.descriptor());
      if (method != null) {
        for (Class<?> thrown : method.getExceptionTypes()) {
          if (!RuntimeException.class.isAssignableFrom(thrown)) {
            return false;
          }
        }
        return true;
      }
    }
    return false;
  }

  /** The method or constructor as reflection sees it, if this very class declares it. */
  public static @Nullable Executable declared(ClassInfo type, String name, String descriptor) {
    try {
      boolean constructor = name.equals("<init>");
      for (Executable m :
          constructor ? type.type().getDeclaredConstructors() : type.type().getDeclaredMethods()) {
        if ((constructor || m.getName().equals(name))
            && describe(m).descriptor().equals(descriptor)) {
          return m;
        }
      }
      return null;
    } catch (LinkageError | RuntimeException signatureNotLoadable) {
      return null;
    }
  }

  public static MemberRef describe(Executable executable) {
    Class<?> result = executable instanceof Method method ? method.getReturnType() : void.class;
    return new MemberRef(
        executable.getDeclaringClass().getName().replace('.', '/'),
        executable instanceof Method ? executable.getName() : "<init>",
        MethodType.methodType(result, executable.getParameterTypes()).toMethodDescriptorString());
  }

  /** The methods that this class declares and a subclass can override. */
  static List<MemberRef> overridable(ClassInfo type) {
    try {
      return Arrays.stream(type.type().getDeclaredMethods())
          .filter(
              method ->
                  (method.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE | Modifier.FINAL))
                      == 0)
          .map(Methods::describe)
          .toList();
    } catch (LinkageError | RuntimeException signatureNotLoadable) {
      return List.of();
    }
  }
}
