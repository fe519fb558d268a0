package io.ifmon.runtime.library;

import io.ifmon.runtime.code.Methods;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.MemberRef;
import java.lang.reflect.Executable;
import java.util.Arrays;

/** Library calls that stand in for a tracked method: reflection, and a framework's proxies. */
final class Forwarding {
  private Forwarding() {}

  /**
   * If the call stands in for this method, gives its operands their own labels and returns true.
   */
  static boolean passes(LibraryCall call, TrackedMethod method, int[] operands, int from) {
    if (!call.model.forwards) {
      return false;
    }
    int first = from + (method.isStatic() || from > 0 ? 0 : 1);
    if (call.objects[0] instanceof Executable reflected && call.model.special.equals("invoke")) {
      MemberRef named = Methods.describe(reflected);
      if (!method.name.equals(named.name()) || !method.descriptor.equals(named.descriptor())) {
        return false;
      }
      int last = call.objects.length - 1;
      Arrays.fill(operands, from, first, last == 2 ? call.labels[1] : 0);
      Object arguments = call.objects[last];
      for (int i = first; i < operands.length && arguments != null; i++) {
        int element =
            Shadows.find(arguments) instanceof ArrayShadow shadow ? shadow.get(i - first) : 0;
        operands[i] = Labels.join(element, Labels.inside(call.labels[last]));
      }
      return true;
    }
    if (!method.name.equals(call.site.callee.name())
        || operands.length - first != call.labels.length - 1) {
      return false;
    }
    Arrays.fill(operands, from, first, call.labels[0]);
    System.arraycopy(call.labels, 1, operands, first, call.labels.length - 1);
    return true;
  }

  /** The label of the result if no tracked method took the call: it depends on every operand. */
  static int unseen(LibraryCall call) {
    int label = call.frame.returned;
    for (int i = 0; i < call.objects.length; i++) {
      label =
          Labels.join(
              label,
              Labels.join(
                  call.labels[i],
                  Reach.label(call.objects[i], i == 0 ? Depth.CONTENTS : Depth.FIELDS, call.site)));
    }
    return Labels.with(call.site.viaCall(label), Labels.CHOSEN);
  }
}
