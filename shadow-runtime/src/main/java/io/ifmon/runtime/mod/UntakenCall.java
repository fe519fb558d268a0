package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.library.Globals;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A library call that the major run does not make, with its operands numbered as models do. */
final class UntakenCall {
  final TrackedMethod caller;
  final MemberRef member;
  final Target target;
  final Model model;
  final boolean dispatches;

  /** By operand, with null for a primitive or an absent receiver. */
  final List<@Nullable Ref> operands = new ArrayList<>();

  final List<@Nullable ClassInfo> types = new ArrayList<>();

  UntakenCall(
      TrackedMethod caller, MemberRef member, Invoke invoke, Target target, Value[] values) {
    this.caller = caller;
    this.member = member;
    this.target = target;
    model = target.model;
    dispatches = invoke == Invoke.VIRTUAL;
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
}
