package io.ifmon.runtime.library;

import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.Callbacks;
import io.ifmon.runtime.heap.Contents;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.heap.SecretKeys;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.MemberRef;
import org.jspecify.annotations.Nullable;

/**
 * Spares the model's rules for a call that has no label to move, as most have none: its context and
 * all that it reads agree, and no object that it uses has a shadow. The frame just keeps the
 * operands, from which a {@link LibraryCall} is made if the callee calls back or throws.
 */
public final class AgreedCall {
  /** How many calls a site leaves to the rules, once it has looked into an object in vain. */
  private static final byte REST = 15;

  private final Target target;

  /**
   * The receiver's, if the call dispatches. Finding it from the object costs several cache misses.
   */
  private final Layout dispatched;

  /** The operands whose shadows the rules would use, and those that they would look into. */
  private final long used;

  private final long opened;

  private final long calls;
  private final long key;
  private final boolean makes;
  private final boolean findsElement;

  private AgreedCall(Target target) {
    this.target = target;
    dispatched = target.receiver.layout();
    Model model = target.model;
    long read = ~(model.ignores | model.stores);
    long container = model.container < 0 ? 0 : 1L << model.container;
    long written = model.writes | model.resets | model.moves;
    used = read | written | container | model.copies | model.calls;
    opened = read & ~(model.shape | model.copies);
    calls = model.calls;
    key = SecretKeys.exist() ? model.key : 0;
    makes = model.makesItsResult();
    findsElement = model.result == Model.Result.ELEMENT;
  }

  /** Null if the call has an effect even when everything agrees, as an unmodelled one has. */
  public static @Nullable AgreedCall of(Target target, MemberRef callee) {
    Model model = target.model;
    boolean onlyMovesLabels =
        target.contract.isEmpty()
            && (model.links | model.later | model.components) == 0
            && !(model.forks || model.forwards)
            && (model.opens + model.global).isEmpty()
            && (model.special.isEmpty() || Specials.IDLE.contains(model.special))
            && model.result != Model.Result.VIEW
            && model.result != Model.Result.PART
            && !SecretKeys.mayPartValues(callee.name());
    return onlyMovesLabels ? new AgreedCall(target) : null;
  }

  /** Whether the call has no label to move. If so, it has begun. */
  public boolean begins(Frame frame, CallSite site, @Nullable Object[] references) {
    if (frame.pc != 0 || site.operandLabels(frame) != 0) {
      return false;
    } else if (site.rest > 0) {
      site.rest--;
      return false;
    }
    for (int i = 0, operand = -1; i < references.length; i++) {
      operand = site.referenceAfter(operand);
      Object object = references[i];
      if (object != null && !agrees(object, operand, site)) {
        site.rest = REST;
        return false;
      }
    }
    frame.references = references;
    frame.library = null;
    frame.expected = Frame.AGREED;
    return true;
  }

  private boolean agrees(Object object, int operand, CallSite site) {
    if (Contents.isScalar(object)) {
      return !Model.has(key, operand) || !SecretKeys.isSecret(object);
    } else if (!Model.has(used, operand)) {
      return true;
    }
    Layout layout = layoutOf(object, operand, site);
    return hasNoShadow(object, layout)
        && (!Model.has(calls, operand) || Callbacks.isTracked(object))
        && (!Model.has(opened, operand)
            || Reach.label(object, layout, LibraryCall.depth(target, operand), site) == 0);
  }

  private Layout layoutOf(Object object, int operand, CallSite site) {
    return operand == 0 && site.dispatches ? dispatched : Layout.ofObject(object);
  }

  private static boolean hasNoShadow(Object object, Layout layout) {
    return Shadows.find(object, layout) == null
        && (!layout.isJdkView() || Shadows.findBacking(object) == null);
  }

  /** Whether the call that has returned this still has no label to move. If so, it is over. */
  public boolean ends(
      Frame frame, CallSite site, @Nullable Object[] references, @Nullable Object result) {
    LibraryCall call = frame.library;
    if ((frame.returned | frame.pending) != 0 || (call != null && call.wasGivenALabel())) {
      return false;
    }
    boolean isNew = site.constructs || makes;
    for (int i = 0, operand = -1; i < references.length; i++) {
      operand = site.referenceAfter(operand);
      Object object = references[i];
      // Another thread may have labelled it meanwhile.
      if (object != null
          && Model.has(used, operand)
          && !Contents.isScalar(object)
          && !hasNoShadow(object, layoutOf(object, operand, site))) {
        return false;
      }
      isNew &= object != result;
    }
    if (result == null || Contents.isScalar(result)) {
      return true;
    } else if (isNew) {
      Shadows.born(result);
    }
    // An entry must go on showing its map.
    return !findsElement || !Layout.ofObject(result).hasKeys;
  }
}
