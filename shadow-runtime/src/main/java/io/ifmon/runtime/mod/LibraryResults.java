package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the models say of the result of a library call that the major run does not make. */
final class LibraryResults {
  private LibraryResults() {}

  /** What is known of a library call's result, or null if nothing is. */
  static @Nullable Value of(TrackedClass from, Expr call, Callees callees, Value[] operands) {
    if (call.type != 'L' || !callees.tracked.isEmpty() || callees.library.isEmpty()) {
      return null;
    }
    Model model = callees.library.get(0).model;
    for (Target other : callees.library) {
      if (other.model != model) {
        return null;
      }
    }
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
}
