package io.ifmon.runtime.formula;

import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.Extent;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Havoc;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.mod.ModSets;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Op;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells whether anything that a formula reads from the heap may have been written since. */
final class Watch {
  private final List<FieldShadow> fields;
  private final List<Object> objects = new ArrayList<>();
  private final int since = Havoc.now();
  private final long writes;

  private Watch(ModSet reads, Extent reached) {
    fields = new ArrayList<>(reads.fieldsRead);
    fields.addAll(reached.fields);
    objects.addAll(reached.objects);
    for (Object root : reads.objectsRead) {
      objects.addAll(Extent.of(root, Depth.CONTENTS).objects);
    }
    writes = count();
  }

  /** Null if a call in the formula is not pure, or reads what cannot be named. */
  static @Nullable Watch of(TrackedMethod method, Expr formula, Snapshot scope) {
    return of(method, formula, scope, null);
  }

  /** Also watches all that the object reaches. */
  static @Nullable Watch of(
      TrackedMethod method, Expr formula, Snapshot scope, @Nullable Object covered) {
    ModSet reads = ModSets.ofFormula(method, typed(formula), scope);
    return reads.writes.isEmpty() && !reads.readsUnnamedObjects && !reads.varies
        ? new Watch(reads, Extent.of(covered, Depth.EVERYTHING))
        : null;
  }

  /** Formulas have no casts, but a receiver's type may show that it is immutable. */
  private static Expr typed(Expr e) {
    if (!e.contains(Op.CALL)) {
      return e;
    }
    Expr[] operands = new Expr[e.arity()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = typed(e.operand(i));
    }
    if (e.op == Op.CALL && e.invoke() == Invoke.VIRTUAL) {
      operands[0] = new Expr(Op.TYPED, 'L', 0, MemberRef.type(e.member.owner()), operands[0]);
    }
    return e.with(operands);
  }

  boolean isIntact() {
    return count() == writes && (fields.isEmpty() || Havoc.ofEverythingSince(since) == 0);
  }

  private long count() {
    long sum = 0;
    for (FieldShadow field : fields) {
      sum += field.watch();
    }
    for (Object object : objects) {
      sum += Shadows.of(object).writes() + Shadows.ofBacking(object).writes();
    }
    return sum;
  }
}
