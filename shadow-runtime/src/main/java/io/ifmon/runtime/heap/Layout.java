package io.ifmon.runtime.heap;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.code.TrackedField;
import io.ifmon.runtime.host.AddedMembers;
import io.ifmon.runtime.model.Models;
import io.ifmon.runtime.model.Trait;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** Where the objects of one class keep their state, and so where their labels are. */
public final class Layout {
  private static final Set<String> STATELESS_BASES =
      Set.of("java.lang.Object", "java.lang.Record", "java.lang.Enum", "java.lang.Number");

  /** Fields of the JDK that lead to no contents, but to objects that all of their kind share. */
  private static final Set<String> MACHINERY = Set.of("backtrace", "stackTrace", "characteristics");

  /** A cache in front of {@link ClassInfo#of}, which touches twice as many lines of memory. */
  private static final @Nullable Layout[] recent = new Layout[1024];

  /** The labelled instance fields of its tracked classes. */
  public final List<FieldShadow> fields = new ArrayList<>();

  /** Whether part of the object belongs to library code. */
  public final boolean hasLibraryState;

  /** Whether its library state never changes, so that labels stay with the references to it. */
  public final boolean isUnchanging;

  /** Whether it is a value that leads to no labelled location. */
  public final boolean isLeaf;

  public final boolean isContainer;
  public final boolean isPerThread;

  public final boolean isArray;

  /** Whether it is a map or an entry. Failing a test for an interface is much slower. */
  public final boolean hasKeys;

  /** Whether it is an array, or a container of the JDK's that calls nothing unless given a key. */
  public final boolean isPassive;

  /** The class, if it is the JDK's and so may be held strongly. */
  @Stable private final @Nullable Class<?> jdkClass;

  /** Whether another thread may see a change before the call that makes it has returned. */
  public final boolean isShared;

  /** Whether it is an interface that a dynamic proxy implements. */
  public volatile boolean isProxied;

  /** Whether any object of the class has a {@link Shadow}. This saves hashing the others. */
  boolean shadowed;

  /** The reference fields of library classes through which contents are found. */
  final long[] references;

  /** For each of those, whether what it holds is a part of the object and not the application's. */
  final boolean[] internal;

  /** The field by which a view of a JDK container leads towards that container. */
  @Stable final long backing;

  /** Whether it is a JDK class that the application cannot make or hold as a container. */
  final boolean isNode;

  /** Whether it is a view that shows a map's keys alone. */
  public final boolean showsKeys;

  @Stable private final long comparator;
  private final long closure;
  private @Nullable Boolean isOwnContainer;
  @Stable public final ClassInfo type;
  private final Map<String, Optional<FieldShadow>> declared = new ConcurrentHashMap<>();

  private Layout(ClassInfo type) {
    this.type = type;
    Set<Trait> traits = Models.traits(type);
    boolean library = false;
    for (ClassInfo c = type; c != null; c = c.superclass) {
      library |= c.tracked == null && !STATELESS_BASES.contains(c.name);
    }
    boolean lambda = type.type().isHidden() && type.name.contains("$$Lambda");
    boolean immutable = traits.contains(Trait.IMMUTABLE);
    hasLibraryState = library && !lambda;
    isUnchanging = !hasLibraryState || immutable || traits.contains(Trait.FROZEN);
    isContainer = traits.contains(Trait.CONTAINER);
    isShared = traits.contains(Trait.SHARED);
    isPerThread =
        traits.contains(Trait.PER_THREAD)
            && !InheritableThreadLocal.class.isAssignableFrom(type.type());
    List<Field> visible =
        immutable || traits.contains(Trait.OPAQUE) ? List.of() : visibleFields(type, lambda);
    references = new long[visible.size()];
    internal = new boolean[visible.size()];
    long towardsBacking = Memory.NONE;
    long toComparator = Memory.NONE;
    long toClosure = Memory.NONE;
    for (int i = references.length - 1; i >= 0; i--) {
      Field field = visible.get(i);
      references[i] = Memory.offset(field.getDeclaringClass(), field.getName());
      towardsBacking = isContainer && leadsToBacking(field) ? references[i] : towardsBacking;
      internal[i] =
          !lambda
              && field.getType() != Object.class
              && field.getType() != Throwable.class
              && towardsBacking != references[i];
      toComparator = field.getType() == Comparator.class ? references[i] : toComparator;
      toClosure = field.getType() == Closure.class ? references[i] : toClosure;
    }
    isNode =
        type.isJdk
            && !type.type().isArray()
            && !Modifier.isPublic(type.type().getModifiers())
            && !Collection.class.isAssignableFrom(type.type())
            && !Map.class.isAssignableFrom(type.type());
    backing = towardsBacking;
    comparator = toComparator;
    isArray = type.type().isArray();
    hasKeys =
        Map.class.isAssignableFrom(type.type()) || Map.Entry.class.isAssignableFrom(type.type());
    jdkClass = type.isJdk && !type.type().isHidden() ? type.type() : null;
    isPassive = isArray || (isContainer && comparator == Memory.NONE && holdsPassively(type));
    closure = toClosure;
    showsKeys =
        isContainer
            && type.isJdk
            && (type.name.contains("Key") || type.name.equals("java.util.AbstractMap$1"));
    isLeaf =
        isUnchanging
            && references.length == 0
            && !lambda
            && !isContainer
            && !type.inheritsTrackedCode();
  }

