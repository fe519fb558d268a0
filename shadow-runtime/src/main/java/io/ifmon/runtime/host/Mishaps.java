package io.ifmon.runtime.host;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.Site;
import io.ifmon.runtime.code.Sources;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.mod.Write;
import io.ifmon.runtime.program.Thrown;
import org.jspecify.annotations.Nullable;

/** Keeps the monitor's own failures from the host, and from letting a leak pass. */
public final class Mishaps {
  private Mishaps() {}

  /** Reports the failure, unless it is a fault, which is thrown again. */
  public static void report(Throwable failure, @Nullable Site site) {
    if (failure instanceof SecurityException fault && Faults.isFault(fault)) {
      throw fault;
    }
    if (!(failure instanceof ClassLoading.Unavailable)) {
      // The reporter folds repeats. The message is left out, as it could quote a program value.
      Faults.unmonitored(
          site == null ? new Place("", "", "", 0) : site.place(),
          "the monitor failed with "
              + failure.getClass().getName()
              + ", and treats what this code may have changed as secret");
    }
  }

  /** As {@link #report}; then makes the heap secret, and returns the label of anything at all. */
  public static int recover(Throwable failure, @Nullable Site site) {
    report(failure, site);
    int label = Labels.with(Sources.all(), Labels.CHOSEN);
    if (label != 0) {
      new Write.Anything().apply(label, false);
    }
    return label;
  }

  /** As the other, where it is also unknown whether a minor run has thrown out of this frame. */
  public static int recover(Throwable failure, @Nullable Site site, Frame frame) {
    int label = recover(failure, site);
    if (label != 0 && Settings.followsBranches()) {
      frame.addEscape(label, Thrown.ANY);
    }
    return label;
  }
}
