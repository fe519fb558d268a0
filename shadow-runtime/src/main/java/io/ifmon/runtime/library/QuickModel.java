package io.ifmon.runtime.library;

import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.heap.Contents;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.SecretKeys;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import java.io.Flushable;
import java.nio.channels.WritableByteChannel;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A model under which a call runs no code but the JDK's, and whose effect follows from its labels
 * and its receiver's shadow. A <em>place</em> counts among the references that the call is given,
 * and is -1 for none. It is a record because the JIT trusts a record's fields to be constant.
 *
 * @param layout the receiver's
 * @param hasState whether the receiver is an object that may have a shadow
 * @param isShared whether another thread may change the receiver during the call
 * @param readPlaces a bit for the place of each argument whose contents are read or written
 * @param needsAgreement whether the model is this simple only while nothing at all is labelled
 * @param compares whether a container may compare what it holds with an argument
 * @param inserts whether it is a collection's {@code add} or {@code offer}
 * @param changes whether it writes anything
 * @param storedPosition the position of the value that is stored, among all that are passed
 * @param defaultPosition likewise, of a value that is returned in place of an element, or -1
 * @param makes whether the result may be a new object with state
 * @param findsEntries whether the result may be an entry of a map
 * @param itemises whether it cannot be followed on a uniform container
 */
