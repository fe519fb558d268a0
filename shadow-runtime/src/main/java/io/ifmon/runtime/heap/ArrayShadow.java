package io.ifmon.runtime.heap;

import io.ifmon.runtime.fault.Route;
import io.ifmon.runtime.label.Labels;
import java.lang.ref.ReferenceQueue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A label for each element of an array, and one for its length. */
public final class ArrayShadow extends Shadow {
  public static final int NO_LABEL = -1;

  private static final int SEARCHED = 64;
  private static final int[] NONE = {};

  private static boolean secretLengths;

  private final int size;

  /** The flags that do not matter for its elements. */
  private final int flags;

  private int length;

  /** The join of every label that an element has had since the last reset. */
  private int highWater;

  /**
   * The label of every element if there is no table, or else one that all but the lowered cover.
   */
  private int floor;

  private int[] labels = NONE;

  /** The table if an element's entry is all there is to know about an access, and else empty. */
  private int[] direct = NONE;

  private int[] lowered = NONE;
  private int loweredCount;

  /** A label that can go into the table with nothing else to update, or {@link #NO_LABEL}. */
  private int admitted = NO_LABEL;

  /** How often it has been asked in vain whether a label is everywhere, since it last looked. */
  private int doubts;

  private boolean watched;

  /** The count of writes when a formula last asked for it. */
  private int writesWatched;

  /** Whether every element is known to be marked as a copy of a secret. */
  private boolean holdsCopies;

  ArrayShadow(Object array, ReferenceQueue<Object> queue, int born) {
    super(array, queue, born);
    size = Memory.length(array);
    flags = array instanceof Object[] ? 0 : Labels.CHOSEN;
  }

  /**
   * The label that a read at an agreed index gives, or {@link #NO_LABEL} if there is more to it.
   */
  public int getDirectly(int index) {
    int[] table = direct;
    return index >= 0 && index < table.length ? table[index] : NO_LABEL;
  }

  /** Follows a write at an agreed index, unless there is more to it. */
  public boolean setDirectly(int index, int label) {
    int[] table = direct;
    if (label == admitted && index >= 0 && index < table.length) {
      table[index] = label;
      return true;
    }
    return false;
  }

  @Override
  void join(Group linked) {
    super.join(linked);
    direct = NONE;
  }

  public int get(int index) {
    int[] table = labels;
    int own = index < table.length ? table[index] : floor;
    return group == null ? own : Labels.join(own, shared());
  }

  public void set(int index, int label) {
    int[] table = labels;
    if (index < table.length && Labels.coversReference(label | flags, floor)) {
      table[index] = label;
    } else if (index < table.length || label != floor) {
      setSlowly(index, label);
    }
    if (!Labels.coversReference(highWater, label) || Labels.isMoreDirect(label, highWater)) {
      highWater = Labels.join(highWater, label);
    }
    holdsCopies &= !Labels.came(label, Route.BRANCH);
    wrote(label);
    if (Labels.coversReference(label | flags, floor)) {
      admitted = label;
    }
  }

  /** Gives those of these elements that exist a label which covers every element's. */
  public void fill(long from, long to, int label) {
    if (from < size) {
      set((int) from, label);
      int[] table = labels;
      if (table.length > 0) {
        Arrays.fill(table, (int) from, (int) Math.min(to, size), label);
      }
    }
  }

  /** Whoever asks must see the next write counted. */
  @Override
  public int writes() {
    admitted = NO_LABEL;
    watched = true;
    writesWatched = writes;
    return super.writes();
  }

  /** Whether writing this label, which every element has, would change nothing elsewhere. */
  public boolean absorbs(int label) {
    return !(watched && writesWatched == writes)
        && (group == null || Labels.covers(shared(), label));
  }

  /** Counts a write that changes no label, if a formula may read the array or an alias of it. */
  public void touchIfWatched() {
    if (watched || group != null) {
      wrote(0);
    }
  }

  private synchronized void setSlowly(int index, int label) {
    if (labels.length == 0) {
      int[] table = new int[size];
      if (floor != 0) {
        Arrays.fill(table, floor);
      }
      labels = table;
      direct = length == 0 && group == null ? table : NONE;
    }
    if (!Labels.coversReference(label | flags, floor)
        && Labels.coversReference(labels[index] | flags, floor)) {
      if (loweredCount > size / 8) {
        floor = 0;
        loweredCount = 0;
      } else {
        if (loweredCount == lowered.length) {
          lowered = Arrays.copyOf(lowered, 2 * loweredCount + 4);
        }
        lowered[loweredCount++] = index;
      }
    }
    labels[index] = label;
  }

  /** Takes constant time, amortised, so that writes at a secret index stay cheap. */
  @Override
  public void raise(int label) {
    if (label != 0 && !hasEverywhere(label)) {
      raiseSlowly(label);
    } else if (Labels.came(floor, Route.BRANCH) && !Labels.came(label, Route.BRANCH)) {
      markAsCopies(label);
    }
    wrote(label);
  }

  public boolean hasEverywhere(int label) {
    return loweredCount == 0 && Labels.coversReference(floor | flags, label);
  }

