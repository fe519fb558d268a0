package io.ifmon.runtime.code;

import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.host.Mishaps;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.value.AnyState;
import io.ifmon.runtime.value.Range;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** An access to an element of an array, or the making of one. */
public final class ArraySite extends NodeSite {
  /** The descriptor that the verifier gives the array. */
  public final String type;

  @Stable public final int kind;
  @Stable public final boolean holdsReferences;

  /** Whether it fills an array that has just been made, which no minor run can have seen. */
  @Stable public final boolean initialises;

  /** The index or length, as an expression. */
  private final Expr operand;

  /** The internal name of the class that the verifier gives a stored reference, if it gives one. */
  public @Nullable String storedType;

  private @Nullable Range range;
  private @Nullable ArrayShadow last;
  private int misses;

  public ArraySite(Position at, String type, Expr operand, boolean initialises) {
    super(at);
    this.type = type;
    this.operand = operand;
    this.initialises = initialises;
    kind = Shadows.arrayKind(type);
    holdsReferences = Descriptors.isReference(type.substring(1));
  }

  /**
   * Whether the index or length lies from 0 up to the bound whatever the state, as {@code h & 3}
   * does.
   */
  public boolean alwaysBelow(long bound) {
    Range known = range != null ? range : evaluateOperand();
    return known.low() >= 0 && known.high() < bound;
  }

  @DontInline
  private Range evaluateOperand() {
    Range found = Range.LONG;
    try {
      found = new AnyState(owner).range(operand);
    } catch (RuntimeException | LinkageError failure) {
      Mishaps.report(failure, this);
    }
    range = found;
    return found;
  }

  /** The class that the site means by a name. If that fails, it is null and the heap is secret. */
  @DontInline
  public @Nullable ClassInfo find(String className) {
    try {
      return owner.find(className);
    } catch (RuntimeException | LinkageError failure) {
      Mishaps.recover(failure, this);
      return null;
    }
  }

  /** The array's shadow, if that is at hand. A loop mostly meets the same array again. */
  public @Nullable ArrayShadow recall(@Nullable Object array) {
    ArrayShadow known = last;
    return known != null && array != null && known.isCurrentFor(array) ? known : null;
  }

  /** The array's shadow, or null if all of it agrees. */
  public @Nullable ArrayShadow shadowOf(Object array) {
    return Shadows.isAbsent(array, kind) ? null : lookUp(array);
  }

  @DontInline
  private @Nullable ArrayShadow lookUp(Object array) {
    ArrayShadow known = last;
    ArrayShadow found = Shadows.findArray(array, kind);
    if (found != null && (known == null || (++misses & 15) == 0)) {
      // Threads that share the site would otherwise keep writing to it.
      last = found;
    }
    return found;
  }
}