  private static boolean holdsPassively(ClassInfo type) {
    Class<?> c = type.type();
    return type.name.startsWith("java.")
        && !type.name.endsWith("DelayQueue")
        && (Collection.class.isAssignableFrom(c)
            || Map.class.isAssignableFrom(c)
            || Map.Entry.class.isAssignableFrom(c)
            || c == Optional.class
            || type.name.startsWith("java.util.concurrent.atomic.")
            || type.name.startsWith("java.lang.ref."));
  }

  public static Layout of(ClassInfo type) {
    Layout layout = new Layout(type);
    if (type.superclass != null && type.superclass.type() == java.lang.reflect.Proxy.class) {
      markProxied(type);
    }
    if (type.superclass != null) {
      layout.fields.addAll(type.superclass.layout().fields);
    }
    if (type.tracked != null) {
      for (TrackedField field : type.tracked.fields) {
        FieldShadow shadow = type.field(field.name(), () -> new FieldShadow(type, field));
        layout.declared.put(field.name(), Optional.of(shadow));
        if (!field.isStatic()) {
          layout.fields.add(shadow);
        }
      }
    }
    return layout;
  }

  private static void markProxied(ClassInfo proxy) {
    for (ClassInfo implemented : proxy.supertypes()) {
      if (implemented.isInterface() && !implemented.layout().isProxied) {
        implemented.layout().isProxied = true;
        TrackedClasses.subtypeAdded();
      }
    }
  }

  public static Layout ofObject(Object object) {
    int slot = System.identityHashCode(object.getClass()) & (recent.length - 1);
    Layout known = recent[slot];
    return known != null && known.describes(object) ? known : lookUp(object, slot);
  }

  @DontInline
  private static Layout lookUp(Object object, int slot) {
    Layout layout = ClassInfo.of(object.getClass()).layout();
    // Other threads read the slot plainly, and must find the list of fields filled.
    Memory.UNSAFE.storeFence();
    recent[slot] = layout;
    return layout;
  }

  /** Whether it is the layout of this object's class. */
  @ForceInline
  public boolean describes(Object object) {
    Class<?> known = jdkClass;
    return known != null ? known == object.getClass() : type.refersTo(object.getClass());
  }

  /** The fields of JDK data structures, of exceptions, of lambdas, and of any library container. */
  private static List<Field> visibleFields(ClassInfo type, boolean lambda) {
    boolean container =
        Collection.class.isAssignableFrom(type.type()) || Map.class.isAssignableFrom(type.type());
    List<Field> visible = new ArrayList<>();
    for (ClassInfo c = type; c != null; c = c.superclass) {
      if (c.tracked == null
          && (lambda
              || container
              || c.name.startsWith("java.util.")
              || c.name.startsWith("java.lang.ThreadLocal$S")
              || c.type() == java.lang.reflect.Proxy.class
              || isAdaptedHandle(c)
              || c.type() == Throwable.class)) {
        int at = 0;
        for (Field field : libraryFields(c)) {

          if (!Modifier.isStatic(field.getModifiers())
              && !field.getType().isPrimitive()
              && !MACHINERY.contains(field.getName())) {
            visible.add(at++, field);
          }
        }
      }
    }
    return visible;
  }

