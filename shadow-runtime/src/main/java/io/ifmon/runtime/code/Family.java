package io.ifmon.runtime.code;

import io.ifmon.runtime.mod.Callees;
import io.ifmon.runtime.mod.UnnamedCallbacks;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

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

  private final Map<ClassInfo, List<ClassInfo>> subtypes = new ConcurrentHashMap<>();
  private volatile @Nullable List<LambdaSite> lambdas;

  Family(int version, List<ClassInfo> classes) {
    this.version = version;
    this.classes = classes;
  }

  /** The classes of this type that can have objects. */
  public List<ClassInfo> concrete(ClassInfo bound) {
    List<ClassInfo> known = subtypes.get(bound);
    if (known == null) {
      known = new ArrayList<>();
      for (ClassInfo type : classes) {
        if (!type.isAbstract() && type.isSubtypeOf(bound)) {
          known.add(type);
        }
      }
      subtypes.put(bound, known);
    }
    return known;
  }

  /** Every place in the classes that makes a lambda. */
  public List<LambdaSite> lambdas() {
    List<LambdaSite> known = lambdas;
    if (known == null) {
      known = new ArrayList<>();
      for (ClassInfo type : classes) {
        known.addAll(Objects.requireNonNull(type.tracked).lambdas);
      }
      lambdas = known;
    }
    return known;
  }
}
