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
    int label =
        call.model.result == Model.Result.CALLBACK
            ? relayed(call, output, fromCallbacks)
            : ofModel(call, output);
    label = call.site.returnsReference ? ofObject(call, result, output, label) : label;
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

  /** What the model's word makes of all that the call has read, whichever object it returns. */
  static int ofModel(Operands call, int output) {
    Model model = call.model;
    if (!call.site.returnsReference && model.result != Model.Result.CONSTANT) {
      // A constructor's result is its object.
      return call.site.constructs ? Labels.contents(output) : output;
    }
    int container = call.labels[Math.min(Math.max(model.container, 0), call.labels.length - 1)];
    return switch (model.result) {
      case CONSTANT -> 0;
      case FRESH -> Labels.contents(output);
      case PART -> Labels.contents(output) | (call.labels[0] & Labels.IDENTITY);
      case OPTIONAL -> Labels.with(Labels.contents(output), Labels.PRESENCE);
      case CHOSEN, CALLBACK -> Labels.with(Labels.contents(output), call.site.choices);
      case OPERAND -> call.labels[model.returned];
      // Through a view of a chosen container, a write is a branch too.
      case VIEW -> Labels.contents(output) | (container & Labels.IDENTITY);
      case ELEMENT ->
          (output == container ? Labels.inside(container) : Labels.with(output, Labels.CHOSEN))
              & (call.site.choices | ~Labels.CHOSEN);
    };
  }

  private static int relayed(LibraryCall call, int output, int fromCallbacks) {
    if (call.model.forwards && !call.forwarded) {
      return Forwarding.unseen(call);
    }
    return call.site.returnsReference
        ? Labels.join(fromCallbacks, Labels.with(call.input, call.site.choices))
        : output;
  }

  /** Adds to the label what depends on which object the result is. */
  private static int ofObject(LibraryCall call, @Nullable Object result, int output, int label) {
    Object container = call.container(null);
    if (call.model.result == Model.Result.VIEW && result != null && container != null) {
      Shadows.view(result, container);
    }
    return switch (call.model.result) {
      case OPTIONAL -> Labels.join(label, keyed(call, result));
      case OPERAND ->
          result != null && Layout.ofObject(result).isUnchanging
              ? Labels.join(label, Labels.contents(output))
              : label;
      case ELEMENT -> element(call, container, result, label);
      default -> label;
    };
  }

  private static int element(
      LibraryCall call, @Nullable Object container, @Nullable Object result, int ofModel) {
    int label = Labels.join(ofModel, Labels.join(call.yielded, keyed(call, result)));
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
    int own = call.labels[Math.max(call.model.container, 0)];
    label = Containers.handedOut(call.site, container, own, result, label);
    return Labels.join(label, Labels.join(call.replaced, Containers.element(container, result)));
  }

  private static int keyed(LibraryCall call, @Nullable Object result) {
    return keyed(call.model, call.key(), result, call.site);
  }

  /** The label that the policy gives a result because of the key that it is read by. */
  static int keyed(Model model, @Nullable Object key, @Nullable Object result, CallSite site) {
    return key == null || model.stores != 0 ? 0 : SecretKeys.read(key, result, site);
  }
}
