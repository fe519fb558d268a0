package io.ifmon.runtime.library;

import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.heap.Closure;
import io.ifmon.runtime.heap.Contents;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.Group;
import io.ifmon.runtime.heap.IdentitySet;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Members;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.heap.SecretKeys;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.heap.Submission;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** A call of library code in progress: what it has read, and what its callbacks get and give. */
public final class LibraryCall extends Operands {
  final Frame frame;

  /** The objects, by operand. */
  final @Nullable Object[] objects;

  /** The kinds that may be output, if the call is a sink; otherwise all. */
  long allowed = -1L;

  /** The join of the labels that it has been reported to output. */
  int reported;

  /** What is known of the stream that it runs. */
  @Nullable StreamRun stream;

  /** What the receiver stands for, if it is a reflective object or a handle. */
  @Nullable Members members;

  /** The group of built-in sinks that it outputs to, or empty. */
  String sink = "";

  @Nullable Group group;
  @Nullable SecurityException swallowedFault;
  List<Closure> forked = List.of();
  List<Submission> submissions = List.of();
  Set<TrackedMethod> ran = Set.of();

  /** Whether the tracked method that it stands in for has run. */
  boolean forwarded;

  /** What callbacks have returned to be stored, and the join of its labels. */
  List<Yield> yields = List.of();

  int yielded;

  /** The label that the result had as an element, before the call replaced the contents. */
  int replaced;

  private @Nullable ElementSource source;

  /** Whether it hosts callbacks, and one has returned an object with a label. */
  private boolean holdsResults;

  record Yield(@Nullable Object value, int label) {}

  private LibraryCall(
      Frame frame, CallSite site, Target target, @Nullable Object[] references, boolean labelled) {
    super(
        site,
        target,
        site.dispatches && references.length > 0
            ? Forwarding.modelFor(references[0], target.model)
            : target.model,
        labelled ? site.labelsByOperand(frame) : new int[site.operandTypes().size()]);
    this.frame = frame;
    objects = site.byOperand(references);
  }

  /**
   * A call that has read its operands.
   *
   * @param references the operands that are references, in order, as far as they were handed over
   * @param labelled whether the frame holds the operands' labels, or they all agree
   */
  @DontInline
  public static LibraryCall of(
      Frame frame, CallSite site, Target target, @Nullable Object[] references, boolean labelled) {
    LibraryCall call = new LibraryCall(frame, site, target, references, labelled);
    call.readOperands();
    return call;
  }

  /** The call that the frame has begun, if it has. An {@link AgreedCall} becomes one here. */
  public static @Nullable LibraryCall inProgress(Frame frame) {
    @Nullable Object[] references = frame.references;
    if (frame.expected == Frame.AGREED && frame.library == null && references != null) {
      resume(frame, references);
    }
    return frame.library;
  }

  @DontInline
  private static void resume(Frame frame, @Nullable Object[] references) {
    CallSite site = (CallSite) Sites.get(frame.site);
    LibraryCall call = new LibraryCall(frame, site, site.targetOf(references), references, false);
    // It finds nothing to report yet, but learns what callbacks may return.
    Sinks.check(call);
    frame.library = call;
  }

  private void readOperands() {
    if (target.contract.hasSource() && !model.forwards) {
      addSources();
    }
    Object global = Globals.of(model);
    objects[0] = global != null ? global : objects[0];
    for (int i = 0; i < objects.length; i++) {
      Object object = objects[i];
      read(i, object != null && opens(i) && !Contents.isScalar(object) ? open(object, i) : 0);
    }
  }

  private void addSources() {
    target
        .contract
        .secretParameters()
        .forEach(
            (index, kind) -> {
              if (index + 1 < labels.length) {
                String name =
                    "parameter "
                        + index
                        + " of "
                        + site.callee.simpleOwner()
                        + "."
                        + site.callee.name();
                labels[index + 1] = Labels.join(labels[index + 1], site.source(name, kind));
              }
            });
  }

  /** Returns the label of what the call finds in the object. */
  private int open(Object object, int operand) {
    Layout layout = Layout.ofObject(object);
    // The call may change the container, or another thread may meanwhile.
    if (layout.isContainer && (layout.isJdkView() || Model.has(model.writes, operand))) {
      Shadows.itemise(object);
    }
    if (Model.has(model.shape | model.copies, operand)) {
      return Shadows.structure(object);
    }
    return Model.has(model.components, operand)
        ? Reach.components(object, site)
        : Reach.label(object, layout, depth(target, operand), site);
  }

  /** How far the callee looks into this operand. */
  static Depth depth(Target target, int operand) {
    Model model = target.model;
    if (Model.has(model.deep, operand)) {
      return Depth.EVERYTHING;
    }
    if (Model.has(model.serialises, operand)) {
      return Depth.SERIAL_FORM;
    }
    return reflectsOn(target, operand)
        ? Depth.FIELDS
        : Model.has(model.properties, operand) ? Depth.PROPERTIES : Depth.CONTENTS;
  }

  /** Whether the callee may read and write the fields of a tracked object that is this operand. */
  public static boolean reflectsOn(Target target, int operand) {
    return Model.has(target.model.fields, operand)
        || (!target.model.isModelled && !target.isJdk && operand > 0);
  }

