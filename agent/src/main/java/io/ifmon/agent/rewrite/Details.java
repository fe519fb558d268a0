package io.ifmon.agent.rewrite;

import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.host.HugeMethods;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.MethodNode;

/** The detail at which each method of a class is tried next. It only ever steps down. */
final class Details {
  private static final int LARGEST = 65_535;

  /** Room in the constant pool for the names of the hooks. */
  private static final int HOOKS = 1_000;

  /**
   * No method with fewer instructions is measured; the class writer finds any that is too large.
   */
  private static final int FEW_INSTRUCTIONS = HugeMethods.LIMIT / 4;

  private final Map<String, Detail> details = new HashMap<>();
  private final Map<String, String> reasons = new HashMap<>();

  /** How many steps have been taken, in all methods together. */
  private int steps;

  private boolean hasHugeMethod;

  /** Whether some method has been too long for HotSpot to compile unasked. */
  boolean hasHugeMethod() {
    return hasHugeMethod;
  }

  int steps() {
    return steps;
  }

  Detail of(TrackedMethod method) {
    return details.isEmpty() ? Detail.FULL : details.getOrDefault(key(method), Detail.FULL);
  }

  /** Why the method is not monitored. */
  String reason(TrackedMethod method) {
    return reasons.getOrDefault(key(method), "it would be too large once rewritten");
  }

  private static String key(TrackedMethod method) {
    return method.name + method.descriptor;
  }

  private void lower(TrackedMethod method, Detail detail) {
    if (of(method).compareTo(detail) < 0) {
      details.put(key(method), detail);
      steps++;
    }
  }

  void stepDown(TrackedMethod method) {
    lower(method, Detail.values()[Math.min(of(method).ordinal() + 1, Detail.UNTOUCHED.ordinal())]);
  }

  void giveUp(TrackedMethod method, String reason) {
    reasons.putIfAbsent(key(method), reason);
    lower(method, Detail.UNMONITORED);
  }

  /** A coarse treatment needs little of what may have gone wrong. */
  void failed(TrackedMethod method, Throwable unforeseen) {
    if (of(method).compareTo(Detail.COARSE) < 0) {
      lower(method, Detail.COARSE);
    } else {
      giveUp(method, "it could not be rewritten: " + unforeseen);
    }
  }

  /** Steps down if the rewritten code is too large, so that one attempt finds all such methods. */
  void measure(TrackedMethod method, MethodNode code) {
    if (code.instructions.size() < FEW_INSTRUCTIONS) {
      return;
    }
    CodeSizeEvaluator size = new CodeSizeEvaluator(null);
    code.instructions.accept(size);
    hasHugeMethod |= size.getMaxSize() > HugeMethods.LIMIT;
    if (size.getMinSize() > 3 * LARGEST && of(method) == Detail.FULL) {
      lower(method, Detail.COARSE);
    } else if (size.getMinSize() > LARGEST || code.maxLocals > LARGEST) {
      stepDown(method);
    }
  }

  /**
   * Makes the methods with the most sites coarse, until the ids of the rest fit in a constant pool
   * that started with so many entries.
   */
  void shrinkPool(List<TrackedMethod> methods, int[] sites, int entries) {
    long[] bySites = new long[sites.length];
    int needed = entries + HOOKS;
    for (int i = 0; i < sites.length; i++) {
      bySites[i] = (long) sites[i] << Integer.SIZE | i;
      needed += sites[i] + 1;
    }
    Arrays.sort(bySites);
    int before = steps;
    for (int i = sites.length - 1; i >= 0 && needed > LARGEST; i--) {
      lower(methods.get((int) bySites[i]), Detail.COARSE);
      needed -= sites[(int) bySites[i]];
    }
    if (steps == before) {
      for (TrackedMethod method : methods) {
        lower(method, Detail.COARSE);
      }
    }
  }
}
