package io.ifmon.runtime.library;

import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.CallSite.Asynchronous;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.frame.Entry;
import io.ifmon.runtime.heap.Closure;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.Group;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.heap.Submission;
import io.ifmon.runtime.heap.WeakIdentityTable;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.mod.Callees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Carries labels to a method that a proxy runs on another thread, and back to its future. */
public final class AsyncCalls {
  private static final WeakIdentityTable<Waiting> byMethod = new WeakIdentityTable<>();

  /** A run cannot tell which call it is, so it takes the labels of all since none was waiting. */
  private static final class Waiting extends WeakIdentityTable.Entry {
    private final Closure futures = new Closure(null);
    private final int[] labels;
    private int context;
    private int calls;

    Waiting(TrackedMethod method) {
      super(method, null);
      labels = new int[method.parameterTypes().size() + 1];
    }

    synchronized void add(LibraryCall call, Group future) {
      if (calls++ == 0) {
        Arrays.fill(labels, 0);
        context = 0;
      }
      Arrays.setAll(labels, i -> Labels.join(labels[i], call.labels[i]));
      context = Labels.join(context, call.frame.pc);
      futures.submit(
          new Submission(future, false, !call.site.callee.descriptor().endsWith("V"), null));
    }

    synchronized void start(Entry entry) {
      calls = Math.max(0, calls - 1);
      Arrays.setAll(entry.labels, i -> Labels.join(entry.labels[i], labels[i]));
      entry.control = Labels.join(entry.control, context);
      entry.runners = futures.start();
      entry.isAwaited = futures.isAwaited();
    }
  }

  private AsyncCalls() {}

  /** Runs before a call, since the other thread may start at once. */
  static void submit(LibraryCall call) {
    CallSite site = call.site;
    if (!call.model.forwards || !call.model.special.isEmpty() || !site.dispatches) {
      return;
    }
    Asynchronous known = site.asynchronous;
    known = known != null && known.version() == TrackedClasses.version() ? known : find(site);
    for (int i = 0; i < known.methods().size(); i++) {
      TrackedMethod method = known.methods().get(i);
      method.isAsynchronous = true;
      Group future = call.group != null ? call.group : new Group();
      call.group = future;
      Waiting waiting = byMethod.get(method);
      (waiting != null ? waiting : byMethod.add(method, new Waiting(method))).add(call, future);
    }
  }

  @DontInline
  private static Asynchronous find(CallSite site) {
    int version = TrackedClasses.version();
    List<TrackedMethod> methods =
        new ArrayList<>(
            Callees.implementations(site.owner, site.declaredTarget().receiver, site.callee)
                .methods());
    methods.removeIf(method -> !Marker.ASYNC.isOn(method));
    Asynchronous found = new Asynchronous(version, List.copyOf(methods));
    site.asynchronous = found;
    return found;
  }

  /** Makes what the proxy has returned depend on what the method will. */
  static void submitted(LibraryCall call, @Nullable Object future) {
    if (call.model.forwards && call.group != null && future != null) {
      call.group.link(future);
    }
  }

  /** Gives a method that library code is starting the labels of the calls that wait for it. */
  public static void entering(Entry entry, TrackedMethod method) {
    Waiting waiting = waitingFor(method);
    if (waiting != null) {
      waiting.start(entry);
    }
  }

  private static @Nullable Waiting waitingFor(TrackedMethod method) {
    return method.isAsynchronous ? byMethod.get(method) : null;
  }

  /** The label of what the framework takes out of the future that such a method returns. */
  public static int contents(TrackedMethod method, @Nullable Object future) {
    return waitingFor(method) != null ? Reach.label(future, Depth.CONTENTS, method) : 0;
  }
}
