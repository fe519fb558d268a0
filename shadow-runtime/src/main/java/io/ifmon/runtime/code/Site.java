package io.ifmon.runtime.code;

import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Source;
import io.ifmon.runtime.label.Labels;
import java.util.HashMap;
import java.util.Map;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * A place in rewritten code. The code passes its id to a hook, which looks it up in {@link Sites}.
 */
public abstract class Site {
  @Stable public final int id;
  public final TrackedClass owner;
  public final int line;

  private record Read(String name, String kind, int label) {}

  private @Nullable Map<String, Integer> sources;
  private volatile @Nullable Read lastRead;

  Site(TrackedClass owner, int line) {
    this.id = Sites.reserve();
    this.owner = owner;
    this.line = line;
  }

  public abstract Place place();

  /** Adds the site to those that its class will publish, and returns its id. */
  public final int register() {
    owner.register(this);
    return id;
  }

  /**
   * Whether hooks may be given a copy, made from its fields when the class is published. They may
   * not if anything but another site keeps this object, or an array or list in it.
   */
  boolean isPackable() {
    return true;
  }

  /** The label of a secret that enters the program here. */
  public final int source(String name, String kind) {
    Read last = lastRead;
    if (last == null || !last.name.equals(name) || !last.kind.equals(kind)) {
      last = new Read(name, kind, lookUpSource(name, kind));
      lastRead = last;
    }
    return last.label;
  }

  @DontInline
  private synchronized int lookUpSource(String name, String kind) {
    if (sources == null) {
      sources = new HashMap<>();
    }
    String key = kind + ' ' + name;
    Integer label = sources.get(key);
    if (label == null) {
      label = Labels.of(new Source(name, kind, place()));
      // Kinds and keys may be computed at run time, so the cache needs a bound.
      if (sources.size() < 256) {
        sources.put(key, label);
      }
      Sources.add(label);
    }
    return label;
  }
}
