package io.ifmon.runtime.library;

import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;

/** The labels that a library call is given and reads: all that most rules need to know of it. */
public sealed class Operands permits LibraryCall {
  public final CallSite site;
  public final Target target;
  public final Model model;

  /** By operand: the label of the reference or primitive, and of all that is read. */
  final int[] labels;

  final int[] reads;

  /** The join of all that is read. */
  int input;

  /** Takes the labels by operand. Nothing has been read yet. */
  Operands(CallSite site, Target target, Model model, int[] labels) {
    this.site = site;
    this.target = target;
    this.model = model;
    this.labels = labels;
    reads = new int[labels.length];
  }

  /** Whether the call looks into the object that is this operand. */
  final boolean opens(int operand) {
    return !Model.has(model.ignores | model.stores, operand);
  }

  /** Reads an operand, given the label of what is found in it if it is opened. */
  final void read(int operand, int found) {
    int label =
        opens(operand)
            ? Labels.join(labels[operand], found)
            : Model.has(model.shape, operand) ? Labels.when(labels[operand], Labels.PRESENCE) : 0;
    reads[operand] = Labels.join(reads[operand], label);
    input = Labels.join(input, label);
  }
}
