package io.ifmon.runtime.fault;

import io.ifmon.Mode;
import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.Site;
import io.ifmon.runtime.frame.Ancestors;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.label.Trail;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a failed check into a report and, unless {@code onFault=log}, a {@code SecurityFault}. */
public final class Faults {
  private static final String FAULT = "io.ifmon.SecurityFault";

  private Faults() {}

  /** Whether the label has a kind that is not allowed. */
  public static boolean violates(int label, long allowed) {
    return label != 0 && (Labels.kinds(label) & ~allowed) != 0;
  }

  public static boolean raise(Fault.Type type, Site site, String what, int label, long allowed) {
    return raise(type, site, site.place(), what, label, allowed);
  }

  /** Returns whether it was reported, which it is unless each of its kinds is suppressed. */
  public static boolean raise(
      Fault.Type type, Site site, Place at, String what, int label, long allowed) {
    Trail trail = label == 0 ? null : Labels.trail(label, ~allowed);
    Mode monitor = site instanceof NodeSite node ? node.method.mode : Settings.get().monitor();
    Route route = trail != null ? trail.route() : label == 0 ? Route.EXPLICIT : Labels.route(label);
    Fault fault =
        new Fault(
            type,
            route,
            at,
            what,
            trail == null ? null : trail.source(),
            trail == null ? null : trail.carrier(),
            monitor,
            Ancestors::places);
    if (!Settings.get().listener().report(fault)) {
      return trail != null
          && violates(label, allowed | trail.kind())
          && raise(type, site, at, what, label, allowed | trail.kind());
    }
    if (Settings.get().throwOnFault()) {
      throw create(site.owner.loader(), what + " at " + at);
    }
    return true;
  }

  /** Reports code that should be tracked and is not. */
  public static boolean unmonitored(Place at, String why) {
    return Settings.get()
        .listener()
        .report(
            new Fault(
                Fault.Type.UNMONITORED,
                Route.EXPLICIT,
                at,
                why,
                null,
                null,
                Settings.get().monitor(),
                List::of));
  }

  /** The fault as the class that this loader's code would catch, which may be its own copy. */
  public static SecurityException create(@Nullable ClassLoader loader, String message) {
    SecurityException fault = instantiate(loader, message);
    // The trace starts at the application's line.
    StackTraceElement[] trace = fault.getStackTrace();
    int first = 0;
    for (int i = 0; i < trace.length && (first == 0 || first == i); i++) {
      first = trace[i].getClassName().startsWith("io.ifmon.runtime.") ? i + 1 : first;
    }
    fault.setStackTrace(Arrays.copyOfRange(trace, first, trace.length));
    return fault;
  }

  private static SecurityException instantiate(@Nullable ClassLoader loader, String message) {
    try {
      return Class.forName(FAULT, true, loader)
          .asSubclass(SecurityException.class)
          .getConstructor(String.class)
          .newInstance(message);
    } catch (ReflectiveOperationException | LinkageError notVisible) {
      return new io.ifmon.SecurityFault(message);
    }
  }

  public static boolean isFault(Throwable thrown) {
    return thrown.getClass().getName().equals(FAULT);
  }
}
