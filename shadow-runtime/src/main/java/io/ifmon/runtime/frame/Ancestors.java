package io.ifmon.runtime.frame;

import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.heap.Closure;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tracked methods on a thread's stack that were entered before the first secret. */
public final class Ancestors {
  private static final String CLOSURE = Closure.class.descriptorString();

  /** One such method, the calls that it may be making, and whether library code lies above it. */
  record Ancestor(List<CallSite> calls, boolean calledLibrary) {}

  private final Context context;
  private @Nullable List<Ancestor> known;

  Ancestors(Context context) {
    this.context = context;
  }

  /** Call this when one of them leaves. */
  public void forget() {
    known = null;
  }

  public int count() {
    return list().size();
  }

  /** As {@link #count}, when the running method has no record yet. */
  public int countWhileEntering() {
    return list(context.depth + 1).size();
  }

  List<Ancestor> list() {
    return list(context.depth);
  }

  private List<Ancestor> list(int recorded) {
    if (known == null) {
      List<Ancestor> found = new ArrayList<>();
      int withRecords = recorded;
      boolean library = false;
      for (StackFrame frame : stack()) {
        TrackedMethod method = methodOf(frame);
        if (method != null && withRecords-- <= 0) {
          found.add(new Ancestor(method.callsOn(frame.getLineNumber()), library));
        }
        library = method == null;
      }
      known = found;
    }
    return known;
  }

  private static List<StackFrame> stack() {
    return StackWalker.getInstance(
            EnumSet.of(
                StackWalker.Option.RETAIN_CLASS_REFERENCE, StackWalker.Option.SHOW_HIDDEN_FRAMES))
        .walk(frames -> frames.filter(frame -> !onlyForwards(frame)).toList());
  }

  /** Of the JVM's hidden frames, only a bridge's matters. */
  private static boolean onlyForwards(StackFrame frame) {
    Class<?> type = frame.getDeclaringClass();
    return type.isHidden()
        ? !frame.getMethodName().startsWith(TrackedMethod.BRIDGE)
        : type.getName().startsWith("java.lang.invoke.") && type.getName().endsWith("$Holder");
  }

  private static @Nullable TrackedMethod methodOf(StackFrame frame) {
    ClassInfo declaring = ClassInfo.of(frame.getDeclaringClass());
    TrackedClass type = declaring.tracked;
    TrackedMethod method =
        type == null
            ? declaring.bridge
            : type.method(frame.getMethodName(), frame.getDescriptor().replace(CLOSURE, ""));
    return method != null && method.rewritten ? method : null;
  }

  /** The places of the application's frames on this thread, innermost first. */
  public static List<Place> places() {
    List<Place> places = new ArrayList<>();
    for (StackFrame frame : stack()) {
      String name = frame.getClassName();
      boolean own =
          name.startsWith("io.ifmon.agent.")
              || (name.startsWith("io.ifmon.")
                  && frame.getDeclaringClass().getClassLoader() == null);
      if (!own) {
        places.add(placeOf(frame));
      }
    }
    return places;
  }

  private static Place placeOf(StackFrame frame) {
    TrackedMethod bridge = ClassInfo.of(frame.getDeclaringClass()).bridge;
    if (bridge != null) {
      return bridge.place();
    }
    return new Place(
        frame.getClassName(),
        frame.getMethodName(),
        Objects.requireNonNullElse(frame.getFileName(), ""),
        Math.max(frame.getLineNumber(), 0));
  }
}
