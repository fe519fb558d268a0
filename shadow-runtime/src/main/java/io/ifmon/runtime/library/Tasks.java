package io.ifmon.runtime.library;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.heap.Callbacks;
import io.ifmon.runtime.heap.Closure;
import io.ifmon.runtime.heap.Group;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Descriptors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lets labels and the secret context follow callbacks that run later, or on other threads. */
final class Tasks {
  private Tasks() {}

  static void submit(LibraryCall call) {
    Model model = call.model;
    if (model.later != 0) {
      boolean awaited =
          !model.repeats
              && Descriptors.isReference(Descriptors.result(call.site.callee.descriptor()));
      call.group = register(model, call.objects, awaited);
    }
    if (model.forks
        && !(call.objects[0] instanceof java.util.stream.BaseStream<?, ?> stream
            && ClassInfo.of(stream.getClass()).isJdk
            && !stream.isParallel())) {
      fork(call);
    }
    Group group = call.group;
    if (group != null) {
      // What a future holds is data for its dependants; any other input decides what runs.
      int data =
          model.isModelled && !model.forks ? call.input : Labels.with(call.input, Labels.CHOSEN);
      group.raise(Labels.join(data, call.frame.pc));
    }
  }

  /** Tells the callbacks among the operands that a new group may run them, and returns that. */
  static @Nullable Group register(Model model, @Nullable Object[] objects, boolean awaited) {
    Group group = null;
    for (int i = model.isModelled ? 0 : 1; i < objects.length; i++) {
      Object operand = Model.has(model.later, i) ? objects[i] : null;
      if (operand == null) {
        continue;
      }
      // An unmodelled call is not searched: most of the objects that it is given are data.
      for (Object callback :
          model.isModelled
              ? Callbacks.within(operand)
              : Callbacks.overridesLibraryCode(operand) ? List.of(operand) : List.of()) {
        group = group != null ? group : new Group();
        Closure.of(callback).submit(group, model.repeats, awaited);
        group.retain(callback);
      }
    }
    return group == null ? null : Links.link(model, objects, null, group);
  }

  private static void fork(LibraryCall call) {
    Group group = new Group();
    List<Closure> closures = new ArrayList<>();
    for (int i = 0; i < call.objects.length; i++) {
      for (Object callback :
          Model.has(call.model.calls, i) ? Callbacks.within(call.objects[i]) : List.of()) {
        Closure closure = Closure.of(callback);
        closure.lend(group);
        closures.add(closure);
      }
    }
    call.group = group;
    call.forked = closures;
  }

  /** Ends a fork, and returns the join of what its callbacks returned on other threads. */
  static int collect(LibraryCall call) {
    Group group = call.group;
    if (group == null || call.forked.isEmpty()) {
      return 0;
    }
    for (Closure closure : call.forked) {
      closure.withdraw(group);
    }
    return group.label() == call.frame.pc ? 0 : group.label();
  }
}
