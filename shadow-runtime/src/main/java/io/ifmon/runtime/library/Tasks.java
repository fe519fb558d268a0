package io.ifmon.runtime.library;

import io.ifmon.runtime.heap.Callbacks;
import io.ifmon.runtime.heap.Closure;
import io.ifmon.runtime.heap.Group;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.heap.Submission;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Lets labels and the secret context follow callbacks that run later, or on other threads. */
public final class Tasks {
  private Tasks() {}

  static void submit(LibraryCall call) {
    Model model = call.model;
    if (model.later != 0) {
      call.submissions = new ArrayList<>(1);
      call.group = register(model, call.objects, call.submissions);
    }
    if (model.forks && !Pipelines.isSequential(call.objects[0])) {
      fork(call);
    }
    Group group = call.group;
    if (group != null) {
      group.raise(
          Labels.join(
              call.input, Labels.with(Labels.join(deciding(call), call.frame.pc), Labels.CHOSEN)));
    }
    Object receiver = call.objects[0];
    if (receiver != null
        && Model.has(model.writes | model.resets, 0)
        && Layout.ofObject(receiver).isShared) {
      publish(call, receiver);
    }
  }

  /**
   * The label of what decides which callbacks run. A future's result is mere data to its
   * dependants.
   */
  static int deciding(LibraryCall call) {
    if (call.input == 0 || !call.model.isModelled || !(call.objects[0] instanceof Future<?>)) {
      return call.input;
    }
    return Labels.join(Labels.when(call.reads[0], Labels.CLASS), Labels.joinFrom(1, call.reads));
  }

  /** Labels a write before it is made, since another thread may see it before the call returns. */
  @DontInline
  private static void publish(LibraryCall call, Object receiver) {
    int label = Labels.join(call.frame.pc, Labels.joinFrom(1, call.reads));
    if (label != 0) {
      Shadows.raise(receiver, Labels.with(label, Labels.CHOSEN));
    }
    Containers.store(call, null);
  }

  /** Tells the callbacks among the operands that a new group may run them, and returns that. */
  @DontInline
  static @Nullable Group register(Model model, @Nullable Object[] objects, List<Submission> made) {
    Group group = null;
    for (int i = model.isModelled ? 0 : 1; i < objects.length; i++) {
      Object operand = Model.has(model.later, i) ? objects[i] : null;
      if (operand == null) {
        continue;
      }
      boolean awaited = model.isModelled && (model.catches || operand instanceof Future<?>);
      Thread runner = i == 0 && operand instanceof Thread thread ? thread : null;
      // An unmodelled call is not searched: most of the objects that it is given are data.
      for (Object callback :
          model.isModelled
              ? Callbacks.within(operand)
              : Callbacks.overridesLibraryCode(operand) ? List.of(operand) : List.of()) {
        group = group != null ? group : new Group();
        Submission submission =
            new Submission(group, model.repeats, awaited || callback instanceof Future<?>, runner);
        Closure.of(callback).submit(submission);
        made.add(submission);
        group.retain(callback);
        linkIfFuture(group, callback);
        linkIfFuture(group, operand);
      }
    }
    return group == null ? null : Links.link(model, objects, null, group);
  }

  private static void linkIfFuture(Group group, @Nullable Object object) {
    if (object instanceof Future<?>) {
      group.link(object);
    }
  }

  /** Ties the call's submissions to the thread or futures that it has returned, or was made on. */
  static void returned(LibraryCall call, @Nullable Object result) {
    Group group = call.group;
    boolean finished = call.model.waits;
    if (group != null
        && call.model.special.equals("futures")
        && result instanceof ArrayList<?> futures) {
      futures.forEach(future -> linkIfFuture(group, future));
      finished = true;
    }
    Object work = result != null ? result : Model.has(call.model.later, 0) ? call.objects[0] : null;
    for (Submission submission : call.model.isModelled ? call.submissions : List.<Submission>of()) {
      if (finished) {
        submission.end();
      } else if (work != null) {
        submission.lastsAsLongAs(work);
      }
    }
  }

  /** Hands the outcome of a callback to those on whose behalf it may have run. */
  public static void finished(List<Group> runners, @Nullable Object result, int outcome) {
    for (Group runner : runners) {
      // The stage that a composing function returns completes the future of its runner.
      linkIfFuture(runner, result);
      runner.raise(runner.forks ? Labels.with(outcome, Labels.CHOSEN) : outcome);
    }
  }

  @DontInline
  private static void fork(LibraryCall call) {
    Group group = new Group();
    group.forks = true;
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

  /**
   * Ends a fork or a wait, and returns the join of what its callbacks returned on other threads.
   */
  static int collect(LibraryCall call) {
    Group group = call.group;
    int emitted = call.stream == null ? 0 : call.stream.emitted();
    if (group == null || (call.forked.isEmpty() && !call.model.waits)) {
      return emitted;
    }
    for (Closure closure : call.forked) {
      closure.withdraw(group);
    }
    return Labels.join(emitted, group.label());
  }
}
