package io.ifmon.runtime.code;

import io.ifmon.runtime.fault.Carrier;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.library.AgreedCall;
import io.ifmon.runtime.library.QuickCall;
import io.ifmon.runtime.library.QuickModel;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.value.Range;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.util.Arrays;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** A call, with a cache of the targets that it has reached. */
public final class CallSite extends NodeSite {
  private static final int CACHED = 8;
  private static final Target[] NO_TARGETS = {};
  private static final QuickCall[] NO_QUICKS = {};

  public final MemberRef callee;
  public final Invoke invoke;

  /** The source text of each operand, where it is a simple name. */
  public List<String> operandNames = List.of();

  /** Whether a constructor calls this on its own object. */
  public boolean chainsConstructor;

  /** The callees that a proxy runs on another thread, in this version of the tracked classes. */
  public record Asynchronous(int version, List<TrackedMethod> methods) {}

  public @Nullable Asynchronous asynchronous;

  /** How many more calls go by before it is asked again whether one is an {@link AgreedCall}. */
  public byte rest;

  @Stable public final boolean dispatches;
  public final boolean constructs;
  public final boolean returnsReference;

  /** The ways in which a result that a secret chooses may differ, as flags of a label. */
  public final int choices;

  @Stable private final int operands;
  @Stable private @Nullable Target only;
  @Stable private @Nullable Target first;
  @Stable private @Nullable Target second;

  // What most calls need of the first two, so that they read no other object. A class is here only
  // if it is never unloaded, and an id only if the callee is plain.
  @Stable private @Nullable Class<?> firstClass;
  @Stable private @Nullable Class<?> secondClass;
  @Stable private int firstId;
  @Stable private int secondId;

  @Stable private byte whileAsleep;
  @Stable private @Nullable ClassInfo viewed;
  @Stable private @Nullable ClassInfo view;
  private @Nullable List<String> operandTypes;
  private int referenceOperands;
  private Target[] targets = NO_TARGETS;
  @Stable private @Nullable QuickCall firstQuick;
  @Stable private @Nullable QuickCall secondQuick;
  private QuickCall[] otherQuicks = NO_QUICKS;

  public CallSite(Position at, MemberRef callee, Invoke invoke, int operands) {
    super(at);
    this.callee = callee;
    this.invoke = invoke;
    this.operands = operands;
    dispatches = invoke == Invoke.VIRTUAL;
    constructs = callee.name().equals("<init>");
    String result = Descriptors.result(callee.descriptor());
    returnsReference = Descriptors.isReference(result);
    choices = Model.isValueType(result) ? Labels.PRESENCE : Labels.CHOSEN;
  }

  /** The descriptors of the operands, with the receiver's first even if there is none. */
  public List<String> operandTypes() {
    List<String> known = operandTypes;
    if (known == null) {
      List<String> types = Descriptors.parameters(callee.descriptor());
      types.add(0, Descriptors.of(callee.owner()));
      known = List.copyOf(types);
      operandTypes = known;
    }
    return known;
  }

  public boolean isReference(int operand) {
    if (operand >= Integer.SIZE) {
      return Descriptors.isReference(operandTypes().get(operand));
    }
    return ((referenceOperands != 0 ? referenceOperands : findReferences()) >>> operand & 1) != 0;
  }

  @DontInline
  private int findReferences() {
    List<String> types = operandTypes();
    int found = 0;
    for (int i = 0; i < Math.min(types.size(), Integer.SIZE); i++) {
      found |= Descriptors.isReference(types.get(i)) ? 1 << i : 0;
    }
    referenceOperands = found;
    return found;
  }

  /** The next operand after this one, or after -1 the first, whose reference is handed over. */
  public int referenceAfter(int operand) {
    int next = operand >= 0 ? operand + 1 : invoke.hasReceiver() && !constructs ? 0 : 1;
    while (next < slots() && !isReference(next)) {
      next++;
    }
    return next;
  }

  /** How many operands it has, with the receiver even if there is none. */
  private int slots() {
    return invoke.hasReceiver() ? operands : operands + 1;
  }

  public String operandName(int operand) {
    int at = operand - (invoke.hasReceiver() ? 0 : 1);
    return at >= 0 && at < operandNames.size() ? operandNames.get(at) : "";
  }

  /** The references that rewritten code hands over, spread out to their operands' places. */
  public @Nullable Object[] byOperand(@Nullable Object[] references) {
    @Nullable Object[] objects = new Object[slots()];
    int operand = referenceAfter(-1);
    for (int i = 0; i < references.length && operand < objects.length; i++) {
      objects[operand] = references[i];
      operand = referenceAfter(operand);
    }
    return objects;
  }

  /** The labels that the frame has passed, in their operands' places. */
  public int[] labelsByOperand(Frame frame) {
    return labelsByOperand(frame.out);
  }

  /** The labels of the values that are passed, in their operands' places. */
  public int[] labelsByOperand(int[] passed) {
    int[] labels = new int[slots()];
    System.arraycopy(passed, 0, labels, labels.length - operands, operands);
    return labels;
  }

  /** The join of the labels that the frame has passed. */
  public int operandLabels(Frame frame) {
    int label = 0;
    for (int i = 0; i < operands; i++) {
      label = Labels.join(label, frame.out[i]);
    }
    return label;
  }

