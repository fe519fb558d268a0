package io.ifmon.runtime.interval;

import io.ifmon.runtime.frame.NamedField;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Location;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.value.Arithmetic;
import io.ifmon.runtime.value.Evaluator;
import io.ifmon.runtime.value.Range;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An abstract state: the variables and then the named fields. Null stands for any value. */
final class Store extends Evaluator {
  final IntervalAnalysis analysis;
  final @Nullable Value[] values;

  Store(IntervalAnalysis analysis, @Nullable Value[] values) {
    super(analysis.method.owner);
    this.analysis = analysis;
    this.values = values;
  }

  Store copy() {
    return new Store(analysis, values.clone());
  }

  @Override
  protected Value variable(int index, char type) {
    Value value = values[index];
    if (value instanceof Range range && type == 'I') {
      return Objects.requireNonNullElse(
          range.meet(Integer.MIN_VALUE, Integer.MAX_VALUE), Range.INT);
    }
    return value == null ? Value.any(type) : value;
  }

  @Override
  protected Value call(Expr call) {
    return declared(Descriptors.result(call.member.descriptor()));
  }

  @Override
  protected boolean isSteady(Location location) {
    return analysis.isSteady(location);
  }

  @Override
  protected Value field(Ref base, FieldShadow field, Expr e) {
    analysis.readsStatics |= field.isStatic;
    int slot = slotOf(base, field);
    return slot < 0 ? super.field(base, field, e) : variable(slot, e.type);
  }

  /** Where a variable or named field is kept, or -1 for any other expression. */
  int slotOf(Expr e) {
    return switch (e.op) {
      case VAR -> e.index();
      case STATIC -> slotOf(Ref.NULL, shadowOf(e));
      case FIELD -> slotOf(reference(e.operand(0)), shadowOf(e));
      default -> -1;
    };
  }

  private int slotOf(Ref base, FieldShadow field) {
    for (int i = 0; i < analysis.named.size(); i++) {
      NamedField named = analysis.named.get(i);
      if (named.field == field && base.isExactly(named.holder)) {
        return analysis.program.variables + i;
      }
    }
    return -1;
  }

  /** Writes a field, which may be any of the named ones unless it is known to be one or none. */
  void write(Expr location, Expr written) {
    if (location.op == Op.ELEMENT || location.type == 'L' || analysis.named.isEmpty()) {
      return;
    }
    char type = location.member.descriptor().charAt(0);
    Range value =
        location.type == 'I' ? Arithmetic.convert('I', type, range(written)) : range(written);
    int slot = slotOf(location);
    if (slot >= 0) {
      values[slot] = value;
      return;
    }
    Ref base = location.op == Op.STATIC ? Ref.NULL : reference(location.operand(0));
    for (int i = 0; i < analysis.named.size(); i++) {
      NamedField named = analysis.named.get(i);
      if (named.field == shadowOf(location)
          && (base.kind == Ref.Kind.ANY || base.object == named.holder)) {
        values[analysis.program.variables + i] = null;
      }
    }
  }
}
