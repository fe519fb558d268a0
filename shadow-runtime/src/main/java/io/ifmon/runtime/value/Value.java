package io.ifmon.runtime.value;

import org.jspecify.annotations.Nullable;

/** What an analysis knows of a value in every minor run that it speaks for. */
public sealed interface Value permits Range, Ref {
  /** Any value of the stack type. */
  static Value any(char type) {
    return type == 'L' ? Ref.UNKNOWN : Range.of(type);
  }

  /** The value of a variable with this label, which is known only where it agrees. */
  static Value agreed(char type, long bits, @Nullable Object reference, int label) {
    if (type == 'L') {
      return Ref.of(reference, label);
    }
    return label == 0 ? Range.exactly(bits) : Range.of(type);
  }

  /** The least upper bound, which is {@code a} itself if that covers {@code b}. */
  static Value hull(Value a, Value b) {
    if (a instanceof Range x && b instanceof Range y) {
      return x.hull(y);
    }
    // A slot that is reused with another type is dead where the two meet.
    return a instanceof Ref x && b instanceof Ref y
        ? x.hull(y)
        : a instanceof Ref ? Ref.UNKNOWN : ((Range) a).hull(Range.LONG);
  }
}
