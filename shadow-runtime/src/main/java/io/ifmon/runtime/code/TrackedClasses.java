package io.ifmon.runtime.code;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.label.Labels;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The classes that the agent has rewritten, by loader. */
public final class TrackedClasses {
  private static final class Loaded extends WeakReference<ClassLoader> {
    final Map<String, TrackedClass> classes = new ConcurrentHashMap<>();
    final List<TrackedClass> everyVersion = new ArrayList<>();

    private List<ClassInfo> defined = List.of();
    volatile @Nullable Family family;
    volatile int unseenWrites;

    Loaded(ClassLoader loader) {
      super(loader);
    }

    /** Those of its classes that the JVM has finished loading. */
    List<ClassInfo> defined() {
      ClassLoader loader = get();
      List<ClassInfo> known = defined;
      if (loader != null && known.size() != classes.size()) {
        List<ClassInfo> all = new ArrayList<>();
        for (Class<?> type : Settings.get().environment().loadedClasses(loader)) {
          if (type.getClassLoader() == loader && classes.containsKey(type.getName())) {
            all.add(ClassInfo.of(type));
          }
        }
        known = List.copyOf(all);
        defined = known;
      }
      return known;
    }
  }

  private static final List<Loaded> loaders = new CopyOnWriteArrayList<>();
  private static final AtomicInteger version = new AtomicInteger();

  private static volatile int loadedAt;

  private TrackedClasses() {}

  /** Makes a class that has been rewritten known to hooks. */
  public static void add(ClassLoader loader, TrackedClass type) {
    type.publish();
    addToLoader(loader, type);
  }

  private static synchronized void addToLoader(ClassLoader loader, TrackedClass type) {
    Loaded home = home(loader);
    if (home == null) {
      releaseDiscardedLoaders();
      home = new Loaded(loader);
      loaders.add(home);
    }
    TrackedClass earlier = home.classes.putIfAbsent(type.name, type);
    if (earlier != null) {
      // A redefinition: callers have cached the old methods, which must lead to the new ones.
      earlier.lambdas.addAll(type.lambdas);
      for (TrackedMethod method : type.methods()) {
        if (method.name.startsWith(TrackedMethod.BRIDGE)) {
          // A reference that exists keeps its own class, and so its target.
          continue;
        }
        TrackedMethod old = earlier.method(method.name, method.descriptor);
        if (old != null) {
          old.successor = method;
        }
        earlier.add(method);
      }
    }
    home.everyVersion.add(type);
    version.incrementAndGet();
  }

  private static void releaseDiscardedLoaders() {
    for (Loaded home : List.copyOf(loaders)) {
      if (home.refersTo(null)) {
        loaders.remove(home);
        for (TrackedClass type : home.everyVersion) {
          type.release();
        }
      }
    }
  }

  public static @Nullable TrackedClass find(ClassLoader loader, String name) {
    Loaded home = home(loader);
    return home == null ? null : home.classes.get(name);
  }

  private static @Nullable Loaded home(ClassLoader loader) {
    for (Loaded home : loaders) {
      if (home.refersTo(loader)) {
        return home;
      }
    }
    return null;
  }

  /** Notes that a minor run may have initialised and written any class of the existing loaders. */
  public static void addUnseenWrites(int label) {
    for (Loaded home : loaders) {
      if (!Labels.coversReference(home.unseenWrites, label)) {
        synchronized (home) {
          home.unseenWrites = Labels.join(home.unseenWrites, label);
        }
      }
    }
  }

  /** The label of whether that has happened to this class. */
  public static int unseenWrites(TrackedClass type) {
    ClassLoader loader = type.loader();
    Loaded home = loader == null ? null : home(loader);
    return home == null ? 0 : home.unseenWrites;
  }

  /** Notes that library code has added a subtype of a tracked type. */
  public static void subtypeAdded() {
    version.incrementAndGet();
  }

  /** A number that changes whenever a class is added, and so a new subtype may have appeared. */
  public static int version() {
    return version.get();
  }

  /** As {@link #version}, but sure to count only the classes whose objects this thread can meet. */
  public static int versionSeen() {
    return version.getPlain();
  }

  /** The tracked classes that the JVM has finished loading. */
  public static List<ClassInfo> loaded() {
    List<ClassInfo> all = new ArrayList<>();
    for (Loaded home : loaders) {
      all.addAll(home.defined());
    }
    return all;
  }

  /** The classes whose objects this one's code can meet. */
  public static Family family(TrackedClass from) {
    ClassLoader own = from.loader();
    Loaded home = own == null ? null : home(own);
    int now = version.get();
    Family known = home == null ? new Family(now, List.of()) : home.family;
    if (home != null && (known == null || known.version != now)) {
      List<ClassInfo> all = new ArrayList<>();
      for (Loaded other : loaders) {
        if (delegates(own, other.get()) || delegates(other.get(), own)) {
          all.addAll(other.defined());
        }
      }
      loadedAt = now;
      known = new Family(now, all);
      home.family = known;
    }
    return Objects.requireNonNull(known);
  }

  private static boolean delegates(@Nullable ClassLoader child, @Nullable ClassLoader parent) {
    ClassLoader loader = child;
    while (loader != null && loader != parent) {
      loader = loader.getParent();
    }
    return loader != null;
  }

  /**
   * Notes that code of a class has run, in case a {@link #family} was asked before it was defined.
   */
  static void running(TrackedClass type) {
    if (!type.running) {
      type.running = true;
      if (loadedAt == version.get()) {
        version.incrementAndGet();
      }
    }
  }
}
