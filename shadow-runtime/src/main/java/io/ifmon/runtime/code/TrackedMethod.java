package io.ifmon.runtime.code;

import io.ifmon.Mode;
import io.ifmon.runtime.coarse.Footprint;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.formula.FormulaSet;
import io.ifmon.runtime.heap.Closure;
import io.ifmon.runtime.mod.Account;
import io.ifmon.runtime.mod.Outline;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.MethodSummary;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** A method of a tracked class. Its id is how a callee knows that a call was meant for it. */
public final class TrackedMethod extends Site {
  /** How the name of a method reference's bridge starts. */
  public static final String BRIDGE = "lambda$ifmon$";

  private static final byte PLAIN = 1;
  private static final byte SPECIAL = 2;

  public final String name;
  public final String descriptor;
  public final int access;

  /** The first letter of its result's descriptor. */
  public final char resultType;

  /** Whether it is a constructor, and whether it is a class's initialiser. */
  public final boolean constructs;

  public final boolean initialises;

  public final Mode mode;

  /** What its own annotations and the policy's rules for its own class say. */
  public final Contract declared;

  /** False if it has no code, or could not be rewritten; it is then library code. */
  public boolean rewritten;

  /** How many leading parameters, the receiver included, a lambda captures; else -1. */
  public int captures = -1;

  /** Whether its annotations assume or assert anything. */
  public boolean annotated;

  /** Whether it is {@code @Monitored}, so that its parameters are sources. */
  public boolean makesSecrets;

  /** Whether its code calls {@code Flow.secret}. */
  public boolean callsFlowSecret;

  /** What it may read and write, if it is followed only at its entry and exits. */
  public volatile @Nullable Footprint footprint;

  /** Whether local 0 is its receiver throughout. */
  public boolean keepsReceiver;

  /** The name of the interface's method, if it is the body of a lambda. */
  public String implemented = "";

  public int resultVariable;
  public List<String> parameterNames = List.of();

  public FormulaSet formulas = FormulaSet.EMPTY;

  /** Whether Mod has given up on following all that it may call. */
  public boolean reachesTooMuch;

  /** Which annotations of frameworks have been looked for on it, and which were found. */
  public byte marks;

  /** Whether a call of it has been handed to a proxy that runs it on another thread. */
  public volatile boolean isAsynchronous;

  /** What Mod has found out about calling it. */
  public volatile @Nullable Outline outline;

  /** What a redefinition of its class has put in its place. */
  volatile @Nullable TrackedMethod successor;

  /** Where its instructions' sites start and end among those of its class. */
  int firstSite;

  int endOfSites;

  private volatile @Nullable Map<Object, Account> accounts;
  private @Nullable Closure sharedClosure;
  private @Nullable List<String> parameterTypes;
  @Stable private byte shape;
  private short operands = -1;
  private @Nullable Boolean takesPrimitives;
  private @Nullable Contract contract;
  private @Nullable MethodSummary summary;

  public TrackedMethod(
      TrackedClass owner,
      String name,
      String descriptor,
      int access,
      int line,
      Mode mode,
      Contract declared) {
    super(owner, line);
    this.name = name.intern();
    this.descriptor = descriptor.intern();
    this.access = access;
    constructs = name.equals("<init>");
    initialises = name.equals("<clinit>");
    resultType = Descriptors.result(descriptor).charAt(0);
    this.mode = mode;
    this.declared = declared;
  }

  @Override
  public Place place() {
    return new Place(owner.name, name, owner.file, line);
  }

  @Override
  boolean isPackable() {
    return false;
  }

  /** The version that a call runs now. Frames that are running keep their own. */
  public TrackedMethod latest() {
    TrackedMethod latest = this;
    for (TrackedMethod next = successor; next != null; next = next.successor) {
      latest = next;
    }
    return latest;
  }

  public boolean isStatic() {
    return Modifier.isStatic(access);
  }

  public boolean returnsReference() {
    return resultType == 'L' || resultType == '[';
  }

  /** Whether entering and leaving it is no more than passing labels. */
  public boolean isPlain() {
    return shape == PLAIN || (shape == 0 && classify());
  }

  @DontInline
  private boolean classify() {
    TrackedClasses.running(owner);
    Contract all = contract();
    shape =
        captures < 0 && !all.hasSource() && !all.declassifies() && declared.allow() == null
            ? PLAIN
            : SPECIAL;
    return shape == PLAIN;
  }

  /** What is said of it and of every method that it overrides. */
  public Contract contract() {
    Contract known = contract;
    if (known == null) {
      ClassInfo type =
          isStatic() || Modifier.isPrivate(access) || name.startsWith("<") ? null : owner.info();
      known = type == null ? declared : declared.and(Methods.contract(type, name, descriptor));
      contract = known;
    }
    return known;
  }

  /** The closure of a lambda that captures nothing, and so has one instance. */
  public synchronized Closure sharedClosure() {
    if (sharedClosure == null) {
      sharedClosure = new Closure(null);
    }
    return sharedClosure;
  }

  /** What Mod has found, and has cost, for each of its arms and calls. */
  public Map<Object, Account> accounts() {
    Map<Object, Account> known = accounts;
    if (known == null) {
      known = new ConcurrentHashMap<>(2);
      accounts = known;
    }
    return known;
  }

  public List<String> parameterTypes() {
    List<String> known = parameterTypes;
    if (known == null) {
      known = List.copyOf(Descriptors.parameters(descriptor));
      parameterTypes = known;
    }
    return known;
  }

  /** How many values it is passed, with its receiver. */
  public int operands() {
    if (operands < 0) {
      operands = (short) (parameterTypes().size() + (isStatic() ? 0 : 1));
    }
    return operands;
  }

  public boolean takesPrimitives() {
    Boolean known = takesPrimitives;
    if (known == null) {
      known = !parameterTypes().stream().allMatch(Descriptors::isReference);
      takesPrimitives = known;
    }
    return known;
  }

  /** What a report calls a parameter. */
  public String parameterName(int index) {
    return "parameter "
        + (index < parameterNames.size() ? parameterNames.get(index) : Integer.toString(index))
        + " of "
        + this;
  }

  public MethodSummary summary() {
    MethodSummary known = summary;
    if (known == null) {
      known = owner.summaries.of(name, descriptor);
      summary = known;
    }
    return known;
  }

  /** The calls that it makes on this source line, or all of them if the line is unknown. */
  public List<CallSite> callsOn(int sourceLine) {
    List<CallSite> calls = new ArrayList<>();
    for (int i = firstSite; i < endOfSites; i++) {
      if (owner.site(i) instanceof CallSite call && (sourceLine <= 0 || call.line == sourceLine)) {
        calls.add(call);
      }
    }
    return calls;
  }

  @Override
  public String toString() {
    return Descriptors.simpleName(owner.name) + "." + name;
  }
}
