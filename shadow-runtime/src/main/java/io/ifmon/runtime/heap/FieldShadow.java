package io.ifmon.runtime.heap;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.code.TrackedField;
import io.ifmon.runtime.frame.Context;
import io.ifmon.runtime.frame.NamedField;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.MemberRef;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Objects;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * The labels of one field. Each instance of a tracked class holds its own in an added {@code int}
 * field: a label, or if the value agrees, minus the time at which it was written.
 */
public final class FieldShadow implements Location {
  public final String name;
  public final String descriptor;
  public final ClassInfo declaring;
  public final boolean isStatic;
  public final boolean isFinal;
  public final boolean isReference;

  /** The kind that every read yields, if the field is a source. */
  @Stable public final @Nullable String secret;

  /** Whether each write must agree. */
  @Stable public final boolean isPublic;

  public final int access;

  /** Whether any field has been havocked or watched, or the whole heap given up. */
  private static boolean anyIsDisturbed;

  /** Whether a formula in Δ has read the field, so that its writes must be counted. */
  private boolean watched;

  private int writes;
  private int writesWatched;

  @Stable private final long shadowOffset;
  private long valueOffset = Memory.NONE;
  private int staticStamp;
  private int untilInitialised;
  private @Nullable Havoc havoc;

  FieldShadow(ClassInfo declaring, TrackedField field) {
    this.declaring = declaring;
    name = field.name();
    descriptor = field.descriptor();
    access = field.access();
    isStatic = field.isStatic();
    isFinal = Modifier.isFinal(access);
    isReference = Descriptors.isReference(descriptor);
    isPublic = field.isPublic();
    secret =
        field.secret() != null
            ? field.secret()
            : Settings.get().environment().secretField(declaring.name, name);
    shadowOffset = isStatic ? Memory.NONE : Memory.offset(declaring.type(), field.shadowName());
    staticStamp = isStatic && !Memory.isInitialised(declaring.type()) ? stampOfDefault() : 0;
  }

  /** A static starts with the same value in every run, unless a minor run has written it unseen. */
  private int stampOfDefault() {
    TrackedClass tracked = declaring.tracked;
    return stamp(isFinal || tracked == null ? 0 : TrackedClasses.unseenWrites(tracked));
  }

  /** The field that an instruction in this class names. */
  public static FieldShadow resolve(TrackedClass from, MemberRef field) {
    ClassInfo owner = from.find(field.owner());
    FieldShadow found = owner == null ? null : lookUp(owner, field.name());
    // If there is none, the instruction is about to fail to link.
    return found != null ? found : standIn(field);
  }

  /** A static field of no class, for one that cannot be found. */
  public static FieldShadow standIn(MemberRef field) {
    return new FieldShadow(
        ClassInfo.of(Void.class),
        new TrackedField(field.name(), field.descriptor(), Modifier.STATIC, null, false));
  }

  /** The field of this name that the class declares or inherits. */
  public static @Nullable FieldShadow lookUp(ClassInfo type, String name) {
    FieldShadow found = type.layout().declared(name);
    Class<?>[] interfaces = type.type().getInterfaces();
    for (int i = 0; found == null && i < interfaces.length; i++) {
      found = lookUp(ClassInfo.of(interfaces[i]), name);
    }
    return found != null || type.superclass == null ? found : lookUp(type.superclass, name);
  }

  /** The stamp of a location that has just been given this label. */
  public static int stamp(int label) {
    return label != 0 ? label : -Havoc.now();
  }

  /** Where each object keeps its stamp, or zero if there is more to a use of the field. */
  public int plainOffset() {
    return shadowOffset == Memory.NONE || secret != null || isPublic ? 0 : (int) shadowOffset;
  }

  /** Whether the stamp at a {@link #plainOffset} is all that there is to any field. */
  public static boolean stampsSayAll() {
    return !anyIsDisturbed;
  }

  static void disturb() {
    anyIsDisturbed = true;
  }

  public static int labelAt(Object holder, int offset) {
    return Math.max(Memory.UNSAFE.getInt(holder, (long) offset), 0);
  }

  public static void setLabelAt(Object holder, int offset, int label) {
    Memory.UNSAFE.putInt(holder, (long) offset, stamp(label));
  }

