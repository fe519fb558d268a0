package io.ifmon.runtime.library;

import io.ifmon.runtime.code.Methods;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.Callbacks;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.Members;
import io.ifmon.runtime.heap.PrivateFields;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.MemberRef;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Library calls that stand in for a tracked method: reflection, and a framework's proxies. */
final class Forwarding {
  private static final Model PROXY = Model.of("shape=this", "ignores=args", "forwards", "relays");

  private Forwarding() {}

  /** A dynamic proxy whose handler is tracked does nothing but call that. */
  static Model modelFor(@Nullable Object receiver, Model written) {
    Object handler =
        receiver instanceof java.lang.reflect.Proxy && !written.isModelled
            ? PrivateFields.reference(receiver, "h")
            : null;
    return handler != null && Callbacks.isTracked(handler) ? PROXY : written;
  }

  /** Labels the array in which a proxy's handler is given the arguments. */
  static void receive(LibraryCall call, @Nullable Object value) {
    if (call.model == PROXY && value instanceof Object[] arguments) {
      Shadows.born(arguments);
      for (int i = 0; i < arguments.length && i + 1 < call.labels.length; i++) {
        if (call.labels[i + 1] != 0) {
          ((ArrayShadow) Shadows.of(arguments)).set(i, call.labels[i + 1]);
        }
      }
    }
  }

  private static boolean passesReflected(
      LibraryCall call, TrackedMethod method, int[] operands, int from) {
    Members members = Reflection.membersOf(call);
    MemberRef named =
        members.isDirect && members.called.size() == 1
            ? Methods.describe(members.called.get(0))
            : null;
    if (named == null
        || from > 0
        || !method.name.equals(named.name())
        || !method.descriptor.equals(named.descriptor())) {
      return false;
    }
    int last = call.objects.length - 1;
    if (call.objects[0] instanceof MethodHandle) {
      int first = method.name.equals("<init>") ? 1 : 0;
      if (call.site.callee.name().equals("invokeWithArguments")
          || operands.length - first != last) {
        return false;
      }
      System.arraycopy(call.labels, 1, operands, first, last);
      return true;
    }
    int first = method.isStatic() ? 0 : 1;
    Arrays.fill(operands, 0, first, last == 2 ? call.labels[1] : 0);
    Object arguments = call.objects[last];
    for (int i = first; i < operands.length && arguments != null; i++) {
      int element =
          Shadows.find(arguments) instanceof ArrayShadow shadow ? shadow.get(i - first) : 0;
      operands[i] = Labels.join(element, Labels.inside(call.labels[last]));
    }
    return true;
  }

  /**
   * If the call stands in for this method, gives its operands their own labels and returns true.
   */
  static boolean passes(LibraryCall call, TrackedMethod method, int[] operands, int from) {
    if (!call.model.forwards) {
      return false;
    }
    int first = from + (method.isStatic() || from > 0 ? 0 : 1);
    if (call.model.special.equals("invoke")) {
      return passesReflected(call, method, operands, from);
    }
    if (call.model == PROXY) {
      // The arguments get their labels when the handler receives their array.
      Arrays.fill(operands, from, operands.length, 0);
      Arrays.fill(operands, from, Math.min(first + 1, operands.length), call.labels[0]);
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
  @DontInline
  static int unseen(LibraryCall call) {
    if (call.group != null) {
      // It will take the call on another thread, and label the future itself.
      return 0;
    }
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