public record QuickModel(
    Target target,
    Model model,
    Layout layout,
    boolean hasState,
    boolean isShared,
    int readPlaces,
    boolean needsAgreement,
    boolean compares,
    boolean inserts,
    boolean changes,
    boolean moves,
    int storedPlace,
    int storedPosition,
    int defaultPosition,
    int keyPlace,
    boolean makes,
    boolean makesView,
    boolean findsElement,
    boolean findsEntries,
    boolean itemises) {
  /** How many values a quick call can be passed, and how many of them can be references. */
  public static final int OPERANDS = 4;

  public static final int REFERENCES = 3;

  /** Specials that do nothing unless the policy has {@code key} sources. */
  private static final Set<String> KEY_SPECIALS = Set.of("entry-value", "values");

  /** Null unless the target's model is simple enough. */
  public static @Nullable QuickModel of(Target target, MemberRef callee, Invoke invoke) {
    boolean constructs = callee.name().equals("<init>");
    boolean hasReceiver = invoke == Invoke.VIRTUAL;
    List<String> types = Descriptors.parameters(callee.descriptor());
    if (target.method != null
        || !target.isJdk
        || !target.contract.isEmpty()
        || (invoke == Invoke.SPECIAL && !constructs)
        || types.size() > OPERANDS) {
      return null;
    }
    long references = hasReceiver ? Model.THIS : 0;
    for (int i = 0; i < types.size(); i++) {
      references |= Descriptors.isReference(types.get(i)) ? 2L << i : 0;
    }
    Model model = target.model;
    Layout layout = target.receiver.layout();
    if (!staysLocal(model, references) || (hasReceiver && !fitsReceiver(target, layout, callee))) {
      return null;
    }
    long arguments = references & ~Model.THIS;
    long stored = model.stores & ((2L << types.size()) - 1);
    long written = (model.writes | model.resets | model.moves) & references;
    long ignored = model.ignores & arguments;
    long read = arguments & (written | ~(model.ignores | stored));
    boolean hasState = hasReceiver && (!layout.isUnchanging || layout.isContainer);
    boolean storesSimply =
        stored == 0
            || (Long.bitCount(stored & arguments) == 1
                && Long.bitCount(stored) == 1
                && model.container == 0
                && hasReceiver
                && !layout.isUnchanging);
    boolean hasKeys = SecretKeys.exist();
    boolean needsAgreement =
        !storesSimply
            || (written & ~Model.THIS) != 0
            || (written != 0 && Map.Entry.class.isAssignableFrom(target.receiver.type()))
            || (model.resets | model.quotes) != 0
            || (model.result == Model.Result.OPERAND && !returnsAsItIs(model, layout, references))
            || !model.fails.isEmpty()
            || Specials.IDLE.contains(model.special);
    String result = Descriptors.result(callee.descriptor());
    boolean returnsReference = Descriptors.isReference(result);
    boolean findsElement = model.result == Model.Result.ELEMENT && returnsReference;
    boolean makesView = model.result == Model.Result.VIEW && returnsReference;
    boolean readsByKey = hasKeys && model.key != 0;
    if (((findsElement || makesView) && !(hasState && layout.isContainer && model.container == 0))
        || (findsElement && Long.bitCount(ignored) > 1)
        || (readsByKey && (needsAgreement || !findsElement || (model.key & arguments) == 0))
        || (hasKeys && KEY_SPECIALS.contains(model.special))
        || (hasKeys && makesView && Map.class.isAssignableFrom(target.receiver.type()))) {
      return null;
    }
    boolean findsEntries =
        findsElement && Containers.mayHandOutEntries(target.receiver.type(), callee.name());
    boolean alters = (model.writes | model.resets) != 0;
    boolean keepsUniform =
        Contents.areKnown(target.receiver.type())
            ? !findsEntries && !readsByKey && (findsElement || (stored != 0 && storesSimply))
            : PlainContainers.iteratesOverASequence(target.receiver.type()) && !alters;
    int readPlaces = 0;
    for (long rest = read; rest != 0; rest &= rest - 1) {
      readPlaces |= 1 << place(rest, references);
    }
    return new QuickModel(
        target,
        model,
        layout,
        hasState,
        hasState && target.isConcurrent,
        readPlaces,
        needsAgreement,
        read != 0,
        callee.name().equals("add") || callee.name().equals("offer"),
        written != 0,
        Model.has(model.moves, 0),
        storesSimply ? place(stored, references) : -1,
        Long.numberOfTrailingZeros(stored),
        findsElement && ignored != 0 ? Long.numberOfTrailingZeros(ignored) : -1,
        readsByKey ? place(model.key, references) : -1,
        constructs
            ? !layout.isUnchanging
            : makesView || (model.makesItsResult() && hasOwnState(result)),
        makesView,
        findsElement,
        findsEntries,
        (alters || findsElement) && !keepsUniform);
  }

  /**
   * Whether, given operands that never change, the result's label is just the contents of the join
   * of theirs, and nothing else happens unless the call throws.
   */
  public static boolean isFunction(Target target, MemberRef callee) {
    Model model = target.model;
    String result = Descriptors.result(callee.descriptor());
    long more = model.writes | model.resets | model.moves | model.stores | model.ignores;
    return target.contract.isEmpty()
        && staysLocal(model, -1L)
        && (more | model.quotes | model.key) == 0
        && (model.special + model.fails).isEmpty()
        && (Descriptors.isReference(result)
            ? model.result == Model.Result.FRESH && Model.isValueType(result)
            : model.result != Model.Result.CONSTANT);
  }

  /** The place of the first of these operands. */
  private static int place(long operands, long references) {
    return operands == 0 ? -1 : Long.bitCount(references & (Long.lowestOneBit(operands) - 1));
  }

  private static boolean hasOwnState(String type) {
    return Descriptors.isReference(type) && !Model.isValueType(type);
  }

  /** Whether the call concerns nothing but the state of its own operands. */
  private static boolean staysLocal(Model model, long references) {
    long deeper =
        model.properties | model.components | model.fields | model.deep | model.serialises;
    return model.isModelled
        && (deeper | model.copies | model.links | model.later) == 0
        && (model.calls & references) == 0
        && !(model.yields || model.catches || model.forks || model.forwards)
        && !(model.waits || model.hosts)
        && model.result != Model.Result.CALLBACK
        && model.result != Model.Result.PART
        && (model.opens + model.sink + model.global).isEmpty()
        && (model.special.isEmpty()
            || Specials.IDLE.contains(model.special)
            || KEY_SPECIALS.contains(model.special));
  }

  /** Whether the receiver is no output, and its shadow is all that the call can read of it. */
  private static boolean fitsReceiver(Target target, Layout layout, MemberRef callee) {
    Model model = target.model;
    Class<?> type = target.receiver.type();
    boolean readsNoContents = Model.has(model.shape | model.ignores, 0);
    if (!target.receiver.isJdk) {
      return readsNoContents
          && layout.isUnchanging
          && !layout.isContainer
          && (callee.name().equals("getClass") || Enum.class.isAssignableFrom(type));
    }
    return !layout.isArray
        && !Flushable.class.isAssignableFrom(type)
        && !WritableByteChannel.class.isAssignableFrom(type)
        && (layout.isContainer ? readsNoContents : !layout.mayHoldCallbacks());
  }

  /** Whether the operand that is returned keeps its own label, whatever object it is. */
  private static boolean returnsAsItIs(Model model, Layout layout, long references) {
    return model.returned == 0
        ? !layout.isUnchanging
        : references == 1L << model.returned && model.ignores == references && model.shape == 0;
  }
}