  /**
   * As the other, but now and then it looks at every element, which takes constant time amortised.
   */
  public boolean provesToHaveEverywhere(int label, int effort) {
    if (hasEverywhere(label)) {
      return true;
    }
    doubts += effort;
    return doubts > size / 4 && findFloor(label);
  }

  /** Whether each of these elements that exists has the label. */
  public boolean hasThroughout(long from, long to, int label) {
    int[] table = labels;
    int covering = label;
    for (int i = (int) Math.min(from, size); i < Math.min(to, table.length); i++) {
      if (table[i] != covering && !Labels.coversReference(table[i] | flags, label)) {
        return false;
      }
      covering = table[i];
    }
    return table.length > 0;
  }

  private synchronized boolean findFloor(int label) {
    doubts = 0;
    int[] table = labels;
    int leastDirect = label;
    for (int own : table) {
      if (!Labels.coversReference(own | flags, label)) {
        return false;
      }
      leastDirect = Labels.isMoreDirect(leastDirect, own) ? own : leastDirect;
    }
    if (table.length > 0) {
      admitted = NO_LABEL;
      holdsCopies = false;
      floor = Labels.only(leastDirect, Labels.kinds(label)) | (label & Labels.CHOSEN);
      loweredCount = 0;
    }
    return table.length > 0;
  }

  /** Whether {@link #rewrite} has been earned, so that it takes constant time amortised. */
  public boolean affordsCopies(int effort) {
    doubts += holdsCopies ? 0 : effort;
    return holdsCopies || doubts > labels.length / 4;
  }

  /**
   * Allows for writes that add no kind to any element. Each that only has its kinds by way of a
   * branch gets the trail of the secret that they may copy, if any.
   */
  public void rewrite(int copied) {
    if (copied != 0 && !holdsCopies) {
      markAsCopies(copied);
    }
    wrote(copied);
  }

  private synchronized void markAsCopies(int label) {
    doubts = 0;
    admitted = NO_LABEL;
    for (int i = 0; i < labels.length; i++) {
      if (Labels.came(labels[i], Route.BRANCH)) {
        labels[i] = Labels.join(labels[i], label);
      }
    }
    floor = Labels.join(floor, label);
    highWater = Labels.join(highWater, label);
    holdsCopies = true;
  }

  private synchronized void raiseSlowly(int label) {
    admitted = NO_LABEL;
    holdsCopies = false;
    if (Labels.coversReference(floor, label) && Labels.coversReference(label, floor)) {
      for (int i = 0; i < loweredCount; i++) {
        labels[lowered[i]] = Labels.join(labels[lowered[i]], label);
      }
    } else {
      for (int i = 0; i < labels.length; i++) {
        labels[i] = Labels.join(labels[i], label);
      }
      floor = labels.length == 0 ? Labels.join(floor, label) : label;
    }
    loweredCount = 0;
    highWater = Labels.join(highWater, label);
  }

  @Override
  public synchronized void reset(int label) {
    highWater = label;
    holdsCopies = false;
    release();
    floor = label;
    wrote(label);
  }

  @Override
  public int structure() {
    return length;
  }

  public void setLength(int label) {
    length = label;
    direct = NONE;
    secretLengths |= label != 0;
  }

  public static boolean someLengthIsSecret() {
    return secretLengths;
  }

  /** Whether an access at this index passes its bounds check in every run. */
  public boolean isPlainAt(int index) {
    return length == 0 && index >= 0 && index < size;
  }

  /** Gives a range the labels of a range of another array, or of this one, joined with one more. */
  public void copy(@Nullable ArrayShadow source, int start, int at, int count, int extra) {
    if (count == size && (source == null || source.labels.length == 0)) {
      reset(Labels.join(extra, source == null ? 0 : source.get(0)));
      return;
    }
    boolean backwards = source == this && at > start;
    for (int n = 0; n < count; n++) {
      int i = backwards ? count - 1 - n : n;
      set(at + i, source == null ? extra : Labels.join(source.get(start + i), extra));
    }
  }

  /** Takes constant time, and so may count labels that have been overwritten. */
  @Override
  public int anyElement() {
    return Labels.join(Labels.join(floor, highWater), shared());
  }

  /** The join of the labels of all elements. */
  public int elements() {
    int[] table = labels;
    int all = table.length == 0 && size > 0 ? floor : 0;
    for (int label : table) {
      all = Labels.join(all, label);
    }
    return Labels.join(all, shared());
  }

  @Override
  public int element(@Nullable Object value) {
    if (size > SEARCHED || !(get() instanceof Object[] array)) {
      return elements();
    }
    // A secret element that is some other object now could be this one in a minor run only if
    // its place were secret, and then every element would be.
    int label = 0;
    boolean found = false;
    for (int i = 0; i < size; i++) {
      if (array[i] == value) {
        label = Labels.join(label, get(i));
        found = true;
      }
    }
    return found ? label : elements();
  }

  @Override
  public void store(@Nullable Object value, int label) {
    raise(label);
  }

  @Override
  void release() {
    admitted = NO_LABEL;
    labels = NONE;
    direct = NONE;
    lowered = NONE;
    loweredCount = 0;
  }
}
