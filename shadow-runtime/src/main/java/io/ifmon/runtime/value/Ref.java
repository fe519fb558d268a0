package io.ifmon.runtime.value;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.label.Labels;
import org.jspecify.annotations.Nullable;

/** A reference. It is no record, since comparing two must never call the object's own methods. */
public final class Ref implements Value {
  /** What the reference may point to, when it is not null. */
  public enum Kind {
    NOTHING,
    /** The one {@link #object}, or a new one in its place. */
    EXACT,
    /** An object that the major run does not have. */
    FRESH,
    /**
     * A new lambda that runs {@link #object}, a tracked method, with the {@link #parts} captured.
     */
    LAMBDA,
    /** A new view of the container that is its one part. */
    VIEW,
    ANY
  }

  private static final Value[] NONE = {};

  public static final Ref NULL = new Ref(Kind.NOTHING, null, null, false, true, 0, NONE);
  public static final Ref UNKNOWN = new Ref(Kind.ANY, null, null, false, true, 0, NONE);
  public static final Ref NOT_NULL = new Ref(Kind.ANY, null, null, false, false, 0, NONE);

  public final Kind kind;
  public final @Nullable Object object;

  /** A type that the object has, if one is known. */
  public final @Nullable ClassInfo type;

  /** Whether {@link #type} is the object's very class. */
  public final boolean typeIsExact;

  public final boolean mayBeNull;

  /** The label of an exact reference: if it is not zero, the contents are unknown. */
  public final int label;

  public final Value[] parts;

  private boolean constructed;

  private Ref(
      Kind kind,
      @Nullable Object object,
      @Nullable ClassInfo type,
      boolean typeIsExact,
      boolean mayBeNull,
      int label,
      Value[] parts) {
    this.kind = kind;
    this.object = object;
    this.type = type;
    this.typeIsExact = typeIsExact;
    this.mayBeNull = mayBeNull;
    this.label = label;
    this.parts = parts;
  }

  /** What minor runs hold where the major run holds this object with this label. */
  public static Ref of(@Nullable Object object, int label) {
    boolean absent = (label & Labels.PRESENCE) != 0;
    if ((label & Labels.IDENTITY) != 0) {
      return absent || object == null ? UNKNOWN : NOT_NULL;
    }
    if (object == null) {
      return absent ? new Ref(Kind.FRESH, null, null, false, true, label, NONE) : NULL;
    }
    ClassInfo type = (label & Labels.CLASS) == 0 ? ClassInfo.of(object.getClass()) : null;
    return new Ref(Kind.EXACT, object, type, type != null, absent, label, NONE);
  }

  /** A new object; an array has its length as a part. */
  public static Ref fresh(@Nullable ClassInfo type, boolean typeIsExact, Value... parts) {
    return new Ref(
        Kind.FRESH, null, type, type != null && (typeIsExact || type.isFinal()), false, 0, parts);
  }

  /** A new object whose constructor is part of the code that is being analysed. */
  public static Ref constructed(@Nullable ClassInfo type, Value... parts) {
    Ref ref = fresh(type, true, parts);
    ref.constructed = true;
    return ref;
  }

  public boolean isConstructed() {
    return constructed;
  }

  public static Ref lambda(TrackedMethod body, Value[] captures) {
    return new Ref(Kind.LAMBDA, body, null, false, false, 0, captures);
  }

  public static Ref view(@Nullable ClassInfo type, Ref container) {
    return new Ref(Kind.VIEW, null, type, false, false, 0, new Value[] {container});
  }

  public static Ref cast(Value value) {
    return value instanceof Ref ref ? ref : UNKNOWN;
  }

  /** This reference, given that it has the type. */
  public Ref ofType(@Nullable ClassInfo known) {
    if (known == null
        || typeIsExact
        || kind == Kind.NOTHING
        || kind == Kind.LAMBDA
        || (type != null && type.isSubtypeOf(known))) {
      return this;
    }
    return new Ref(
        kind, object, known, known.isFinal() && !known.type().isArray(), mayBeNull, label, parts);
  }

  public Ref nullable(boolean possible) {
    return possible == mayBeNull
        ? this
        : new Ref(kind, object, type, typeIsExact, possible, label, parts);
  }

  /** Whether no object of the major run can be written through it directly. */
  public boolean isNew() {
    return kind != Kind.EXACT && kind != Kind.ANY;
  }

  /** Whether it is this very object, or null, with contents that agree. */
  public boolean isExactly(@Nullable Object other) {
    return other == null
        ? kind == Kind.NOTHING
        : kind == Kind.EXACT && object == other && label == 0 && !mayBeNull;
  }

  Ref hull(Ref other) {
    if (this == other || other.kind == Kind.NOTHING) {
      return nullable(mayBeNull || other.mayBeNull);
    }
    if (kind == Kind.NOTHING) {
      return other.nullable(true);
    }
    boolean absent = mayBeNull || other.mayBeNull;
    if (kind == Kind.EXACT
        && other.kind == Kind.EXACT
        && object == other.object
        && label == other.label) {
      return nullable(absent);
    }
    Kind both = kind == Kind.FRESH && other.kind == Kind.FRESH ? Kind.FRESH : Kind.ANY;
    ClassInfo common = type == other.type ? type : null;
    boolean exact = common != null && typeIsExact && other.typeIsExact;
    boolean unchanged =
        kind == both
            && type == common
            && typeIsExact == exact
            && mayBeNull == absent
            && parts.length == 0
            && !constructed;
    return unchanged ? this : new Ref(both, null, common, exact, absent, 0, NONE);
  }
}