  /** Such a handle holds the handles that it calls, and the values that are bound to it. */
  private static boolean isAdaptedHandle(ClassInfo type) {
    return type.type() != MethodHandle.class
        && MethodHandle.class.isAssignableFrom(type.type())
        && !Members.isDirect(type.type());
  }

  private static Field[] libraryFields(ClassInfo type) {
    try {
      return AddedMembers.fieldsOf(type.type());
    } catch (LinkageError optionalDependencyMissing) {
      return new Field[0];
    }
  }

  /**
   * A wrong guess costs only time: a view that this does not explain is recorded when it is made.
   */
  private boolean leadsToBacking(Field field) {
    Class<?> held = field.getType();
    String name = field.getName().toLowerCase(Locale.ROOT);
    if (!ClassInfo.of(field.getDeclaringClass()).isJdk
        || name.matches(".*(keyset|entryset|values|descending|defaults|view).*")) {
      return false;
    }
    boolean wrapsArray = type.name.startsWith("java.util.Arrays$") && held.isArray();
    boolean wrapsEntry = held == Map.Entry.class && Map.Entry.class.isAssignableFrom(type.type());
    return wrapsArray
        || wrapsEntry
        || Collection.class.isAssignableFrom(held)
        || Map.class.isAssignableFrom(held)
        || Iterator.class.isAssignableFrom(held);
  }

  @Nullable FieldShadow declared(String name) {
    Optional<FieldShadow> known = declared.get(name);
    if (known == null) {
      known = Optional.empty();
      for (Field field : type.tracked == null ? libraryFields(type) : new Field[0]) {
        if (field.getName().equals(name)) {
          known =
              Optional.of(
                  type.field(name, () -> new FieldShadow(type, FieldShadow.describe(field))));
        }
      }
      declared.put(name, known);
    }
    return known.orElse(null);
  }

  /** Whether library code that reads the object may find tracked code to call. */
  public boolean mayHoldCallbacks() {
    return references.length > 0 || type.lambda != null || type.inheritsTrackedCode();
  }

  /** The next object on the way from a view to its container, or the object itself. */
  public Object next(Object object) {
    Object next = backing == Memory.NONE ? null : Memory.reference(object, backing);
    return next != null ? next : object;
  }

  /** Whether it is a view whose own fields lead to its container. */
  public boolean isJdkView() {
    return backing != Memory.NONE;
  }

  /** Views have no public classes; a set or {@code Properties} that has a map inside does. */
  public boolean isOwnContainer() {
    Boolean known = isOwnContainer;
    if (known == null) {
      known =
          Modifier.isPublic(type.type().getModifiers()) && type.type().getEnclosingClass() == null;
      isOwnContainer = known;
    }
    return known;
  }

  /** The comparator of a sorted container. */
  public @Nullable Object comparatorOf(Object container) {
    return comparator == Memory.NONE ? null : Memory.reference(container, comparator);
  }

  /** Whether it is a priority queue in natural order, which compares elements with each other. */
  public boolean comparesItsElements(Object container) {
    return comparator != Memory.NONE
        && comparatorOf(container) == null
        && container instanceof Queue<?>;
  }

  /** The closure that a capturing lambda carries. */
  @Nullable Closure closureOf(Object lambda) {
    return closure == Memory.NONE ? null : (Closure) Memory.reference(lambda, closure);
  }

  /** The values that a lambda has captured, with null for a primitive. */
  public static List<@Nullable Object> capturesOf(Object lambda, int count) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      FieldShadow field = ofObject(lambda).declared("arg$" + i);
      values.add(
          field != null && field.isReference && field.isReadable(lambda)
              ? field.reference(lambda)
              : null);
    }
    return values;
  }
}
