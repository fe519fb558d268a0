package io.ifmon.agent.rewrite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The labels of the values on the operand stack, each as the slots whose join it is. Loads,
 * constants and arithmetic then need no code: a label is computed only where it is used.
 */
final class LabelStack {
  static final int[] AGREED = {};
  private static final int WIDEST = 4;

  private final Emitter out;
  private final List<int[]> labels = new ArrayList<>();

  LabelStack(Emitter out) {
    this.out = out;
  }

  int size() {
    return labels.size();
  }

  int[] get(int index) {
    return labels.get(index);
  }

  int[] peek(int below) {
    return labels.get(labels.size() - 1 - below);
  }

  void set(int index, int[] label) {
    while (labels.size() <= index) {
      labels.add(AGREED);
    }
    labels.set(index, label);
  }

  void truncate(int size) {
    labels.subList(Math.min(size, labels.size()), labels.size()).clear();
  }

  /** Pops so many labels, and pushes this one. */
  void replace(int popped, int[] label) {
    truncate(labels.size() - popped);
    labels.add(label.length > WIDEST ? computed(label) : label);
  }

  /** The join of the labels of the top values. */
  int[] joinOfTop(int count) {
    int[] all = AGREED;
    for (int i = 0; i < count; i++) {
      for (int slot : peek(i)) {
        if (!contains(all, slot)) {
          all = Arrays.copyOf(all, all.length + 1);
          all[all.length - 1] = slot;
        }
      }
    }
    return all;
  }

  /** Pops a label that code has computed off the JVM's stack, into a slot that no value uses. */
  int[] capture() {
    int index = 0;
    while (isUsed(out.slots.pooled(index))) {
      index++;
    }
    out.store('I', out.slots.pooled(index));
    return new int[] {out.slots.pooled(index)};
  }

  private int[] computed(int[] label) {
    out.label(label);
    return capture();
  }

  /** Makes sure that no value's label changes when the slot is next written. */
  void release(int slot) {
    for (int i = 0; i < labels.size(); i++) {
      if (contains(labels.get(i), slot)) {
        labels.set(i, computed(labels.get(i)));
      }
    }
  }

  /** Moves the labels of the lowest values to where other blocks expect them. */
  void settle(int count) {
    for (int i = 0; i < count; i++) {
      if (!isSettled(i)) {
        out.label(labels.get(i));
      }
    }
    for (int i = count - 1; i >= 0; i--) {
      if (!isSettled(i)) {
        out.store('I', out.slots.pooled(i));
        labels.set(i, new int[] {out.slots.pooled(i)});
      }
    }
  }

  /** Starts a block that has so many values on the stack. */
  void expect(int count) {
    labels.clear();
    for (int i = 0; i < count; i++) {
      labels.add(new int[] {out.slots.pooled(i)});
    }
  }

  private boolean isSettled(int index) {
    return labels.get(index).length == 1 && labels.get(index)[0] == out.slots.pooled(index);
  }

  private boolean isUsed(int slot) {
    for (int[] label : labels) {
      if (contains(label, slot)) {
        return true;
      }
    }
    return false;
  }

  private static boolean contains(int[] label, int slot) {
    for (int member : label) {
      if (member == slot) {
        return true;
      }
    }
    return false;
  }
}