  /** The label of the field in this object, or of the static field. */
  public int label(@Nullable Object holder) {
    int stamp =
        shadowOffset != Memory.NONE
            ? Memory.UNSAFE.getInt(Objects.requireNonNull(holder), shadowOffset)
            : stampElsewhere(holder);
    return havoc == null && !Havoc.touchedEverything()
        ? (stamp < 0 ? 0 : stamp)
        : afterHavocs(stamp);
  }

  private int stampElsewhere(@Nullable Object holder) {
    return isStatic || holder == null ? staticStamp : Shadows.stampOfField(holder, this);
  }

  private int afterHavocs(int stamp) {
    int time = Math.max(-stamp, 0);
    int label = Labels.join(Math.max(stamp, 0), Havoc.since(havoc, time));
    return isFinal ? label : Labels.join(label, Havoc.ofEverythingSince(time));
  }

  /** Counts a write that changes no label. */
  public void touch() {
    if (watched) {
      writes++;
    }
  }

  public void setLabel(@Nullable Object holder, int label) {
    touch();
    if (shadowOffset != Memory.NONE) {
      Memory.UNSAFE.putInt(Objects.requireNonNull(holder), shadowOffset, stamp(label));
    } else if (isStatic || holder == null) {
      setStatic(label);
    } else {
      Shadows.setStampOfField(holder, this, stamp(label));
    }
  }

  private void setStatic(int label) {
    if (untilInitialised != 0 && Memory.isInitialised(declaring.type())) {
      untilInitialised = 0;
    }
    staticStamp = stamp(Labels.join(label, untilInitialised));
  }

  /** Makes the field depend on the label as well, as when only a minor run may have written it. */
  public void raise(@Nullable Object holder, int label) {
    if (isStatic && !Memory.isInitialised(declaring.type())) {
      // The minor run wrote it after the initialiser, which is yet to run here.
      untilInitialised = Labels.join(untilInitialised, label);
    }
    int raised = Labels.join(label(holder), label);
    setLabel(holder, raised);
    Context context = Context.current();
    if (context.following > 0) {
      NamedField.raised(context, this, holder, label);
    }
  }

  /** Makes the field agree without its value having changed. */
  public void release(@Nullable Object holder) {
    int before = writes;
    setLabel(holder, 0);
    writes = before;
  }

  public boolean havockedSince(int time) {
    return Havoc.since(havoc, time) != 0 || Havoc.ofEverythingSince(time) != 0;
  }

  /**
   * Makes this field secret in every object that exists now, or with {@code forever}, ever will.
   */
  public synchronized void havoc(int label, boolean forever) {
    disturb();
    writes++;
    havoc = Havoc.add(havoc, label, forever);
  }

  /** A number that changes whenever the field may have been written after this call. */
  public int watch() {
    disturb();
    watched = true;
    writesWatched = writes;
    return writes;
  }

  /** Whether the next write may end a formula. */
  public boolean awaitsAWrite() {
    return watched && writesWatched == writes;
  }

  /** Whether the field's value can be read without initialising a class. */
  public boolean isReadable(@Nullable Object holder) {
    boolean present =
        isStatic ? Memory.isInitialised(declaring.type()) : declaring.type().isInstance(holder);
    return present && offset() != Memory.NONE;
  }

  public @Nullable Object reference(@Nullable Object holder) {
    return Memory.reference(base(holder), offset());
  }

  public long bits(@Nullable Object holder) {
    return Memory.bits(base(holder), offset(), descriptor.charAt(0));
  }

  private Object base(@Nullable Object holder) {
    // HotSpot keeps static fields in the class object.
    return isStatic ? declaring.type() : Objects.requireNonNull(holder);
  }

  private long offset() {
    if (valueOffset == Memory.NONE) {
      valueOffset = Memory.offset(declaring.type(), name);
    }
    return valueOffset;
  }

  static TrackedField describe(Field field) {
    return new TrackedField(
        field.getName(), field.getType().descriptorString(), field.getModifiers(), null, false);
  }

  @Override
  public String toString() {
    return Descriptors.simpleName(declaring.name) + "." + name;
  }
}
