package io.ifmon.runtime.formula;

import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Havoc;
import io.ifmon.runtime.heap.Mutables;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.mod.ModSets;
import io.ifmon.runtime.program.Expr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells whether anything that a formula reads from the heap may have been written since. */
final class Watch {
  private final List<FieldShadow> fields;
  private final List<Object> objects = new ArrayList<>();
  private final int since = Havoc.now();
  private final long writes;

  private Watch(ModSet reads) {
    fields = List.copyOf(reads.fieldsRead);
    for (Object root : reads.objectsRead) {
      objects.addAll(Mutables.within(root));
    }
    writes = count();
  }

  /** Null if a call in the formula is not pure, or reads what cannot be named. */
  static @Nullable Watch of(TrackedMethod method, Expr formula, Snapshot scope) {
    ModSet reads = ModSets.ofFormula(method, formula, scope);
    return reads.writes.isEmpty() && !reads.readsUnnamedObjects && !reads.varies
        ? new Watch(reads)
        : null;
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
