package io.ifmon.agent.rewrite;

import io.ifmon.agent.bytecode.ClassFile;
import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.LambdaSite;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.library.QuickModel;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.Op;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** The code around a call: the caller's end of the calling convention. */
final class CallCode {
  private static final int NULL = -1;

  /** Their constructors do nothing. */
  private static final Set<String> STATELESS =
      Set.of("java/lang/Object", "java/lang/Record", "java/lang/Number");

  /** Interfaces of the JDK that are mostly implemented by the application. */
  private static final Set<String> CALLBACKS =
      Set.of(
          "java/lang/Runnable",
          "java/lang/Comparable",
          "java/util/Comparator",
          "java/util/concurrent/Callable");

  private final BuilderCode builders;

  private final Cursor at;
  private final ClassFile file;
  private final HandlerCode handlers;

  CallCode(Cursor at, ClassFile file, HandlerCode handlers) {
    this.at = at;
    this.file = file;
    this.handlers = handlers;
    builders = new BuilderCode(at);
  }

  void call() {
    Expr call = at.statement().values[0];
    int count = call.arity();
    if (call.member.name().equals("arraycopy") && call.member.owner().equals("java/lang/System")) {
      copyArray();
      return;
    }
    if (call.member.name().equals("<init>") && STATELESS.contains(call.member.owner())) {
      execute(Opcodes.UNINITIALIZED_THIS.equals(at.type(0)));
      return;
    }
    if (builders.follow(call)) {
      return;
    }
    if (JdkFunctions.isTotal(at, call)) {
      compute(call);
      return;
    }
    CallSite site = new CallSite(at.position(), call.member, call.invoke(), count);
    site.operandNames = operandNames(count);
    site.chainsConstructor = count > 0 && Opcodes.UNINITIALIZED_THIS.equals(at.type(count - 1));
    int[] references = holdReferences(call, operandsNeeded(call));
    int id = mayLink(call) ? -site.register() : site.register();
    Object constructed = site.constructs ? at.type(count - 1) : null;
    if (mayBeQuick(site, count, references)) {
      callLibrary(call, id, references, constructed);
    } else {
      pass(count);
      at.out.push(id);
      hook("Callers.before", "(RI", references, ")V");
      execute(site.chainsConstructor);
      pushResult(call, constructed);
      at.out.frame().push(id);
      hook("Callers.after", "(LRI", references, ")I");
    }
    at.labels.truncate(at.labels.size() - count);
    if (call.type != 'V') {
      at.labels.replace(0, at.labels.capture());
    } else if (constructed instanceof LabelNode) {
      labelCopies(constructed, at.labels.capture());
    } else {
      at.out.op(Opcodes.POP);
    }
  }

  /** A function of values is an operator, but for the check of its receiver. */
  private void compute(Expr call) {
    int count = call.arity();
    if (call.invoke().hasReceiver() && at.labels.peek(count - 1).length > 0) {
      pushReferences(holdReferences(call, 1), 1);
      at.out
          .label(at.labels.peek(count - 1))
          .at(new CallSite(at.position(), call.member, call.invoke(), count))
          .hook("Throws.ifNull(LIRI)V");
    }
    at.execute();
    int[] label = at.labels.joinOfTop(count);
    if (call.type == 'L' && label.length > 0) {
      at.out.label(label).hook("Labels.contents(I)I");
      at.labels.truncate(at.labels.size() - count);
      at.labels.replace(0, at.labels.capture());
    } else {
      at.labels.replace(count, label);
    }
  }

  /** Whether the callee is likely to be the JDK's, and has few enough operands for a quick call. */
  private static boolean mayBeQuick(CallSite site, int count, int[] references) {
    String owner = site.callee.owner();
    boolean jdk =
        owner.startsWith("java/")
            ? !owner.startsWith("java/util/function/") && !CALLBACKS.contains(owner)
            : site.dispatches && count == 1 && site.callee.name().equals("ordinal");
    return jdk
        && !site.chainsConstructor
        && count <= QuickModel.OPERANDS
        && references.length <= QuickModel.REFERENCES;
  }

