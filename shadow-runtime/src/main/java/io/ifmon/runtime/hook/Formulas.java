package io.ifmon.runtime.hook;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.code.FormulaSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.formula.Annotation;
import io.ifmon.runtime.formula.Delta;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.value.Range;
import io.ifmon.runtime.value.Ref;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Keeps the formulas of Δ and runs assumptions and assertions, for rewritten code. */
public final class Formulas {
  private Formulas() {}

  /** The label of a value that the method has computed as the formula with this bit does. */
  @ForceInline
  public static int entail(int label, @Nullable Frame frame, int bit) {
    Delta delta = label == 0 ? null : Frame.of(frame).delta;
    return delta != null && delta.holds(bit) ? 0 : label;
  }

  /** Removes the formulas that mention a variable that has been assigned. */
  @ForceInline
  public static void kill(@Nullable Frame running, long mask) {
    Delta delta = Activity.awake ? Frame.of(running).delta : null;
    if (delta != null) {
      delta.retain(~mask);
      Frame frame = Frame.of(running);
      for (int i = 0; i < frame.open; i++) {
        frame.branch(i).killed |= mask;
      }
    }
  }

  /** Where to hand over the variables that the method's formulas mention. */
  public static Snapshot scope(@Nullable Frame frame, int id) {
    return Frame.of(frame).scope().expect(((FormulaSite) Sites.get(id)).inputs);
  }

  /**
   * Runs a formula that no code computes. The variables' labels are then read back from the scope.
   */
  public static Snapshot run(Snapshot scope, @Nullable Frame frame, int id) {
    new Annotation(Frame.of(frame), (FormulaSite) Sites.get(id), scope).run();
    return scope;
  }

  public static Snapshot run(
      boolean condition,
      int value,
      Snapshot scope,
      int conditionLabel,
      int label,
      @Nullable Frame frame,
      int id) {
    return run(condition, (long) value, scope, conditionLabel, label, frame, id);
  }

  public static Snapshot run(
      boolean condition,
      float value,
      Snapshot scope,
      int conditionLabel,
      int label,
      @Nullable Frame frame,
      int id) {
    return run(
        condition, (long) Float.floatToRawIntBits(value), scope, conditionLabel, label, frame, id);
  }

  public static Snapshot run(
      boolean condition,
      double value,
      Snapshot scope,
      int conditionLabel,
      int label,
      @Nullable Frame frame,
      int id) {
    return run(
        condition, Double.doubleToRawLongBits(value), scope, conditionLabel, label, frame, id);
  }

  public static Snapshot run(
      boolean condition,
      long value,
      Snapshot scope,
      int conditionLabel,
      int label,
      @Nullable Frame frame,
      int id) {
    new Annotation(Frame.of(frame), (FormulaSite) Sites.get(id), scope)
        .run(condition, conditionLabel, Range.exactly(value), label);
    return scope;
  }

  public static Snapshot run(
      boolean condition,
      @Nullable Object value,
      Snapshot scope,
      int conditionLabel,
      int label,
      @Nullable Frame frame,
      int id) {
    new Annotation(Frame.of(frame), (FormulaSite) Sites.get(id), scope)
        .run(condition, conditionLabel, Ref.of(value, 0), label);
    return scope;
  }
}
