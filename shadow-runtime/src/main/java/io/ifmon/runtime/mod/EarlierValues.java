package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.Location;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;

/**
 * Evaluates what lay on the operand stack when an arm started. In {@code next().x = mayThrow()} the
 * first call is over by then, and may not give the same object again.
 */
final class EarlierValues {
  private EarlierValues() {}

  /** Takes one of {@link Expr#earlier}. */
  static Value evaluate(Expr earlier, Paths paths) {
    Expr computed = earlier.operand(0);
    Value value = paths.evaluate(computed);
    if (computed.equals(Expr.SOMETHING_NEW)) {
      ClassInfo type = paths.owner().find(earlier.operand(1).member.owner());
      return type != null && mayStoreItself(type) ? Ref.NOT_NULL.ofType(type) : value;
    }
    for (int i = 1; i < earlier.arity(); i++) {
      if (mayDisturb(earlier.operand(i), computed, paths)) {
        return value instanceof Ref ref && ref.isNew() && ref.typeIsExact
            ? Ref.UNKNOWN.ofType(ref.type).nullable(ref.mayBeNull)
            : Value.any(earlier.type);
      }
    }
    return value;
  }

  /** Whether a constructor of the class writes anything but its new object. */
  private static boolean mayStoreItself(ClassInfo type) {
    if (type.tracked == null) {
      return false;
    }
    for (TrackedMethod method : type.tracked.methods()) {
      if (method.name.equals("<init>") && !ModSets.ofConstructor(method).writes.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private static boolean mayDisturb(Expr since, Expr computed, Paths paths) {
    for (int i = 0; i < since.arity(); i++) {
      if (since.operand(i).contains(Op.CALL) && mayDisturb(since.operand(i), computed, paths)) {
        return true;
      }
    }
    if (since.op == Op.CALL) {
      for (Callees.Callee callee :
          Callees.of(paths.owner(), since, paths.operands(since)).tracked) {
        if (dependsOn(computed, callee.method(), paths)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the expression may read what the method writes, or be an object that it has stored. */
  private static boolean dependsOn(Expr e, TrackedMethod method, Paths paths) {
    boolean depends =
        switch (e.op) {
          case FIELD, STATIC ->
              !paths.shadowOf(e).isFinal && ModSets.general(method).mayWrite(paths.shadowOf(e));
          case ELEMENT -> ModSets.general(method).mayWrite(Location.Elements.of(e.type));
          case CALL ->
              e.type == 'L'
                  && !Callees.of(paths.owner(), e, paths.operands(e)).tracked.isEmpty()
                  && !ModSets.writesNothing(method);
          default -> false;
        };
    for (int i = 0; !depends && i < e.arity(); i++) {
      depends = dependsOn(e.operand(i), method, paths);
    }
    return depends;
  }
}
