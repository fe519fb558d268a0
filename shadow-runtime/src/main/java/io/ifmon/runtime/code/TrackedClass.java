package io.ifmon.runtime.code;

import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.host.ClassLoading;
import io.ifmon.runtime.host.Headroom;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.MethodSummary;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** A class that the agent has rewritten. It holds its loader weakly, as all of the runtime does. */
public final class TrackedClass {
  /** Finds summaries in the class file, or computes them. */
  public interface Summaries {
    MethodSummary of(String name, String descriptor);
  }

  /** Fewer sites than this are not worth packing. */
  private static final int FEW_SITES = 24;

  /** The binary name, with dots. */
  public final String name;

  public final String file;
  public final List<TrackedField> fields = new ArrayList<>();
  public final List<LambdaSite> lambdas = new CopyOnWriteArrayList<>();

  /** Null if it has no method reference with a bridge. */
  public MethodReference.@Nullable Classes references;

  boolean running;
  private final Map<MemberRef, FieldShadow> namedFields = new ConcurrentHashMap<>();
  private final Map<MemberRef, Target> namedTargets = new ConcurrentHashMap<>();
  final Summaries summaries;

  /** Its sites in the order of their ids, until they are published. */
  private List<Site> registered = new ArrayList<>();

  private SiteIds ids = SiteIds.NONE;
  private @Nullable PackedSites packed;
  private final Map<MemberRef, TrackedMethod> methods = new HashMap<>();
  private final WeakReference<ClassLoader> loader;
  private final Map<String, Optional<ClassInfo>> named = new ConcurrentHashMap<>();

  public TrackedClass(ClassLoader loader, String name, String file, Summaries summaries) {
    this.loader = new WeakReference<>(loader);
    this.name = name;
    this.file = file;
    this.summaries = summaries;
  }

  public void add(TrackedMethod method) {
    methods.put(new MemberRef("", method.name, method.descriptor), method);
  }

  public @Nullable TrackedMethod method(String name, String descriptor) {
    return methods.get(new MemberRef("", name, descriptor));
  }

  public Collection<TrackedMethod> methods() {
    return methods.values();
  }

  void register(Site site) {
    int place = registered.size();
    while (place > 0 && registered.get(place - 1).id > site.id) {
      place--;
    }
    registered.add(place, site);
  }

  /** How many sites have been registered so far, while it is rewritten. */
  public int siteCount() {
    return registered.size();
  }

  /** Makes its sites known to hooks, once it is rewritten. */
  void publish() {
    boolean packs = registered.size() >= FEW_SITES;
    ids = new SiteIds(registered);
    for (int i = 0; i < ids.count; i++) {
      Site site = registered.get(i);
      if (site instanceof NodeSite instruction) {
        TrackedMethod method = instruction.method;
        method.firstSite = method.endOfSites == 0 ? i : method.firstSite;
        method.endOfSites = i + 1;
      }
      if (!packs || !site.isPackable()) {
        Sites.put(site);
      }
    }
    if (packs) {
      packed = new PackedSites(this, registered, ids);
      Sites.put(packed, ids);
    }
    registered = List.of();
  }

  Site site(int place) {
    return Sites.get(ids.at(place));
  }

  /** Forgets its sites, once it has been unloaded. */
  void release() {
    Sites.release(packed, ids);
  }

  public @Nullable ClassLoader loader() {
    return loader.get();
  }

  /** The field that this class means by a name. */
  @DontInline
  public FieldShadow field(MemberRef field) {
    FieldShadow known = namedFields.get(field);
    if (known == null) {
      Headroom.require();
      known = FieldShadow.resolve(this, field);
      namedFields.put(field, known);
    }
    return known;
  }

  /** The method that this class means by a name, before any dispatch. */
  @DontInline
  public Target target(MemberRef callee, Invoke invoke) {
    Target known = namedTargets.get(callee);
    if (known == null) {
      Headroom.require();
      known = Target.named(this, callee, invoke);
      namedTargets.put(callee, known);
    }
    return known;
  }

  /** This class, once it is loaded. */
  public @Nullable ClassInfo info() {
    return find(name);
  }

  /** The class that this one means by a name: loaded, never initialised, and null if missing. */
  @DontInline
  public @Nullable ClassInfo find(String className) {
    Optional<ClassInfo> known = named.get(className);
    if (known == null) {
      try {
        known = Optional.of(ClassInfo.of(ClassLoading.load(className.replace('/', '.'), loader())));
      } catch (ClassNotFoundException | LinkageError missing) {
        known = Optional.empty();
      }
      named.put(className, known);
    }
    return known.orElse(null);
  }
}
