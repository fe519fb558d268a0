package io.ifmon.runtime.library;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.heap.Havoc;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;
import java.util.Map;

/** What a library call writes to an operand. */
final class Writes {
  private Writes() {}

  /**
   * The label of what is written, but for the context of the call.
   *
   * @param rearranges whether what the operand held before has a say in what it holds now
   */
  static int label(Operands call, int operand, boolean rearranges, int fromCallbacks) {
    int label = Labels.join(fromCallbacks, Labels.when(call.labels[operand], Labels.CHOSEN));
    for (int i = 0; i < call.reads.length; i++) {
      label = i == operand && !rearranges ? label : Labels.join(label, call.reads[i]);
    }
    return call.model.isModelled ? label : call.site.viaCall(label);
  }

  /**
   * A container's order may come to depend on its own elements, as when it is sorted, and where a
   * view writes depends on the view's own position.
   */
  static boolean rearranges(Model model, int operand, Layout layout) {
    return (layout.isArray || layout.isContainer) && !Model.has(model.moves, operand);
  }

  /** The label that a write leaves, given the label of whether it is made. */
  static int inContext(int label, int context) {
    return Labels.with(Labels.join(label, context), Labels.CHOSEN);
  }

  /** Gives the object, which is this operand, the label as the model's word for it says. */
  static void apply(Model model, int operand, Object object, int label) {
    if (Model.has(model.moves, operand)) {
      Shadows.raiseOwn(object, label);
      return;
    }
    if (Model.has(model.resets, operand)) {
      Shadows.reset(object, label);
    } else {
      Shadows.raise(object, label);
    }
    if (label != 0 && Shadows.isOrphan(object)) {
      Havoc.instancesOf(ClassInfo.of(Map.class), label);
    }
  }
}
