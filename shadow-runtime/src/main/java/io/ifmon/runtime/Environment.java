package io.ifmon.runtime;

import io.ifmon.runtime.code.Contract;
import org.jspecify.annotations.Nullable;

/** What the runtime asks of the agent while the application runs. */
public interface Environment {
  /** Every class that the JVM has loaded through this loader. */
  Class<?>[] loadedClasses(ClassLoader loader);

  /** What the policy says of the methods with this name in exactly this class. */
  Contract contract(String className, String method, String descriptor);

  /** The kind that the policy gives this field, if it is a source. */
  @Nullable String secretField(String className, String field);

  /** What a report calls the values under the keys that one rule matches, and their kind. */
  record KeySource(String name, String kind) {}

  /** The source that values read by this key are, if they are secret. */
  @Nullable KeySource secretKey(String key);

  /** Whether the policy names any key. */
  boolean hasSecretKeys();
}
