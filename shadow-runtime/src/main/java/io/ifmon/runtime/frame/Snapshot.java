package io.ifmon.runtime.frame;

import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Some of a frame's variables with their labels, as rewritten code hands them over in order. */
public final class Snapshot {
  private static final int[] NONE = {};

  private int[] variables = NONE;
  private int count;
  private long[] bits = new long[0];
  private int[] labels = NONE;
  private @Nullable Object[] references = new Object[0];
  private long referenceMask;

  /** Whether it stands for several moments, so that a value that differs becomes unknown. */
  private boolean merging;

  /** Starts again, expecting these variables. */
  public Snapshot expect(int[] expected) {
    if (variables != expected) {
      variables = expected;
      if (labels.length < expected.length) {
        grow(expected.length);
      }
    }
    clear();
    merging = false;
    return this;
  }

  private void grow(int size) {
    bits = new long[size];
    labels = new int[size];
    references = new Object[size];
  }

  /** Starts to fold another moment's values of the same variables into these. */
  Snapshot merge(int[] expected) {
    if (variables != expected) {
      expect(expected);
    }
    count = 0;
    merging = true;

    return this;
  }

  public Snapshot put(int value, int label) {
    return put((long) value, label);
  }

  public Snapshot put(float value, int label) {
    return put((long) Float.floatToRawIntBits(value), label);
  }

  public Snapshot put(double value, int label) {
    return put(Double.doubleToRawLongBits(value), label);
  }

  public Snapshot put(long value, int label) {
    int at = count++;
    if (!merging) {
      bits[at] = value;
      labels[at] = label;
    } else if (label != 0 || bits[at] != value) {
      labels[at] = Labels.UNKNOWN;
    }
    return this;
  }

  public Snapshot put(@Nullable Object value, int label) {
    int at = count++;
    if (!merging) {
      references[at] = value;
      labels[at] = label;
      referenceMask |= 1L << at;
    } else if (label != labels[at] || references[at] != value) {
      labels[at] = Labels.UNKNOWN | Labels.CHOSEN;
    }
    return this;
  }

  public @Nullable Object referenceAt(int position) {
    return references[position];
  }

  public long bitsAt(int position) {
    return bits[position];
  }

  public int size() {
    return count;
  }

  public int variableAt(int position) {
    return variables[position];
  }

  /** L for a reference, and J for any primitive. */
  public char typeAt(int position) {
    return (referenceMask >>> position & 1) != 0 ? 'L' : 'J';
  }

  /** The label of the variable that was handed over in this position. */
  public int labelAt(int position) {
    return labels[position];
  }

  public int position(int variable) {
    for (int i = 0; i < count; i++) {
      if (variables[i] == variable) {
        return i;
      }
    }
    return -1;
  }

  public void setLabelAt(int position, int label) {
    labels[position] = label;
  }

  public boolean isMerged() {
    return merging;
  }

  /** What every minor run in step with the major one holds in the variable. */
  public Value agreed(int variable, char type) {
    int at = position(variable);
    // A slot may have been reused for a value of the other sort.
    return at < 0 || (typeAt(at) == 'L') != (type == 'L')
        ? Value.any(type)
        : Value.agreed(type, bits[at], references[at], labels[at]);
  }

  /** What the major run holds in the variable. */
  public Value major(int variable, char type) {
    int at = position(variable);
    return at < 0 ? Value.any(type) : Value.agreed(type, bits[at], references[at], 0);
  }

  /** Lets go of the application's objects. */
  public void clear() {
    if (referenceMask != 0) {
      for (int i = 0; i < count; i++) {
        references[i] = null;
      }
      referenceMask = 0;
    }
    count = 0;
  }
}
