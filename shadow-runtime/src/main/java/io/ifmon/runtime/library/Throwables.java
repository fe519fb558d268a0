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
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.ObjectShadow;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.heap.WeakIdentityTable;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Descriptors;
import org.jspecify.annotations.Nullable;

/** What an exception carries, and the {@code escaping} sink. */
public final class Throwables {
  private static final int CAUSES = 16;
  private static final WeakIdentityTable<WeakIdentityTable.Entry> reported =
      new WeakIdentityTable<>();

  private Throwables() {}

  /** Makes the exception's text depend on the label, for whoever catches it on any thread. */
  public static void carry(Throwable thrown, int label, Site site) {
    if ((label == 0 ? Shadows.find(thrown) : Shadows.of(thrown)) instanceof ObjectShadow shadow) {
      shadow.raise(label);
      shadow.thrownAt = shadow.thrownAt != null ? shadow.thrownAt : site.place();
    }
  }

  /** The label of what a failed call may have copied into its exception. */
  static int quoted(LibraryCall call) {
    int label = 0;
    for (int i = 0; i < call.reads.length; i++) {
      if (Model.has(call.model.quotes, i)) {
        int seen =
            Model.has(call.model.ignores, i)
                ? Labels.join(
                    call.labels[i],
                    Reach.label(call.objects[i], LibraryCall.depth(call.target, i), call.site))
                : call.reads[i];
        label = Labels.join(label, seen);
      }
    }
    return label;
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
   *
   * @param hosted whether a tracked frame runs the framework, so that it may escape once more
   */
  public static void escaping(Throwable thrown, int label, TrackedMethod method, boolean hosted) {
    Place place = method.place();
    Throwable cause = thrown;
    for (int i = 0; cause != null && i < CAUSES; i++, cause = causeOf(cause)) {
      if (!hosted && reported.get(cause) != null) {
        return;
      }
      if (Shadows.find(cause) instanceof ObjectShadow shadow && shadow.thrownAt != null) {
        place = shadow.thrownAt;
      }
    }
    String what =
        "the text of "
            + Descriptors.simpleName(thrown.getClass().getName())
            + ", which escapes from "
            + method;
    Faults.raise(Fault.Type.SINK, method, place, what, label, 0);
    if (hosted) {
      reported.add(thrown, new WeakIdentityTable.Entry(thrown, null));
    }
  }

  /** Reads the field, since the application may have overridden {@code getCause}. */
  private static @Nullable Throwable causeOf(Throwable thrown) {
    FieldShadow field = FieldShadow.lookUp(ClassInfo.of(Throwable.class), "cause");
    Object cause = field == null ? null : field.reference(thrown);
    return cause == thrown ? null : (Throwable) cause;
  }
}