  /** What minor runs pass, given the major run's objects and labels by operand. */
  public Value[] values(@Nullable Object[] objects, int[] labels) {
    Value[] values = new Value[operands];
    for (int i = 0; i < operands; i++) {
      int at = i + objects.length - operands;
      values[i] = isReference(at) ? Ref.of(objects[at], labels[at]) : Range.LONG;
    }
    return values;
  }

  /** How to make the call on this receiver without the general machinery, if its model allows. */
  @ForceInline
  public @Nullable QuickCall quick(@Nullable Object receiver) {
    QuickCall known = firstQuick;
    return known != null && known.isFor(receiver) ? known : laterQuick(receiver);
  }

  private @Nullable QuickCall laterQuick(@Nullable Object receiver) {
    QuickCall known = secondQuick;
    if (known != null && known.isFor(receiver)) {
      return known;
    }
    QuickModel model = dispatches && receiver == null ? null : target(receiver).quick();
    return model == null ? null : otherQuick(receiver, model);
  }

  @DontInline
  private @Nullable QuickCall otherQuick(@Nullable Object receiver, QuickModel model) {
    QuickCall[] known = otherQuicks;
    for (QuickCall quick : known) {
      if (quick != null && quick.isFor(receiver)) {
        return quick;
      }
    }
    if (known.length == CACHED) {
      return null;
    }
    QuickCall made = new QuickCall(this, model);
    if (firstQuick == null) {
      firstQuick = made;
    } else if (secondQuick == null) {
      secondQuick = made;
    } else {
      QuickCall[] more = Arrays.copyOf(known, known.length + 1);
      more[known.length] = made;
      otherQuicks = more;
    }
    return made;
  }

  /** What the call needs while no secret exists, as one of {@link Model}'s constants. */
  public byte whileAsleep() {
    return whileAsleep != 0 ? whileAsleep : classify();
  }

  /** Records, once, the classes of a receiver and of a view of it that needed no link. */
  public synchronized void gaveAPlainView(Object receiver, Object result) {
    if (view == null) {
      viewed = ClassInfo.of(receiver.getClass());
      view = ClassInfo.of(result.getClass());
    }
  }

  public boolean knowsAPlainView() {
    return view != null;
  }

  /** Whether they have those classes again, as in most loops over a collection. */
  @ForceInline
  public boolean isPlainView(@Nullable Object receiver, @Nullable Object result) {
    ClassInfo container = viewed;
    ClassInfo known = view;
    return container != null
        && known != null
        && receiver != null
        && result != null
        && container.is(receiver.getClass())
        && known.is(result.getClass());
  }

  @DontInline
  private byte classify() {
    Target target = declaredTarget();
    whileAsleep =
        target.method != null || target.isTrackedInterface
            ? Model.QUIET
            : target.model.whileAsleep();
    return whileAsleep;
  }

  /** The {@link Target#plainId} of the call on this receiver. */
  public int plainId(@Nullable Object receiver) {
    int known = firstId;
    if (dispatches) {
      Class<?> type = receiver == null ? Void.class : receiver.getClass();
      known = type == firstClass ? known : type == secondClass ? secondId : 0;
    }
    return known != 0 ? known : target(receiver).plainId;
  }

  public Target target(@Nullable Object receiver) {
    if (!dispatches || receiver == null) {
      return declaredTarget();
    }
    Class<?> type = receiver.getClass();
    Target known = first;
    if (known != null && known.receiver.is(type)) {
      return known;
    }
    known = second;
    return known != null && known.receiver.is(type) ? known : search(type);
  }

  /** As the other, given the references that rewritten code hands over. */
  public Target targetOf(@Nullable Object[] references) {
    return target(references.length > 0 ? references[0] : null);
  }

  private Target search(Class<?> type) {
    for (Target target : targets) {
      if (target != null && target.receiver.is(type)) {
        return target;
      }
    }
    return miss(type);
  }

  /** The target that the instruction names, before any dispatch. */
  public Target declaredTarget() {
    Target known = only;
    return known != null ? known : link();
  }

  @DontInline
  private Target link() {
    Target found = owner.target(callee, invoke);
    only = found;
    if (!dispatches) {
      firstId = found.plainId;
    }
    return found;
  }

  @DontInline
  private Target miss(Class<?> type) {
    Target found = Target.on(ClassInfo.of(type), owner, callee);
    if (second == null || targets.length < CACHED) {
      remember(found);
    }
    return found;
  }

  private synchronized void remember(Target found) {
    Target[] known = targets;
    if (first == null) {
      first = found;
      firstId = found.plainId;
      firstClass = found.receiver.permanent;
    } else if (second == null) {
      second = found;
      secondId = found.plainId;
      secondClass = found.receiver.permanent;
    } else if (known.length < CACHED) {
      Target[] more = Arrays.copyOf(known, known.length + 1);
      more[known.length] = found;
      targets = more;
    }
  }

  @Override
  protected String detail(Carrier.Kind kind) {
    String name = callee.simpleOwner() + "." + callee.name();
    return kind == Carrier.Kind.CALL ? name + " has no model" : "the call of " + name;
  }
}
