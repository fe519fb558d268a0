package io.ifmon.runtime.code;

import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * A field of a tracked class.
 *
 * @param secret its kind, if it is annotated as a source
 */
public record TrackedField(
    String name, String descriptor, int access, @Nullable String secret, boolean isPublic) {
  /** How the name of every added field starts. */
  public static final String SHADOW = "$ifmon$";

  /** The name of the added field that holds this one's label. */
  public String shadowName() {
    return SHADOW + name;
  }

  public boolean isStatic() {
    return Modifier.isStatic(access);
  }
}
