package io.ifmon.runtime.library;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Methods;
import io.ifmon.runtime.code.Site;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Route;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.ObjectShadow;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Descriptors;

/** What an exception carries, and the {@code escaping} sink. */
public final class Throwables {
  private Throwables() {}

  /** Makes the exception's text depend on the label, for whoever catches it on any thread. */
  public static void carry(Throwable thrown, int label, Site site) {
    if ((label == 0 ? Shadows.find(thrown) : Shadows.of(thrown)) instanceof ObjectShadow shadow) {
      shadow.raise(label);
      shadow.thrownAt = shadow.thrownAt != null ? shadow.thrownAt : site.place();
    }
  }

  /** The label of the exception's text, if a secret has been copied into it. */
  public static int text(Throwable thrown, TrackedMethod method) {
    ClassInfo type = ClassInfo.of(thrown.getClass());
    boolean ownText =
        Methods.resolve(type, "getMessage", "()Ljava/lang/String;") != null
            || Methods.resolve(type, "toString", "()Ljava/lang/String;") != null;
    int label = Reach.label(thrown, ownText ? Depth.FIELDS : Depth.CONTENTS, method);
    return Labels.came(label, Route.BRANCH) ? 0 : label;
  }

  /**
   * Faults for an exception whose text has this label and that leaves the outermost tracked frame.
   */
  public static void escaping(Throwable thrown, int label, TrackedMethod method) {
    Place place =
        Shadows.find(thrown) instanceof ObjectShadow shadow && shadow.thrownAt != null
            ? shadow.thrownAt
            : method.place();
    String what =
        "the text of "
            + Descriptors.simpleName(thrown.getClass().getName())
            + ", which escapes from "
            + method;
    Faults.raise(Fault.Type.SINK, method, place, what, label, 0);
  }
}
