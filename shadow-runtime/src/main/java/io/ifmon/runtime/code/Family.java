package io.ifmon.runtime.code;

import io.ifmon.runtime.mod.Callees;
import io.ifmon.runtime.mod.UnnamedCallbacks;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The tracked classes whose objects one loader's code can meet, as of one version: its own, and
 * those of the loaders above and below it. What is derived from them is cached here, and goes with
 * them.
 */
public final class Family {
  final int version;

  public final List<ClassInfo> classes;
  public final Map<UnnamedCallbacks, Set<TrackedMethod>> callbacks = new ConcurrentHashMap<>();
  public final Map<Callees.Named, Callees.Implementations> implementations =
      new ConcurrentHashMap<>();

  Family(int version, List<ClassInfo> classes) {
    this.version = version;
    this.classes = classes;
  }
}
