package io.ifmon.runtime.hook;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.FieldSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.NamedField;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.join.Exceptions;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Thrown;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Reads and writes the labels of fields, for rewritten code. A static field's holder is null. */
public final class Fields {
  private Fields() {}

  /** The label of what is read through a reference that has this label. */
  @ForceInline
  public static int read(@Nullable Object holder, int reference, @Nullable Frame frame, int id) {
    return Activity.awake ? readAwake(holder, reference, frame, id) : 0;
  }

  private static int readAwake(
      @Nullable Object holder, int reference, @Nullable Frame frame, int id) {
    FieldSite site = (FieldSite) Sites.get(id);
    if (reference == 0 && holder != null && site.offset != 0 && FieldShadow.stampsSayAll()) {
      return FieldShadow.labelAt(holder, site.offset);
    } else if ((reference & Labels.PRESENCE) != 0) {
      Throws.ifNull(holder, reference, frame, id);
    }
    return holder == null ? 0 : Labels.join(label(site, holder), Labels.inside(reference));
  }

  @ForceInline
  public static int readStatic(int id) {
    return Activity.awake ? label((FieldSite) Sites.get(id), null) : 0;
  }

  private static int label(FieldSite site, @Nullable Object holder) {
    FieldShadow field = site.shadow();
    String kind = field.secret;
    return kind == null ? field.label(holder) : Labels.join(field.label(holder), site.secret(kind));
  }

  @ForceInline
  public static void write(
      @Nullable Object holder, int reference, int value, @Nullable Frame running, int id) {
    if (Activity.awake) {
      writeAwake(holder, reference, value, null, Frame.of(running), id);
    }
  }

  private static void writeAwake(
      @Nullable Object holder,
      int reference,
      int value,
      @Nullable Object stored,
      Frame frame,
      int id) {
    FieldSite site = (FieldSite) Sites.get(id);
    int pc = frame.pc;
    if ((reference | pc) == 0 && holder != null && site.offset != 0 && FieldShadow.stampsSayAll()) {
      FieldShadow.setLabelAt(holder, site.offset, value);
      return;
    }
    FieldShadow field = site.shadow();
    boolean simple = (reference & Labels.CHOSEN) == 0 && !field.isPublic && holder != null;
    if (simple && pc == 0) {
      field.setLabel(holder, value);
    } else if (simple && !field.isReference && !site.initialises && frame.context.following == 0) {
      field.setLabel(holder, Labels.join(value, pc));
    } else {
      writeInDoubt(frame, site, holder, reference, value, stored);
    }
  }

  /** As the other, for a field that holds a reference. */
  @ForceInline
  public static void write(
      @Nullable Object holder,
      @Nullable Object stored,
      int reference,
      int value,
      @Nullable Frame running,
      int id) {
    if (Activity.awake) {
      writeAwake(holder, reference, value, stored, Frame.of(running), id);
    }
  }

  public static void writeStatic(
      @Nullable Object stored, int value, @Nullable Frame running, int id) {
    if (Activity.awake) {
      writeInDoubt(Frame.of(running), (FieldSite) Sites.get(id), null, 0, value, stored);
    }
  }

  private static void writeInDoubt(
      Frame frame,
      FieldSite site,
      @Nullable Object holder,
      int reference,
      int value,
      @Nullable Object stored) {
    FieldShadow field = site.shadow();
    if ((reference & Labels.PRESENCE) != 0) {
      Exceptions.risk(frame, site, reference, Thrown.NULL, holder == null);
    }
    if (holder == null && !field.isStatic) {
      return;
    }
    int chosen = Labels.when(reference, Labels.CHOSEN) == 0 ? 0 : site.viaBranch(reference);
    int pc = site.initialises && frame.open == 0 && frame.escape == 0 ? 0 : frame.pc;
    if (field.isPublic) {
      int label =
          Labels.join(
              Labels.join(value, Labels.join(pc, chosen)),
              Reach.label(stored, Depth.EVERYTHING, site));
      if (label != 0) {
        Faults.raise(
            Fault.Type.ASSERTION,
            site,
            "A(" + field + ") at a write of this public field",
            label,
            0);
      }
    }
    if ((reference & Labels.IDENTITY) != 0 && Settings.followsBranches()) {
      field.havoc(chosen, false);
    }
    if (field.isReference
        && pc != 0
        && (field.label(holder) & Labels.IDENTITY) == 0
        && field.isReadable(holder)
        && field.reference(holder) == null) {
      // A minor run that does not write it keeps null, through which nothing can be written.
      pc &= ~Labels.IDENTITY;
    }
    int label = Labels.join(value, Settings.followsBranches() ? chosen : 0);
    field.setLabel(holder, Labels.join(label, pc));
    if (frame.context.following > 0) {
      NamedField.written(frame.context, field, holder, label, pc);
    }
  }

  /**
   * The stamp for a field that a constructor writes before its object can be passed to a method.
   */
  @ForceInline
  public static int stampEarly(int value, @Nullable Frame running) {
    if (!Activity.awake) {
      return 0;
    }
    Frame frame = Frame.of(running);
    return stamp(frame.open == 0 && frame.escape == 0 ? value : Labels.join(value, frame.pc));
  }

  /** The stamp for a field of an object that is being made. */
  @ForceInline
  public static int stamp(int value) {
    return Activity.awake ? FieldShadow.stamp(value) : 0;
  }
}
