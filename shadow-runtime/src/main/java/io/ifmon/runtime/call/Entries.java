package io.ifmon.runtime.call;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.frame.Entry;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.Closure;
import io.ifmon.runtime.heap.Group;
import io.ifmon.runtime.host.Mishaps;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.library.AsyncCalls;
import io.ifmon.runtime.library.LibraryCall;
import io.ifmon.runtime.library.Responses;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.mod.ModSets;
import java.util.Arrays;
import java.util.Map;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Enters a method whose caller has not simply passed it labels. */
public final class Entries {
  private Entries() {}

  /**
   * Pushes the method's record.
   *
   * @param subject the receiver, or the closure of a capturing lambda
   */
  @DontInline
  public static Frame enter(Frame caller, TrackedMethod method, @Nullable Object subject) {
    int count = method.operands();
    int captures = Math.max(method.captures, 0);
    Entry entry = new Entry(count, isMeant(caller, method));
    Closure closure = subject instanceof Closure own ? own : null;
    for (int i = 0; closure != null && i < captures; i++) {
      entry.labels[i] = closure.capture(i);
    }
    int pc = Labels.join(caller.pc, caller.dispatch);
    if (entry.isDirect) {
      caller.expected = Frame.ENTERED;
      System.arraycopy(
          caller.out, method.captures < 0 ? 0 : 1, entry.labels, captures, count - captures);
      for (int i = 0; i < captures; i++) {
        entry.labels[i] = Labels.join(entry.labels[i], Labels.inside(caller.out[0]));
      }
    } else {
      try {
        fromLibrary(caller, method, subject, entry);
        AsyncCalls.entering(entry, method);
      } catch (RuntimeException | LinkageError failure) {
        entry.control = Mishaps.recover(failure, method);
        Arrays.fill(entry.labels, entry.control);
      }
      Responses.entering(entry, method);
      pc = Labels.join(pc, entry.control);
    }
    if (method.initialises) {
      pc = ofInitialiser(method, pc);
    }
    if (!method.isPlain()) {
      addSources(method, entry);
    }
    Frame frame = caller.push(Settings.followsBranches() ? pc : 0);
    frame.entry = entry;
    frame.unusual = true;
    return frame;
  }

  private static boolean isMeant(Frame caller, TrackedMethod method) {
    return caller.expected > 0
        && Sites.get(caller.expected) instanceof TrackedMethod meant
        && (meant == method || meant.latest() == method);
  }

  private static void fromLibrary(
      Frame caller, TrackedMethod method, @Nullable Object subject, Entry entry) {
    int captures = Math.max(method.captures, 0);
    LibraryCall call = LibraryCall.inProgress(caller);
    entry.control = caller.pending;
    int data = caller.returned;
    if (call != null) {
      entry.call = call;
      entry.control = Labels.join(entry.control, call.control());
      call.startCallback(method, subject, entry.labels, captures);
      data = 0;
    } else if (caller.isRoot() && caller.expected <= 0) {
      // What an earlier task on this thread returned must not stick to the next.
      data = data != 0 && caller.context.ancestors.countWhileEntering() > 0 ? data : 0;
      entry.control = Labels.join(entry.control, Labels.with(data, Labels.CHOSEN));
    } else if (caller.expected > 0
        && Sites.get(caller.site) instanceof CallSite site
        && site.callee.name().equals(method.name)) {
      // The callee that was meant has been wrapped by another agent.
      data = Labels.with(site.operandLabels(caller), Labels.CHOSEN);
    } else {
      entry.control =
          Labels.join(
              entry.control,
              caller.expected == Frame.LIBRARY ? Labels.with(data, Labels.CHOSEN) : 0);
    }
    Closure closure =
        call != null && !call.model.catches
            ? null
            : subject instanceof Closure own
                ? own
                : method.captures >= 0
                    ? method.sharedClosure()
                    : subject == null ? null : Closure.find(subject);
    if (closure != null) {
      entry.runners = closure.start();
      entry.isAwaited = closure.isAwaited();
    }
    for (int i = 0; i < entry.runners.size(); i++) {
      Group runner = entry.runners.get(i);
      data = Labels.join(data, runner.label());
      entry.control = Labels.join(entry.control, Labels.when(runner.label(), Labels.CHOSEN));
    }
    for (int i = Math.max(captures, method.isStatic() || entry.runners.isEmpty() ? 0 : 1);
        i < entry.labels.length;
        i++) {
      entry.labels[i] = Labels.join(entry.labels[i], data);
    }
    if (method.constructs) {
      entry.labels[0] = 0;
    }
  }

  /** The context in which a class's initialiser runs, given that of what triggered it. */
  @DontInline
  private static int ofInitialiser(TrackedMethod initialiser, int pc) {
    ClassInfo type = initialiser.owner.info();
    int label = type == null ? pc : Labels.join(pc, type.initialisation);
    label = Labels.join(label, TrackedClasses.unseenWrites(initialiser.owner));
    if (type == null || label == 0) {
      return label;
    }
    ModSet mod = ModSets.ofInitialiser(type, initialiser);
    // A minor run may run it at any other time, and so undo any later write to what it writes.
    mod.apply(label, true);
    return ModSets.givesTheSameStatics(mod) ? 0 : label;
  }

  private static void addSources(TrackedMethod method, Entry entry) {
    Map<Integer, String> sources = method.contract().secretParameters();
    for (int i = 0; !sources.isEmpty() && i < method.parameterTypes().size(); i++) {
      String kind = sources.get(i);
      if (kind != null) {
        int at = i + (method.isStatic() ? 0 : 1);
        int label =
            method.source(method.parameterName(i), kind)
                | ClassInfo.sourceFlags(method.owner, method.parameterTypes().get(i));
        entry.labels[at] = Labels.join(entry.labels[at], label);
      }
    }
  }

  /** The label of a reference parameter, which as an element of a container may have its own. */
  public static int parameter(Entry entry, int index, @Nullable Object value) {
    if (value != null && !entry.isDirect) {
      Responses.receive(entry, value);
    }
    LibraryCall call = entry.call;
    if (call == null) {
      return entry.labels[index];
    }
    int label = call.element(value, entry.labels[index], entry.previousParameter);
    entry.previousParameter = value;
    return label;
  }
}
