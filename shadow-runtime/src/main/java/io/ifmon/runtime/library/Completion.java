package io.ifmon.runtime.library;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Havoc;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Thrown;
import java.util.Arrays;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Applies a library call's model to the labels, once the callee is done. */
final class Completion {
  private final LibraryCall call;
  private final Model model;
  private final Frame frame;
  private final CallSite site;

  /** The join of what the callbacks returned, and of whether they threw. */
  private final int fromCallbacks;

  private final int callbacksThrew;

  Completion(LibraryCall call) {
    this.call = call;
    model = call.model;
    frame = call.frame;
    site = call.site;
    call.readAgain();
    frame.returned = Labels.join(frame.returned, Tasks.collect(call));
    fromCallbacks = frame.returned;
    callbacksThrew = frame.pending;
  }

  int normally(@Nullable Object result) {
    boolean constructs = site.constructs;
    if (result != null && (constructs || isNew(result))) {
      Shadows.born(result);
    }
    if (constructs) {
      call.objects[0] = result;
    }
    int output =
        Labels.join(Labels.join(call.input, fromCallbacks), model.catches ? callbacksThrew : 0);
    output = model.isModelled ? output : site.viaCall(output);
    Object container =
        model.resets != 0 && model.result == Model.Result.ELEMENT ? call.container(null) : null;
    call.replaced = container == null ? 0 : Containers.element(container, result);
    long callbackThrows = effects(result, /* completed= */ true);
    mayThrow(callbackThrows);
    int label = Specials.apply(call, result, Results.label(call, result, output, fromCallbacks));
    if (constructs && site.chainsConstructor && result != null) {
      Shadows.raise(result, label);
    }
    frame.returned = 0;
    if (call.swallowedFault != null) {
      throw call.swallowedFault;
    }
    return label;
  }

  private boolean isNew(Object result) {
    // Had an unmodelled callee been given an old object, that would have a shadow, or be an input.
    return Havoc.ofObjectsSince(0)
        && (model.makesItsResult() || (!model.isModelled && call.input == 0))
        && Arrays.stream(call.objects).noneMatch(operand -> operand == result);
  }

  @DontInline
  void abruptly(Throwable thrown) {
    effects(null, /* completed= */ false);
    frame.returned = 0;
    if (Faults.isFault(thrown)) {
      return;
    }
    int cause = Failures.cause(call, fromCallbacks);
    int text = Labels.join(cause, Throwables.quoted(call));
    if (text != 0) {
      Throwables.carry(thrown, model.isModelled ? text : site.viaCall(text), site);
    }
    int decided =
        Labels.join(
            Labels.join(cause, Failures.absence(call)), call.ran.isEmpty() ? 0 : call.control());
    if (decided != 0 && Settings.followsExceptions()) {
      frame.addPending(site.viaException(decided), Thrown.ANY);
    }
  }

  /** Applies the writes, and returns what callbacks that only a minor run makes may throw. */
  @DontInline
  private long effects(@Nullable Object result, boolean completed) {
    int context = Labels.join(frame.pc, callbacksThrew);
    long written = model.writes | model.resets | model.moves;
    if (model.links != 0 || !model.opens.isEmpty()) {
      Links.record(call, result);
    }
    for (int i = 0; written != 0 && i < call.objects.length; i++) {
      Object object = call.objects[i];
      if (object != null
          && Model.has(written, i)
          && !(i == 0 && site.constructs && model.links == 0)) {
        write(i, object, context, completed);
      } else if (object == null
          && Model.has(written, i)
          && (call.labels[i] & Labels.IDENTITY) != 0) {
        havoc(i);
      }
    }
    AsyncCalls.submitted(call, result);
    Containers.store(call, result);
    int control = Labels.join(call.control(), callbacksThrew);
    return control != 0 && Settings.followsBranches() ? UntakenCallbacks.join(call, control) : 0;
  }

  @DontInline
  private void write(int operand, Object object, int context, boolean completed) {
    if (Sinks.isConsole(object)) {
      return;
    }
    boolean rearranges =
        Writes.rearranges(model, operand, Layout.ofObject(object))
            && !(Model.has(model.resets, operand) && Shadows.isReset(object));
    int label = Writes.inContext(Writes.label(call, operand, rearranges, fromCallbacks), context);
    if ((call.labels[operand] & Labels.IDENTITY) != 0 && Settings.followsBranches()) {
      havoc(operand);
    }
    if (completed || !Model.has(model.resets, operand)) {
      Writes.apply(model, operand, object, label);
    } else {
      // A call that fails may leave any of the old state in place.
      Shadows.raise(object, label);
    }
    if (label != 0 && LibraryCall.reflectsOn(call.target, operand)) {
      for (FieldShadow field : Layout.ofObject(object).fields) {
        if (!field.isFinal) {
          field.raise(object, label);
        }
      }
    }
  }

  /** A minor run may have made the call on any other object of the operand's type. */
  @DontInline
  private void havoc(int operand) {
    ClassInfo type = site.owner.find(Descriptors.internalName(site.operandTypes().get(operand)));
    Object object = call.objects[operand];
    boolean mutable =
        type != null
            && (type.type() == Object.class
                ? object == null || !Layout.ofObject(object).isUnchanging
                : !type.layout().isUnchanging);
    if (type != null && mutable && site.isReference(operand)) {
      int label = site.viaBranch(call.labels[operand]);
      Havoc.instancesOf(type, label);
      if (!Model.has(model.moves, operand)) {
        Containers.behind(type, site.callee.name())
            .forEach(container -> Havoc.instancesOf(container, label));
      }
    }
  }

  private void mayThrow(long callbackThrows) {
    if (callbacksThrew != 0) {
      // Library code may wrap what a callback throws.
      frame.pendingTypes |= Thrown.ANY;
    }
    // That it has a result is released with the result.
    boolean released = call.target.contract.declassifies();
    int cause = released ? 0 : Failures.cause(call, fromCallbacks);
    int absent = released ? 0 : Failures.absence(call);
    if (Settings.followsExceptions() && (cause | absent | callbackThrows) != 0) {
      long types = Failures.types(call, cause, absent) | callbackThrows;
      int label = Labels.join(Labels.join(cause, absent), callbackThrows != 0 ? call.control() : 0);
      if (label != 0) {
        frame.addPending(site.viaException(label), types);
      }
    }
  }
}
