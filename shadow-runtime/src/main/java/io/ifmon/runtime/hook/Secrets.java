package io.ifmon.runtime.hook;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.Site;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.code.ValueSite;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.frame.Ancestors;
import io.ifmon.runtime.frame.Entry;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.heap.Relabelling;
import io.ifmon.runtime.host.Mishaps;
import io.ifmon.runtime.label.Kinds;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.library.Sinks;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sources, releases and sinks that are declared in code, for rewritten code. Primitives pass null.
 */
public final class Secrets {
  private Secrets() {}

  /** {@code Flow.secret}: returns the label of its result. */
  public static int conceal(@Nullable Object value, @Nullable String kind, int label, int id) {
    int secret = ((ValueSite) Sites.get(id)).secret(kind != null ? kind : Kinds.DEFAULT);
    if (value != null) {
      try {
        Relabelling.conceal(value, secret);
      } catch (RuntimeException | LinkageError failure) {
        Mishaps.recover(failure, Sites.get(id));
      }
    }
    return Labels.join(label, secret);
  }

  /** {@code Flow.declassify} of a reference. */
  public static void release(@Nullable Object value, @Nullable Frame frame) {
    try {
      if (Activity.awake) {
        Relabelling.release(value, Frame.of(frame).pc);
      }
    } catch (RuntimeException | LinkageError failure) {
      Mishaps.report(failure, null);
    }
  }

  /** Checks an argument, counted from 1, on entry to a sink; or with 0, the context of the call. */
  public static void output(
      @Nullable Object value, int label, @Nullable Frame frame, int id, int argument) {
    try {
      if (frame == null) {
        return;
      }
      TrackedMethod sink = (TrackedMethod) Sites.get(id);
      long allowed = Kinds.allowed(Objects.requireNonNull(sink.declared.allow()));
      Entry entry = Objects.requireNonNull(frame.entry);
      if (entry.call != null
          && entry.call.model.forwards
          && entry.call.target.contract.allow() != null) {
        // The call of its proxy has been checked.
        return;
      }
      Site at =
          entry.isDirect
              ? Sites.get(frame.caller.site)
              : entry.call != null ? entry.call.site : sink;
      int seen = Labels.join(label, Reach.label(value, Depth.EVERYTHING, at));
      if (argument == 0 && !entry.hasFaulted) {
        Sinks.context(frame.pc, at, sink.toString(), allowed);
      } else if (Faults.violates(seen, allowed)) {
        entry.hasFaulted = true;
        String what =
            entry.isDirect && at instanceof CallSite call
                ? Sinks.describe(call, argument)
                : sink + ", argument " + argument;
        Faults.raise(Fault.Type.SINK, at, what, seen, allowed);
      }
    } catch (RuntimeException | LinkageError failure) {
      Mishaps.report(failure, Sites.get(id));
    }
  }

  /** Runs where code that is not monitored makes a secret or asserts something. */
  public static void unmonitored(String why, boolean asserts) {
    Place at =
        Ancestors.places().stream()
            .filter(place -> !place.className().equals("io.ifmon.Flow"))
            .findFirst()
            .orElse(new Place("", "", "", 0));
    if (Faults.unmonitored(at, why) && asserts && Settings.get().throwOnFault()) {
      throw Faults.create(Thread.currentThread().getContextClassLoader(), why + " at " + at);
    }
  }
}
