package io.ifmon.runtime.value;

import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Location;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;

/** Evaluates an expression with nothing known of variables, the heap or calls. */
public final class AnyState extends Evaluator {
  public AnyState(TrackedClass owner) {
    super(owner);
  }

  @Override
  protected Value variable(int index, char type) {
    return Value.any(type);
  }

  @Override
  protected Value call(Expr call) {
    return declared(Descriptors.result(call.member.descriptor()));
  }

  @Override
  protected Value field(Ref base, FieldShadow field, Expr e) {
    return declared(e.member.descriptor());
  }

  @Override
  protected boolean isSteady(Location location) {
    return false;
  }
}
