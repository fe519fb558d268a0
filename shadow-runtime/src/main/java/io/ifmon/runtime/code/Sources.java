package io.ifmon.runtime.code;

import io.ifmon.runtime.label.Labels;

/** The join of every secret so far: the label of a value about which nothing is known. */
public final class Sources {
  private static int all;

  private Sources() {}

  static synchronized void add(int label) {
    all = Labels.join(all, label);
  }

  public static synchronized int all() {
    return all;
  }
}
