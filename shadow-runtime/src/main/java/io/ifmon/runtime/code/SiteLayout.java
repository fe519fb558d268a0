package io.ifmon.runtime.code;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/** The fields of one class of site, by number, but for the id and owner that all sites have. */
final class SiteLayout {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long ID = UNSAFE.objectFieldOffset(Site.class, "id");
  private static final long OWNER = UNSAFE.objectFieldOffset(Site.class, "owner");

  private static final ClassValue<SiteLayout> LAYOUTS =
      new ClassValue<>() {
        @Override
        protected SiteLayout computeValue(Class<?> type) {
          return new SiteLayout(type);
        }
      };

  private final Class<?> type;
  private final long[] offsets;

  /** The bytes that each field takes, or 0 for a reference. */
  private final int[] widths;

  private SiteLayout(Class<?> type) {
    this.type = type;
    List<Field> fields = new ArrayList<>();
    for (Class<?> c = type; c != Object.class; c = c.getSuperclass()) {
      for (Field field : c.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())
            && UNSAFE.objectFieldOffset(field) != ID
            && UNSAFE.objectFieldOffset(field) != OWNER) {
          fields.add(field);
        }
      }
    }
    if (fields.size() > Long.SIZE) {
      throw new IllegalStateException(type + " has too many fields to be packed");
    }
    offsets = new long[fields.size()];
    widths = new int[fields.size()];
    for (int i = 0; i < offsets.length; i++) {
      Class<?> held = fields.get(i).getType();
      offsets[i] = UNSAFE.objectFieldOffset(fields.get(i));
      widths[i] = held.isPrimitive() ? UNSAFE.arrayIndexScale(held.arrayType()) : 0;
    }
  }

  static SiteLayout of(Site site) {
    return LAYOUTS.get(site.getClass());
  }

  boolean isReference(int field) {
    return widths[field] == 0;
  }

  /** The fields that are not zero or null, as bits. */
  long fieldsSet(Site site) {
    long set = 0;
    for (int i = 0; i < offsets.length; i++) {
      if (widths[i] == 0 ? UNSAFE.getReference(site, offsets[i]) != null : bits(site, i) != 0) {
        set |= 1L << i;
      }
    }
    return set;
  }

  /** A site whose other fields are all zero or null. */
  Site blank(int id, TrackedClass owner) {
    try {
      Site site = (Site) UNSAFE.allocateInstance(type);
      UNSAFE.putInt(site, ID, id);
      UNSAFE.putReference(site, OWNER, owner);
      return site;
    } catch (InstantiationException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  Object reference(Site site, int field) {
    return UNSAFE.getReference(site, offsets[field]);
  }

  void setReference(Site site, int field, @Nullable Object value) {
    UNSAFE.putReference(site, offsets[field], value);
  }

  long bits(Site site, int field) {
    return switch (widths[field]) {
      case Byte.BYTES -> Byte.toUnsignedLong(UNSAFE.getByte(site, offsets[field]));
      case Short.BYTES -> UNSAFE.getChar(site, offsets[field]);
      case Integer.BYTES -> Integer.toUnsignedLong(UNSAFE.getInt(site, offsets[field]));
      default -> UNSAFE.getLong(site, offsets[field]);
    };
  }

  void setBits(Site site, int field, long bits) {
    switch (widths[field]) {
      case Byte.BYTES -> UNSAFE.putByte(site, offsets[field], (byte) bits);
      case Short.BYTES -> UNSAFE.putChar(site, offsets[field], (char) bits);
      case Integer.BYTES -> UNSAFE.putInt(site, offsets[field], (int) bits);
      default -> UNSAFE.putLong(site, offsets[field], bits);
    }
  }
}
