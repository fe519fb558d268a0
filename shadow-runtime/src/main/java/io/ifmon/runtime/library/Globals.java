package io.ifmon.runtime.library;

import io.ifmon.runtime.model.Model;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The objects that stand for library code's global state, by the name that a model gives it. */
public final class Globals {
  private static final Map<String, Object> named = new ConcurrentHashMap<>();

  private Globals() {}

  /** The object that takes the receiver's place in a call with this model, if any does. */
  public static @Nullable Object of(Model model) {
    if (model.global.isEmpty()) {
      return null;
    }
    if (model.global.equals("properties")) {
      return System.getProperties();
    }
    return named.computeIfAbsent(
        model.global,
        name ->
            name.startsWith("thread:")
                ? new ThreadLocal<>()
                : new java.util.concurrent.atomic.AtomicBoolean());
  }
}
