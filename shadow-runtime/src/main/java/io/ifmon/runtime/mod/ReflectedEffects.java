package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Methods;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Members;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Thrown;
import io.ifmon.runtime.value.Range;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** What a call through reflection or a handle, which the major run does not make, would do. */
final class ReflectedEffects {
  private final ModWalk walk;
  private final UntakenCall call;

  ReflectedEffects(ModWalk walk, UntakenCall call) {
    this.walk = walk;
    this.call = call;
  }

  /** Walks the members that it uses, and returns what they may throw. */
  long all() {
    Ref handle = call.operands.get(0);
    Members members = new Members(handle != null && handle.label == 0 ? handle.object : null);
    if (members.isUnknown) {
      walk.found.anything();
      return Thrown.ANY;
    }
    Ref first =
        members.isDirect
                && call.operands.size() > 1
                && !call.member.name().equals("invokeWithArguments")
            ? call.operands.get(1)
            : null;
    Ref holder = first != null ? first : Ref.UNKNOWN;
    for (FieldShadow field : members.written) {
      if (field.isStatic) {
        walk.found.write(field, new Write.OneField(field, null, Ref.UNKNOWN));
      } else if (!holder.isNew()) {
        walk.found.writeField(field, holder, Ref.UNKNOWN);
      }
      walk.found.mod.writtenByCallees.add(field);
    }
    if (members.touchesState) {
      new LibraryEffects(walk, call).write(Math.min(1, call.operands.size() - 1), holder, false);
    }
    for (Executable executable : members.called) {
      invoke(executable, holder);
    }
    return members.called.isEmpty() ? 0 : Thrown.ANY;
  }

  private void invoke(Executable executable, Ref receiver) {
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
    ClassInfo seen = call.caller.owner.find(named.owner());
    if (seen != null && seen.refersTo(executable.getDeclaringClass())) {
      walk.calls.call(call.caller, named, invoke, values.toArray(new Value[0]));
    } else {
      walk.found.anything();
    }
  }
}
