package io.ifmon.runtime;

import io.ifmon.Mode;
import io.ifmon.runtime.fault.FaultListener;
import java.util.Objects;
import java.util.Set;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** What the agent tells the runtime, once, before it rewrites any class. */
public record Settings(
    Mode monitor,
    Flows flows,
    boolean strict,
    boolean throwOnFault,
    Set<String> sinks,
    FaultListener listener,
    Environment environment) {

  @Stable private static @Nullable Settings current;

  public static void install(Settings settings) {
    current = settings;
  }

  public static Settings get() {
    return Objects.requireNonNull(current);
  }

  public static boolean followsBranches() {
    return get().flows != Flows.EXPLICIT;
  }

  public static boolean followsExceptions() {
    return get().flows == Flows.ALL;
  }
}
