package io.ifmon.runtime.heap;

import io.ifmon.runtime.code.ClassInfo;
import java.lang.annotation.Annotation;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Which fields a JSON mapper reads by reflection. Jackson reads the others through getters. */
public final class Beans {
  /** By class, whether each field is a property. */
  private static final ClassValue<Map<FieldShadow, Boolean>> properties =
      new ClassValue<>() {
        @Override
        protected Map<FieldShadow, Boolean> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private static volatile boolean allFields;

  private Beans() {}

  /** Records that the application has changed which fields some mapper reads. */
  public static void exposeAllFields() {
    allFields = true;
  }

  /** Whether a reader at this depth sees the object's field. */
  static boolean exposes(Object holder, FieldShadow field, Depth depth) {
    if (depth == Depth.SERIAL_FORM) {
      return allFields || !Modifier.isTransient(field.access);
    }
    if (depth != Depth.PROPERTIES) {
      return true;
    }
    Map<FieldShadow, Boolean> known = properties.get(holder.getClass());
    Boolean exposed = known.get(field);
    if (exposed == null) {
      exposed = isProperty(ClassInfo.of(holder.getClass()), field);
      known.put(field, exposed);
    }
    return exposed || allFields;
  }

  private static boolean isProperty(ClassInfo holder, FieldShadow field) {
    try {
      boolean visible = Modifier.isPublic(field.access) && !Modifier.isTransient(field.access);
      for (ClassInfo type : holder.supertypes()) {
        for (Annotation annotation : type.type().getDeclaredAnnotations()) {
          visible |= annotation.annotationType().getSimpleName().equals("JsonAutoDetect");
        }
      }
      for (Annotation annotation :
          field.declaring.type().getDeclaredField(field.name).getAnnotations()) {
        String name = annotation.annotationType().getSimpleName();
        if (name.equals("JsonIgnore")
            ? !annotation.toString().contains("false")
            : name.equals("JsonProperty") && annotation.toString().contains("WRITE_ONLY")) {
          return false;
        }
        visible |= name.startsWith("Json");
      }
      return visible;
    } catch (NoSuchFieldException | LinkageError unknown) {
      return true;
    }
  }
}
