package io.ifmon.runtime.library;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.Havoc;
import io.ifmon.runtime.heap.Memory;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.join.Exceptions;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Thrown;
import org.jspecify.annotations.Nullable;

/** The model of {@code System.arraycopy}, which needs the values of its indexes. */
public final class ArrayCopies {
  private ArrayCopies() {}

  public static void before(
      Frame frame,
      NodeSite site,
      @Nullable Object from,
      int start,
      @Nullable Object to,
      int at,
      int count) {
    int[] labels = frame.out;
    ArrayShadow source = shadow(from);
    ArrayShadow target = shadow(to);
    int placement = Labels.join(labels[1], Labels.join(labels[3], labels[4]));
    int lengths =
        Labels.join(
            source == null ? 0 : source.structure(), target == null ? 0 : target.structure());
    int cause = Labels.join(Labels.join(labels[0], labels[2]), Labels.join(placement, lengths));
    if (cause == 0 && source == null && target == null && frame.pc == 0) {
      return;
    }
    boolean fits = fits(from, start, count) && fits(to, at, count);
    boolean refused = fits && refuses(from, start, to, count);
    // Whether an array takes another's elements depends on their classes.
    if (source != null && !takesAll(from, to)) {
      cause = Labels.join(cause, Labels.when(source.anyElement(), Labels.CHOSEN));
    }
    if (cause != 0) {
      long types = Thrown.NULL | Thrown.BOUNDS | Thrown.STORE;
      Exceptions.risk(frame, site, cause, types, !fits || refused);
    }
    if (!fits || to == null) {
      return;
    }
    int chosen = Labels.when(labels[2], Labels.CHOSEN) == 0 ? 0 : site.viaBranch(labels[2]);
    if ((labels[2] & Labels.IDENTITY) != 0 && Settings.followsBranches()) {
      Havoc.instancesOf(
          ClassInfo.of(to instanceof Object[] ? Object[].class : to.getClass()), chosen);
    }
    int extra = Labels.join(Labels.join(Labels.inside(labels[0]), frame.pc), chosen);
    if (placement != 0 || refused) {
      // Some run may leave any of the elements as they were.
      int copied = Labels.join(extra, source == null ? 0 : source.anyElement());
      Shadows.of(to).raise(Labels.with(Labels.join(placement, copied), Labels.CHOSEN));
    } else if (extra != 0 || source != null || target != null) {
      ((ArrayShadow) Shadows.of(to)).copy(source, start, at, count, extra);
    }
  }

  private static boolean takesAll(@Nullable Object from, @Nullable Object to) {
    return to != null && to.getClass().isInstance(from);
  }

  /** Whether a copy that is within bounds ends in an {@code ArrayStoreException}. */
  private static boolean refuses(@Nullable Object from, int start, @Nullable Object to, int count) {
    if (takesAll(from, to)) {
      return false;
    }
    if (!(from instanceof Object[] elements && to instanceof Object[])) {
      return true;
    }
    Class<?> type = to.getClass().getComponentType();
    for (int i = start; i < start + count; i++) {
      if (elements[i] != null && !type.isInstance(elements[i])) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable ArrayShadow shadow(@Nullable Object array) {
    return array != null && Shadows.find(array) instanceof ArrayShadow shadow ? shadow : null;
  }

  private static boolean fits(@Nullable Object array, int start, int count) {
    return array != null
        && array.getClass().isArray()
        && start >= 0
        && count >= 0
        && start <= Memory.length(array) - count;
  }
}