  /** operands → result label */
  private void callLibrary(Expr call, int id, int[] references, @Nullable Object constructed) {
    int count = call.arity();
    int labels = count <= 2 ? 2 : QuickModel.OPERANDS;
    int objects = count <= 2 ? 2 : QuickModel.REFERENCES;
    for (int i = 0; i < labels; i++) {
      at.out.label(i < count ? at.labels.peek(count - 1 - i) : LabelStack.AGREED);
    }
    at.out.frame().push(id);
    pushReferences(references, objects);
    int forecast = freeSlot(references);
    String hooks = at.recursions.isEmpty() ? "LibraryCalls" : "OutlinedCalls";
    at.out
        .hook(hooks + ".before(" + "I".repeat(labels) + "RI" + "L".repeat(objects) + ")Q")
        .storeOwn(forecast);
    at.execute();
    pushResult(call, constructed);
    at.out.load('L', forecast).frame().push(id);
    pushReferences(references, objects);
    at.out.hook(hooks + ".after(LQRI" + "L".repeat(objects) + ")I");
  }

  /** A slot for setting things aside that holds none of these references. */
  private int freeSlot(int[] references) {
    BitSet taken = new BitSet();
    for (int slot : references) {
      taken.set(Math.max(slot, 0));
    }
    return taken.nextClearBit(at.slots.aside(0));
  }

  /** Pushes so many of the references, and null for any that is missing. */
  private void pushReferences(int[] references, int count) {
    for (int i = 0; i < count; i++) {
      pushReference(references, i);
    }
  }

  private void pushReference(int[] references, int index) {
    if (index < references.length && references[index] != NULL) {
      at.out.load('L', references[index]);
    } else {
      at.out.op(Opcodes.ACONST_NULL);
    }
  }

  private void execute(boolean chainsConstructor) {
    if (chainsConstructor) {
      handlers.executeChainedConstructor();
    } else {
      at.execute();
    }
  }

  /** Whether library code could make two of the call's objects share state. */
  private boolean mayLink(Expr call) {
    if (own(call) != null) {
      return false;
    }
    int mutable =
        call.invoke().hasReceiver() && !Model.isValueType(Descriptors.of(call.member.owner()))
            ? 1
            : 0;
    List<String> types = Descriptors.parameters(call.member.descriptor());
    types.add(Descriptors.result(call.member.descriptor()));
    for (String type : types) {
      mutable += Descriptors.isReference(type) && !Model.isValueType(type) ? 1 : 0;
    }
    return mutable > 1;
  }

  private List<String> operandNames(int count) {
    String[] names = new String[count];
    boolean any = false;
    for (int i = 0; i < count; i++) {
      Expr operand = at.expression(count - 1 - i);
      // A boxed value goes by its own name.
      operand =
          operand.op == Op.CALL && operand.arity() == 1 && operand.member.name().equals("valueOf")
              ? operand.operand(0)
              : operand;
      String name =
          operand.op == Op.VAR
              ? at.code.name(operand.index(), at.node)
              : operand.op == Op.FIELD || operand.op == Op.STATIC ? operand.member.name() : null;
      names[i] = name == null ? "" : name;
      any |= name != null && (i > 0 || !at.statement().values[0].invoke().hasReceiver());
    }
    return any ? List.of(names) : List.of();
  }

  /**
   * Puts in a slot each reference among so many leading operands, and returns the slots. The
   * receiver stays on the stack, so that the JVM's message for a null pointer still names it.
   */
  private int[] holdReferences(Expr call, int wanted) {
    int count = call.arity();
    int[] slots = new int[count];
    int deepest = count;
    for (int i = wanted - 1; i >= 0; i--) {
      Expr known = at.expression(count - 1 - i);
      slots[i] =
          known.op == Op.VAR && Code.isUsable(at.code.local(at.node, known.index()))
              ? known.index()
              : NULL;
      deepest = isReference(count - 1 - i) && slots[i] == NULL && known.op != Op.NULL ? i : deepest;
    }
    setAside(count, deepest, slots);
    int[] references = new int[wanted];
    int found = 0;
    for (int i = 0; i < wanted; i++) {
      if (isReference(count - 1 - i)) {
        references[found++] = slots[i];
      }
    }
    return Arrays.copyOf(references, found);
  }

  /** Copies the operands from this one on to slots, leaving the stack as it is. */
  private void setAside(int count, int from, int[] slots) {
    int offset = 0;
    for (int i = count - 1; i >= from; i--) {
      char type = at.letter(count - 1 - i);
      slots[i] = at.slots.aside(offset);
      offset += type == 'J' || type == 'D' ? 2 : 1;
      if (i == from) {
        at.out.dup(type);
      }
      at.out.store(type, slots[i]);
    }
    for (int i = from + 1; i < count; i++) {
      at.out.load(at.letter(count - 1 - i), slots[i]);
    }
  }

