package io.ifmon.runtime.hot;

import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Memory;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.value.Arithmetic;
import org.jspecify.annotations.Nullable;

/**
 * An expression over a branch's inputs, resolved once so that evaluating it allocates nothing. Its
 * value is the one that every minor run gives it, or else unknown.
 */
abstract class Term {
  /** The number that stands for an unknown one. Taking the true value for unknown is sound. */
  static final long NO_NUMBER = Long.MIN_VALUE;

  static final Object NO_OBJECT = new Object();

  /** Masks for {@link #object}: the same object in every run, and that with nothing to add. */
  static final int SAME = Labels.CHOSEN;

  static final int AGREED = -1;

  long number(Snapshot inputs) {
    return NO_NUMBER;
  }

  /** The object, provided that its reference's label has no bit of the mask. */
  @Nullable Object object(Snapshot inputs, int mask) {
    return NO_OBJECT;
  }

  boolean isNeverNull(Snapshot inputs) {
    Object object = object(inputs, Labels.PRESENCE);
    return this == Constant.FRESH || (object != null && object != NO_OBJECT);
  }

  static final class Constant extends Term {
    static final Term UNKNOWN = new Constant(NO_NUMBER, NO_OBJECT);

    /** An object that the arm has made itself. */
    static final Term FRESH = new Constant(NO_NUMBER, NO_OBJECT);

    static final Term NULL = new Constant(NO_NUMBER, null);

    private final long number;
    private final @Nullable Object object;

    Constant(long number, @Nullable Object object) {
      this.number = number;
      this.object = object;
    }

    @Override
    long number(Snapshot inputs) {
      return number;
    }

    @Override
    @Nullable Object object(Snapshot inputs, int mask) {
      return object;
    }
  }

  static final class Input extends Term {
    final int position;

    Input(int position) {
      this.position = position;
    }

    // A slot may have been reused for a value of the other sort.

    @Override
    long number(Snapshot inputs) {
      return inputs.labelAt(position) == 0 && inputs.typeAt(position) != 'L'
          ? inputs.bitsAt(position)
          : NO_NUMBER;
    }

    @Override
    @Nullable Object object(Snapshot inputs, int mask) {
      return (inputs.labelAt(position) & mask) == 0 && inputs.typeAt(position) == 'L'
          ? inputs.referenceAt(position)
          : NO_OBJECT;
    }
  }

  static final class Field extends Term {
    private final Term base;
    private final FieldShadow field;

    Field(Term base, FieldShadow field) {
      this.base = base;
      this.field = field;
    }

    @Override
    long number(Snapshot inputs) {
      Object holder = base.object(inputs, AGREED);
      return has(holder, AGREED) ? field.bits(holder) : NO_NUMBER;
    }

    @Override
    @Nullable Object object(Snapshot inputs, int mask) {
      Object holder = base.object(inputs, AGREED);
      return field.isReference && has(holder, mask) ? field.reference(holder) : NO_OBJECT;
    }

    private boolean has(@Nullable Object holder, int mask) {
      return field.isReadable(holder) && (field.label(holder) & mask) == 0;
    }
  }

  static final class Element extends Term {
    private final Term array;
    private final Term index;

    Element(Term array, Term index) {
      this.array = array;
      this.index = index;
    }

    @Override
    long number(Snapshot inputs) {
      Object found = array.object(inputs, AGREED);
      long at = index.number(inputs);
      return found != null && !(found instanceof Object[]) && has(found, at, AGREED)
          ? Memory.bits(found, (int) at)
          : NO_NUMBER;
    }

    @Override
    @Nullable Object object(Snapshot inputs, int mask) {
      long at = index.number(inputs);
      return array.object(inputs, AGREED) instanceof Object[] found && has(found, at, mask)
          ? found[(int) at]
          : NO_OBJECT;
    }

    private static boolean has(Object array, long at, int mask) {
      if (at < 0 || !array.getClass().isArray() || at >= Memory.length(array)) {
        return false;
      }
      ArrayShadow shadow = Shadows.findArray(array, -1);
      return shadow == null || (shadow.structure() == 0 && (shadow.get((int) at) & mask) == 0);
    }
  }

  static final class Length extends Term {
    private final Term array;

    Length(Term array) {
      this.array = array;
    }

    @Override
    long number(Snapshot inputs) {
      Object found = array.object(inputs, AGREED);
      if (found == null || !found.getClass().isArray()) {
        return NO_NUMBER;
      }
      ArrayShadow shadow = ArrayShadow.someLengthIsSecret() ? Shadows.findArray(found, -1) : null;
      return shadow == null || shadow.structure() == 0 ? Memory.length(found) : NO_NUMBER;
    }
  }

  /** An operator on ints or longs. A conversion has its operand twice. */
  static final class Operation extends Term {
    private final Op op;
    private final char type;
    private final Term left;
    private final Term right;

    Operation(Op op, char type, Term left, Term right) {
      this.op = op;
      this.type = type;
      this.left = left;
      this.right = right;
    }

    @Override
    long number(Snapshot inputs) {
      long a = left.number(inputs);
      long b = a == NO_NUMBER ? a : right.number(inputs);
      if (b == NO_NUMBER) {
        return NO_NUMBER;
      }
      if (op == Op.ADD) {
        return type == 'I' ? (int) (a + b) : a + b;
      }
      return switch (op) {
        case LT -> a < b ? 1 : 0;
        case EQ -> a == b ? 1 : 0;
        case COMPARE -> Long.compare(a, b);
        case CONVERT -> Arithmetic.narrow(type, a);
        case DIV, REM -> b == 0 ? NO_NUMBER : Arithmetic.exact(op, type, a, b);
        default -> Arithmetic.exact(op, type, a, b);
      };
    }
  }

  static final class Identical extends Term {
    private final Term left;
    private final Term right;

    Identical(Term left, Term right) {
      this.left = left;
      this.right = right;
    }

    @Override
    long number(Snapshot inputs) {
      Object a = left.object(inputs, AGREED);
      Object b = right.object(inputs, AGREED);
      return a == NO_OBJECT || b == NO_OBJECT ? NO_NUMBER : a == b ? 1 : 0;
    }
  }

  static final class Choice extends Term {
    private final Term test;
    private final Term then;
    private final Term otherwise;

    Choice(Term test, Term then, Term otherwise) {
      this.test = test;
      this.then = then;
      this.otherwise = otherwise;
    }

    @Override
    long number(Snapshot inputs) {
      long holds = test.number(inputs);
      return holds == NO_NUMBER ? holds : (holds != 0 ? then : otherwise).number(inputs);
    }
  }
}
