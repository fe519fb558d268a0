package io.ifmon.runtime.frame;

import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Havoc;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A primitive field that an arm names directly, which the interval monitor treats as a variable.
 */
public final class NamedField {
  public final FieldShadow field;
  public final @Nullable Object holder;

  /** What minor runs held in it at the branch. */
  public final Value before;

  private final int since = Havoc.now();

  /** The label that it would have if writes did not take this branch's label. */
  private int own;

  public NamedField(FieldShadow field, @Nullable Object holder, char type) {
    this.field = field;
    this.holder = holder;
    own = field.label(holder);

    before = Value.agreed(type, field.bits(holder), null, own);
  }

  /** Tells each open branch that follows the field of a write with this label, pc aside. */
  public static void written(
      Context context, FieldShadow field, @Nullable Object holder, int label, int pc) {
    Frame frame = context.frame(context.depth);
    for (OpenBranch branch : context.followers) {
      for (NamedField named : branch.named()) {
        if (named.field == field && named.holder == holder) {
          boolean innermost = frame.open > 0 && frame.branch(0) == branch && frame.escape == 0;
          named.own = innermost ? label : Labels.join(label, pc);
        }
      }
    }
  }

  /** Tells each open branch that follows the field that it has come to depend on the label. */
  public static void raised(
      Context context, FieldShadow field, @Nullable Object holder, int label) {
    for (OpenBranch branch : context.followers) {
      for (NamedField named : branch.named()) {
        if (named.field == field && named.holder == holder) {
          named.own = Labels.join(named.own, label);
        }
      }
    }
  }

  /** Its label in the taken arm alone. */
  public int own() {
    return field.havockedSince(since) ? Labels.join(own, field.label(holder)) : own;
  }
}
