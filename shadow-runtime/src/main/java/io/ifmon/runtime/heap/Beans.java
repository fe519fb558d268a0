package io.ifmon.runtime.heap;

import java.lang.annotation.Annotation;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/** Which fields a bean mapper reads by reflection. It reads the others through their getters. */
final class Beans {
  private static final Map<FieldShadow, Boolean> exposed =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Beans() {}

  static boolean exposes(FieldShadow field) {
    Boolean known = exposed.get(field);
    if (known == null) {
      known = decide(field);
      exposed.put(field, known);
    }
    return known;
  }

  private static boolean decide(FieldShadow field) {
    try {
      boolean visible = Modifier.isPublic(field.access) && !Modifier.isTransient(field.access);
      for (Annotation annotation : field.declaring.type().getAnnotations()) {
        visible |= annotation.annotationType().getSimpleName().equals("JsonAutoDetect");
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
