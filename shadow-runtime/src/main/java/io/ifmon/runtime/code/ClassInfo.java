package io.ifmon.runtime.code;

import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.MemberRef;
import java.lang.ref.WeakReference;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** What the runtime knows of a loaded class. It refers to the class weakly. */
public final class ClassInfo extends WeakReference<Class<?>> {
  private static final ClassValue<ClassInfo> infos =
      new ClassValue<>() {
        @Override
        protected ClassInfo computeValue(Class<?> type) {
          return new ClassInfo(type);
        }
      };

  /** The binary name. */
  public final String name;

  public final @Nullable ClassInfo superclass;
  public final @Nullable TrackedClass tracked;
  public final boolean isJdk;

  /** Where the objects of this class are made, if it is a tracked lambda's. */
  public volatile @Nullable LambdaSite lambda;

  /** The bridge that this class holds, if it is a method reference's. */
  public volatile @Nullable TrackedMethod bridge;

  /** The parts that it plays in web frameworks, as bits, or 0 until that is asked. */
  public int roles;

  /** The label of whether the class has been initialised yet. */
  public volatile int initialisation;

  /** Its tracked methods that library code may call, by the type that such code knows it by. */
  public final Map<ClassInfo, List<TrackedMethod>> callbacks = new ConcurrentHashMap<>();

  private @Nullable List<MemberRef> overridable;
  final Map<MemberRef, Target> targets = new ConcurrentHashMap<>();
  private final Map<String, FieldShadow> fields = new ConcurrentHashMap<>();
  private final Map<String, Boolean> declarations = new ConcurrentHashMap<>();
  private final int modifiers;
  private final boolean inheritsTrackedCode;
  private @Nullable List<ClassInfo> supertypes;
  private volatile @Nullable Layout layout;

  /** The class, if it can never be unloaded. */
  @Stable final @Nullable Class<?> permanent;

  private ClassInfo(Class<?> type) {
    super(type);
    name = type.getName();
    Class<?> parent = type.getSuperclass();
    superclass = parent == null ? null : of(parent);
    ClassLoader loader = type.getClassLoader();
    boolean builtIn =
        loader == null
            || loader.getClass().getName().startsWith("jdk.internal.loader.ClassLoaders$");
    permanent = builtIn && !type.isHidden() && !type.isArray() ? type : null;
    isJdk = loader == null || loader == ClassLoader.getPlatformClassLoader();
    tracked = loader == null ? null : TrackedClasses.find(loader, name);
    modifiers = type.getModifiers();
    boolean inherits = tracked != null || (superclass != null && superclass.inheritsTrackedCode);
    for (Class<?> implemented : isJdk ? new Class<?>[0] : type.getInterfaces()) {
      inherits |= of(implemented).inheritsTrackedCode;
    }
    inheritsTrackedCode = inherits;
  }

  /** As {@link #refersTo}, which is slow in all but fully compiled code. */
  @ForceInline
  public boolean is(Class<?> type) {
    Class<?> known = permanent;
    return known != null ? known == type : get() == type;
  }

  @DontInline
  public static ClassInfo of(Class<?> type) {
    return infos.get(type);
  }

  /** The flags of a source of this type: its class is part of the secret unless it is final. */
  public static int sourceFlags(TrackedClass from, String descriptor) {
    if (descriptor.charAt(0) != 'L') {
      return 0;
    }
    ClassInfo type = from.find(Descriptors.internalName(descriptor));
    return type != null && type.isFinal() ? 0 : Labels.CLASS;
  }

  /** The class, or {@code Void}, of which there are no objects, once it is unloaded. */
  public Class<?> type() {
    Class<?> type = get();
    return type == null ? Void.class : type;
  }

  public boolean isFinal() {
    return Modifier.isFinal(modifiers);
  }

  public boolean isInterface() {
    return Modifier.isInterface(modifiers);
  }

  public boolean isAbstract() {
    return Modifier.isAbstract(modifiers);
  }

  public boolean isSubtypeOf(ClassInfo other) {
    return other.type().isAssignableFrom(type());
  }

  /** The one shadow of the field that the class declares, even if threads race to lay it out. */
  public FieldShadow field(String field, Supplier<FieldShadow> make) {
    FieldShadow made = make.get();
    FieldShadow earlier = fields.putIfAbsent(field, made);
    return earlier != null ? earlier : made;
  }

  public Layout layout() {
    Layout known = layout;
    if (known == null) {
      Layout made = Layout.of(this);
      synchronized (this) {
        known = layout != null ? layout : made;
        layout = known;
      }
    }
    return known;
  }

  /** This class and all that it extends, each before its own supertypes and {@code Object} last. */
  public List<ClassInfo> supertypes() {
    List<ClassInfo> known = supertypes;
    if (known == null) {
      List<ClassInfo> all = new ArrayList<>(List.of(this));
      if (superclass != null) {
        all.addAll(superclass.supertypes());
      }
      for (Class<?> implemented : type().getInterfaces()) {
        for (ClassInfo inherited : of(implemented).supertypes()) {
          all.remove(inherited);
          all.add(inherited);
        }
      }
      ClassInfo object = of(Object.class);
      all.remove(object);
      all.add(object);
      known = List.copyOf(all);
      supertypes = known;
    }
    return known;
  }

  /** Whether this very class declares the method. Reflection is too slow to ask each time. */
  public boolean declares(String method, String descriptor) {
    Boolean known = declarations.get(method + descriptor);
    if (known == null) {
      known = Methods.declared(this, method, descriptor) != null;
      declarations.put(method + descriptor, known);
    }
    return known;
  }

  /** The methods that it declares and a subclass can override. */
  public List<MemberRef> overridable() {
    List<MemberRef> known = overridable;
    if (known == null) {
      known = Methods.overridable(this);
      overridable = known;
    }
    return known;
  }

  public boolean inheritsTrackedCode() {
    return inheritsTrackedCode;
  }
}
