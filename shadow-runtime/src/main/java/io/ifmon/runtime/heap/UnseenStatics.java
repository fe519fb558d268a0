package io.ifmon.runtime.heap;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.code.TrackedField;

/**
 * Code that Mod cannot follow may have initialised a class in a minor run, and written its statics.
 * If the major run initialises the class later, what it makes is too new for any {@link Havoc}.
 */
public final class UnseenStatics extends Walk {
  private static final int SYNTHETIC = 0x1000;

  private final int label;

  private UnseenStatics(int label) {
    super(Depth.EVERYTHING);
    this.label = label;
  }

  /** Gives a class whose initialiser is ending the labels that it would have had it run before. */
  public static void catchUp(TrackedClass tracked) {
    int label = TrackedClasses.unseenWrites(tracked);
    ClassInfo type = label == 0 ? null : tracked.info();
    if (type == null) {
      return;
    }
    UnseenStatics walk = new UnseenStatics(label);
    for (TrackedField declared : tracked.fields) {
      FieldShadow field = declared.isStatic() ? type.layout().declared(declared.name()) : null;
      // Nothing writes to a compiler's own tables.
      if (field != null && !(field.isFinal && (field.access & SYNTHETIC) != 0)) {
        walk.visitField(type.type(), field);
        walk.from(field.isReference ? field.reference(null) : null);
      }
    }
  }

  @Override
  boolean visit(Object object, Layout layout, boolean internal) {
    if (!layout.isUnchanging && !internal) {
      Shadows.raise(object, label);
    }
    return true;
  }

  @Override
  void visitField(Object holder, FieldShadow field) {
    if (!field.isFinal) {
      field.raise(field.isStatic ? null : holder, label);
    }
  }
}