  /** The rewritten method of this very class that the call names, if there is one. */
  private @Nullable TrackedMethod own(Expr call) {
    TrackedMethod own =
        call.member.owner().equals(file.node.name)
            ? at.method.owner.method(call.member.name(), call.member.descriptor())
            : null;
    return own != null && own.rewritten ? own : null;
  }

  private boolean isReference(int below) {
    return at.letter(below) == 'L' && Code.isUsable(at.type(below));
  }

  /**
   * How many leading operands the runtime may need to see: few, if the callee is surely tracked.
   */
  private int operandsNeeded(Expr call) {
    TrackedMethod own = own(call);
    if (own == null || (call.invoke() == Invoke.VIRTUAL && !Modifier.isPrivate(own.access))) {
      return call.arity();
    }
    return call.invoke() == Invoke.VIRTUAL ? 1 : 0;
  }

  /** → frame, with the labels of the top values passed in it. */
  private void pass(int count) {
    at.out.frame();
    int first = Math.min(count, 3);
    for (int i = 0; i < first; i++) {
      at.out.label(at.labels.peek(count - 1 - i));
    }
    if (first > 0) {
      at.out.hook("Callers.pass(R" + "I".repeat(first) + ")R");
    }
    for (int from = first; from < count; from += 3) {
      for (int i = from; i < from + 3; i++) {
        at.out.label(i < count ? at.labels.peek(count - 1 - i) : LabelStack.AGREED);
      }
      at.out.push(from).hook("Callers.pass(RIIII)R");
    }
  }

  /** Pushes the references, and calls the form of the hook that takes so many. */
  private void hook(String name, String leading, int[] references, String result) {
    boolean many = references.length > 3;
    if (many) {
      at.out.push(references.length).add(new TypeInsnNode(Opcodes.ANEWARRAY, "java/lang/Object"));
    }
    int count = references.length == 2 ? 3 : references.length;
    for (int i = 0; i < count; i++) {
      if (many) {
        at.out.op(Opcodes.DUP).push(i);
      }
      pushReference(references, i);
      if (many) {
        at.out.op(Opcodes.AASTORE);
      }
    }
    at.out.hook(
        many
            ? name + "Many" + leading + "A" + result
            : name + leading + "L".repeat(count) + result);
  }

  /** → the reference that the call has returned or constructed, or null. */
  private void pushResult(Expr call, @Nullable Object constructed) {
    Object[] stack = at.code.stacks[at.node];
    int below = stack.length - call.arity() - 1;
    int local =
        constructed == null ? -1 : Arrays.asList(at.code.locals[at.node]).indexOf(constructed);
    if (call.type == 'L'
        || (constructed != null && below >= 0 && stack[below].equals(constructed))) {
      at.out.dup('L');
    } else if (local >= 0) {
      at.out.load('L', local);
    } else {
      at.out.op(Opcodes.ACONST_NULL);
    }
  }

  /** Gives every copy of the object that has just been constructed this label. */
  private void labelCopies(Object constructed, int[] label) {
    for (int i = 0; i < at.labels.size(); i++) {
      if (at.code.stacks[at.node][i].equals(constructed)) {
        at.labels.set(i, label);
      }
    }
    for (int local = 0; local < at.code.locals[at.node].length; local++) {
      if (at.code.locals[at.node][local].equals(constructed)) {
        at.out.label(label).store('I', at.slots.labelOf(local));
      }
    }
  }

  private void copyArray() {
    int[] slots = new int[5];
    setAside(5, 0, slots);
    pass(5);
    at.out.push(new NodeSite(at.position()).register());
    for (int i = 0; i < slots.length; i++) {
      at.out.load(at.letter(4 - i), slots[i]);
    }
    at.out.hook("Elements.copy(RILILII)V");
    at.execute();
  }

  /** A lambda that captures anything also captures a closure, which holds the captures' labels. */
  void lambda() {
    InvokeDynamicInsnNode instruction = (InvokeDynamicInsnNode) at.instruction();
    Expr lambda = at.statement().values[0];
    LambdaSite site = Closures.site(at, file.lambdas);
    if (site.direct && lambda.arity() > 0) {
      pass(lambda.arity());
      at.out.push(lambda.arity()).hook("Lambdas.closure(RI)C");
      Closures.capture(instruction);
    }
    at.execute();
    at.out.dup('L').push(site.register()).hook("Lambdas.made(LI)V");
    at.labels.replace(
        lambda.arity(), site.direct ? LabelStack.AGREED : at.labels.joinOfTop(lambda.arity()));
  }
}
