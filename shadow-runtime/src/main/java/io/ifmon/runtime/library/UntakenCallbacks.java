package io.ifmon.runtime.library;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.LambdaSite;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.mod.ModSets;
import io.ifmon.runtime.mod.OwnContainers;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Thrown;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** The join rule for a library call in which a secret decides which callbacks run. */
final class UntakenCallbacks {
  private UntakenCallbacks() {}

  /** Makes secret what they may write, and returns what they may throw. */
  @DontInline
  static long join(LibraryCall call, int control) {
    Model model = call.model;
    boolean walks = model.forwards || model.special.equals("field-set");
    TrackedMethod only = null;
    for (int i = 0; !walks && i < call.objects.length; i++) {
      if (mayCallBack(call, i)) {
        walks = only != null;
        only = bodyOf(call.objects[i]);
        walks |= only == null;
      }
    }
    if (!walks && call.ran.size() == (only != null && call.ran.contains(only) ? 1 : 0)) {
      ModSet general = only == null ? null : ModSets.ofAnyCall(only);
      if (only == null || general == null) {
        return 0;
      } else if (saysAll(general, only)) {
        return general.thrown == 0 ? 0 : Thrown.ANY;
      }
    }
    ModSet mod =
        ModSets.ofCallbacks(
            call.site, call.target, call.site.values(call.objects, call.labels), call.ran);
    mod.apply(control, false);
    return mod.thrown;
  }

  /** Whether a walk with the objects at hand would find the same: no write, and these throws. */
  private static boolean saysAll(ModSet general, TrackedMethod lambda) {
    return general.writes.isEmpty()
        && (general.thrown == 0 || (lambda.captures == 0 && ModSets.givesTheSameStatics(general)));
  }

  /** The tracked method that is all that calling the object runs, if it is such a lambda. */
  private static @Nullable TrackedMethod bodyOf(@Nullable Object function) {
    LambdaSite lambda = function == null ? null : ClassInfo.of(function.getClass()).lambda;
    return lambda != null && lambda.direct ? lambda.trackedBody() : null;
  }

  private static boolean mayCallBack(LibraryCall call, int operand) {
    Model model = call.model;
    Object object = call.objects[operand];
    if (Model.has(model.calls | model.later, operand)) {
      return object != null || (call.labels[operand] != 0 && call.site.isReference(operand));
    } else if (object == null || object instanceof String[]) {
      return false;
    } else if (!Model.has(model.ignores | model.stores, operand)
        && Layout.ofObject(object).isContainer
        && !OwnContainers.behind(object).isEmpty()) {
      return true;
    } else if (Model.has(model.shape, operand)) {
      Object container = Shadows.backing(object);
      Layout layout = Layout.ofObject(container);
      return layout.comparatorOf(container) != null
          || (Model.has(model.writes, operand) && layout.comparesItsElements(container));
    }
    return !Model.has(model.ignores | model.stores | model.copies, operand)
        && (Layout.ofObject(object).mayHoldCallbacks() || object instanceof Object[]);
  }
}
