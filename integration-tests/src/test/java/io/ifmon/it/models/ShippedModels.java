package io.ifmon.it.models;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.ifmon.runtime.model.BuiltInModels;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** Makes the models in the agent's jar available to a JVM that does not run the agent. */
final class ShippedModels {
  private ShippedModels() {}

  /** Returns the lines of each file. */
  static Map<String, List<String>> load() {
    BuiltInModels.readFrom(ShippedModels::resource);
    return BuiltInModels.lines();
  }

  private static String resource(String name) {
    try (InputStream in = BuiltInModels.class.getResourceAsStream("/" + name)) {
      return new String(requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