  /** Takes in what other threads have done to the operands while the call may have been waiting. */
  void readAgain() {
    for (int i = 0; i < objects.length; i++) {
      Object object = objects[i];
      if (object != null && opens(i) && (model.catches || (i == 0 && target.isConcurrent))) {
        read(i, Shadows.structure(object));
      }
    }
  }

  /** Does what must be done before the callee runs. */
  public void begin() {
    if (target.isJdk && objects.length == 1) {
      SecretKeys.beforeCall(objects[0], site);
    }
    Sinks.check(this);
    Specials.before(this);
    Tasks.submit(this);
    AsyncCalls.submit(this);
  }

  /** The object whose elements the call reads and writes. */
  @Nullable Object container(@Nullable Object result) {
    return model.container < 0
        ? result
        : model.container < objects.length ? objects[model.container] : null;
  }

  /** The operand that is a key, if the policy has any use for it. */
  @Nullable Object key() {
    return model.key == 0 || !SecretKeys.exist()
        ? null
        : objects[Long.numberOfTrailingZeros(model.key)];
  }

  /** The label of which callbacks run, and how often. */
  public int control() {
    int data =
        model.result == Model.Result.CALLBACK
            ? 0
            : stream != null ? stream.deciding(frame.returned) : frame.returned;
    int label =
        Labels.join(Tasks.deciding(this), model.waits ? Labels.when(data, Labels.CLASS) : data);
    return label == 0 ? 0 : site.viaBranch(label);
  }

  /** Gives a callback that is starting the labels of its operands from this position on. */
  public void startCallback(
      TrackedMethod method, @Nullable Object receiver, int[] operands, int from) {
    if (!model.hosts && !ran.contains(method)) {
      ran = ran.isEmpty() ? new IdentitySet<>() : ran;
      ran.add(method);
    }
    if (Forwarding.passes(this, method, operands, from)) {
      forwarded = true;
      return;
    }
    int label =
        Labels.join(Labels.with(Labels.join(input, frame.returned), Labels.CHOSEN), yielded);
    for (int i = 0; i < labels.length; i++) {
      // What the call only stores or passes on may be given to a callback as it is.
      label =
          Model.has(model.stores | model.ignores, i)
                  && (model.forwards || Model.has(model.stores, i))
              ? Labels.join(label, labels[i])
              : label;
    }
    Arrays.fill(operands, from, operands.length, label);
    Containers.unboxed(this, method, operands, from);
    // An object is still itself when library code calls it, unless a secret may have chosen it.
    for (int i = 0; from == 0 && !method.isStatic() && i < objects.length; i++) {
      if (objects[i] != null && objects[i] == receiver) {
        operands[0] = labels[i];
      }
    }
  }

  /** Adds to the label of a reference that is given to a callback its label as an element. */
  public int element(@Nullable Object value, int known, @Nullable Object previous) {
    Forwarding.receive(this, value);
    if (stream != null) {
      stream.give(value);
    }
    Object container = model.hosts ? (holdsResults ? this : null) : Containers.source(this);
    if (container == null) {
      return known;
    }
    ElementSource from = source;
    if (from == null || from.container != container) {
      from = new ElementSource(container);
      source = from;
    }
    int label = from.give(value, known);
    return SecretKeys.exist() && container instanceof Map<?, ?> && value != null
        ? Labels.join(label, SecretKeys.read(previous, value, site))
        : label;
  }

  /** Takes what a callback returns. */
  public void callbackReturned(TrackedMethod method, @Nullable Object value, int label) {
    if (model.hosts) {
      // The framework may hand the very object to another callback, as it does a bean.
      if (value != null && label != 0) {
        holdsResults = true;
        Shadows.of(this).store(value, label);
      }
      return;
    }
    if (model.yields && method.returnsReference() && !method.name.equals("toString")) {
      // A null removes or omits an entry.
      frame.returned = Labels.join(frame.returned, Labels.when(label, Labels.PRESENCE));
      if (label != 0) {
        yields = yields.isEmpty() ? new ArrayList<>() : yields;
        yields.add(new Yield(value, label));
        yielded = Labels.join(yielded, label);
      }
      return;
    }
    boolean passedOn = model.result == Model.Result.CALLBACK;
    Depth depth = model.properties != 0 ? Depth.PROPERTIES : Depth.CONTENTS;
    int read = passedOn ? label : Labels.join(label, Reach.label(value, depth, site));
    Sinks.checkCallback(this, method, read);
    frame.returned = Labels.join(frame.returned, read);
    if (stream != null) {
      stream.returned(method, value, read);
    }
  }

  /** Whether a callback has left a label here that the frame does not know of. */
  boolean wasGivenALabel() {
    return yielded != 0 || swallowedFault != null;
  }

  /** Applies the model once the callee has returned, and returns the label of the result. */
  @DontInline
  public int end(@Nullable Object result) {
    return new Completion(this).normally(result);
  }

  /** Applies the model once the callee has thrown. */
  public void abort(Throwable thrown) {
    new Completion(this).abruptly(thrown);
  }
}
