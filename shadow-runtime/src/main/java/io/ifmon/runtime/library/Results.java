package io.ifmon.runtime.library;

import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Contract;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Relabelling;
import io.ifmon.runtime.heap.SecretKeys;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Descriptors;
import org.jspecify.annotations.Nullable;

/** The label of a library call's result. */
public final class Results {
  private Results() {}

  /**
   * Applies the model's word for the result, and then the method's contract.
   *
   * @param output the join of all that the call has read
   */
  static int label(LibraryCall call, @Nullable Object result, int output, int fromCallbacks) {
    String type = Descriptors.result(call.site.callee.descriptor());
    int label =
        Descriptors.isReference(type)
            ? reference(call, result, output, fromCallbacks, type)
            : primitive(call, output);
    return underContract(call.site, call.target.contract, result, label, call.frame.pc);
  }

  /** The label of a result once the callee's being a source or a release is taken into account. */
  public static int underContract(
      CallSite site, Contract contract, @Nullable Object result, int label, int pc) {
    if (contract.declassifies()) {
      Relabelling.release(result, pc);
      return 0;
    }
    String kind = contract.secretResult();
    if (kind == null) {
      return label;
    }
    String name = site.callee.simpleOwner() + "." + site.callee.name() + "()";
    return Labels.join(
        label,
        site.source(name, kind)
            | ClassInfo.sourceFlags(site.owner, Descriptors.result(site.callee.descriptor())));
  }

  /** Spares from earlier havocs a result that its model does not promise to be new, if it is. */
  static void noteIfNew(LibraryCall call, @Nullable Object result) {
    // Of the arrays, only one that a buffer gives away is old and no operand.
    boolean isNew =
        call.model.result == Model.Result.PART
            && result != null
            && (call.model.links == 0 || !result.getClass().isArray());
    for (Object operand : call.objects) {
      isNew &= operand != result;
    }
    if (isNew && result != null) {
      Shadows.born(result);
    }
  }

  private static int primitive(LibraryCall call, int output) {
    return switch (call.model.result) {
      case CONSTANT -> 0;
      case CALLBACK -> call.forwarded || !call.model.forwards ? output : Forwarding.unseen(call);
      // A constructor's result is its object.
      default -> call.site.callee.name().equals("<init>") ? Labels.contents(output) : output;
    };
  }

  private static int reference(
      LibraryCall call, @Nullable Object result, int output, int fromCallbacks, String type) {
    Model model = call.model;
    int chosen = Model.isValueType(type) ? Labels.PRESENCE : Labels.CHOSEN;
    return switch (model.result) {
      case CONSTANT -> 0;
      case FRESH -> Labels.contents(output);
      case PART -> Labels.contents(output) | (call.labels[0] & Labels.IDENTITY);
      case OPTIONAL ->
          Labels.join(Labels.with(Labels.contents(output), Labels.PRESENCE), keyed(call, result));
      case CHOSEN -> Labels.with(Labels.contents(output), chosen);
      case OPERAND ->
          Labels.join(
              call.labels[model.returned],
              result != null && Layout.ofObject(result).isUnchanging ? Labels.contents(output) : 0);
      case CALLBACK ->
          call.forwarded || !model.forwards
              ? Labels.join(fromCallbacks, Labels.with(call.input, chosen))
              : Forwarding.unseen(call);
      case VIEW -> view(call, result, output);
      case ELEMENT -> element(call, result, output, chosen);
    };
  }

  private static int view(LibraryCall call, @Nullable Object result, int output) {
    Object container = call.container(null);
    if (result != null && container != null) {
      Shadows.view(result, container);
    }
    // Through a view of a chosen container, a write is a branch too.
    return Labels.contents(output)
        | (call.labels[Math.max(call.model.container, 0)] & Labels.IDENTITY);
  }

  private static int element(LibraryCall call, @Nullable Object result, int output, int chosen) {
    Object container = call.container(null);
    int own = call.labels[Math.max(call.model.container, 0)];
    int label = output == own ? Labels.inside(own) : Labels.with(output, Labels.CHOSEN);
    label =
        Labels.join(
            label & (chosen | ~Labels.CHOSEN), Labels.join(call.yielded, keyed(call, result)));
    for (int i = 1; i < call.objects.length; i++) {
      // A default value.
      label =
          call.objects[i] == result && Model.has(call.model.ignores, i)
              ? Labels.join(label, call.labels[i])
              : label;
    }
    if (container == null) {
      return label;
    }
    label = Containers.handedOut(call.site, container, own, result, label);
    return Labels.join(label, Labels.join(call.replaced, Containers.element(container, result)));
  }

  private static int keyed(LibraryCall call, @Nullable Object result) {
    return call.model.key == 0 || call.model.stores != 0 || !SecretKeys.exist()
        ? 0
        : SecretKeys.read(
            call.objects[Long.numberOfTrailingZeros(call.model.key)], result, call.site);
  }
}
