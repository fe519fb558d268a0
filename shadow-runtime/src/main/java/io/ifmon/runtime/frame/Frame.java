package io.ifmon.runtime.frame;

import io.ifmon.runtime.coarse.Activation;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.formula.Delta;
import io.ifmon.runtime.formula.FormulaSet;
import io.ifmon.runtime.hot.LoopRisks;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.library.LibraryCall;
import java.util.Arrays;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The part of Δ that does not fit in a method's added locals, and its end of the calling
 * convention. A caller leaves labels in its own record with the id of the callee that it means.
 *
 * <p>Methods that were entered before the first secret have no record and hold null. They lie at
 * the bottom of the stack and only the topmost can run, so they share the root record.
 */
public final class Frame {
  public static final int NO_JOIN = -2;
  public static final int AT_SHARED_CODE = -1;

  /** Values of {@link #expected} besides the id of a method. */
  public static final int IDLE = 0;

  public static final int ENTERED = -1;
  public static final int RETURNED = -2;
  public static final int LIBRARY = -3;
  public static final int QUICK = -4;
  public static final int MUTED = -5;
  public static final int AGREED = -6;

  /**
   * Past this many open branches, a branch that repeats in a loop is folded into an earlier one.
   */
  private static final int KEPT_APART = 12;

  public final Context context;
  public final Frame caller;
  public final int depth;
  private @Nullable Frame callee;

  /** The label of whether control is here. Heap writes take it; locals do not. */
  public int pc;

  /** Whether any state below the calling convention's is set, and so must be seen to on exit. */
  public boolean unusual;

  /** The id of the call being made, the callee meant, its operands' labels, and its result's. */
  public int site;

  public int expected;
  public int[] out = new int[8];
  public int result;

  /** Whether the caller must apply the contract of the call being made. */
  public boolean hasContract;

  /** The label of which method the call being made runs. */
  public int dispatch;

  /** The label of whether the call or instruction being made throws, and what it may throw. */
  public int pending;

  public long pendingTypes;

  /** The label of the text of the exception that the JVM is about to raise. */
  public int pendingText;

  /** The join of what callbacks have returned during the library call being made. */
  public int returned;

  public @Nullable LibraryCall library;

  /** What the call being made was handed, if it is {@link #AGREED}. */
  public @Nullable Object @Nullable [] references;

  /** How the method was entered, unless a tracked caller simply passed it labels. */
  public @Nullable Entry entry;

  /** The label of whether this method has already thrown, and what. */
  public int escape;

  public long escapeTypes;

  /** The labels of the branches that were not opened although the arm taken might throw. */
  public int bypassed;

  /**
   * The exceptions of which it is known whether a caller may catch them, and those that one may.
   */
  long judged;

  long catchable;

  /**
   * Some that no caller may catch. Unlike those, it is cleared on entry and so costs no exit
   * anything.
   */
  public long uncaught;

  /** The join of the innermost open branch, and how many this frame has. */
  public int nextJoin = NO_JOIN;

  public int open;

  /** How many of the innermost are joining now, or {@link #AT_SHARED_CODE}. */
  public int joining;

  /** A pseudo-random number, which decides when a loop is asked again whether it is steady. */
  public int lot;

  /** Of the loop that was muted last, if a secret may decide whether it throws. */
  public @Nullable LoopRisks risks;

  private final OpenBranch outermost;
  private OpenBranch[] branches;

  /** Set if the method is followed only at its entry and exits. */
  public @Nullable Activation coarse;

  public @Nullable Delta delta;
  public @Nullable NotedLocals noted;
  private @Nullable Snapshot scope;

  Frame(Context context, @Nullable Frame caller) {
    this.context = context;
    this.caller = caller == null ? this : caller;
    depth = caller == null ? 0 : caller.depth + 1;
    outermost = new OpenBranch(depth);
    branches = new OpenBranch[] {outermost};
  }

  /** The record of the running method, which holds this or null. */
  @ForceInline
  public static Frame of(@Nullable Frame frame) {
    return frame != null ? frame : root();
  }

  private static Frame root() {
    return Context.current().frame(0);
  }

  public boolean isRoot() {
    return depth == 0;
  }

  /** Makes the next record the running one. */
  public Frame push(int control) {
    Frame next = callee;
    if (next == null) {
      next = context.extend(this);
      callee = next;
    }
    next.pc = control;
    next.bypassed = 0;
    next.uncaught = 0;
    context.depth = depth + 1;
    return next;
  }

  /** Forgets all that the method that is leaving has set. */
  public void reset() {
    while (open > 0) {
      closeInnermost();
    }
    context.futility.left(this);
    unusual = false;
    endCall();
    hasContract = false;
    dispatch = 0;
    pending = 0;
    pendingTypes = 0;
    pendingText = 0;
    entry = null;
    coarse = null;
    escape = 0;
    escapeTypes = 0;
    bypassed = 0;
    judged = 0;
    catchable = 0;
    uncaught = 0;
    delta = null;
    noted = null;
    pc = 0;
    clearScope();
  }

  /** Lets go of the call that was being made. */
  public void endCall() {
    expected = IDLE;
    library = null;
    references = null;
  }

  /** Where the labels of a call with so many operands go. */
  public int[] outFor(int operands) {
    if (out.length < operands) {
      out = Arrays.copyOf(out, operands);
    }
    return out;
  }

  /** Drops what was last handed over to {@link #scope}. */
  public void clearScope() {
    if (scope != null) {
      scope.clear();
    }
  }

  public void addPending(int label, long types) {
    pending = Labels.join(pending, label);
    pendingTypes |= types;
    unusual = true;
  }

  /** Records that minor runs may have thrown out of this method: the rest of it is a secret arm. */
  public void addEscape(int label, long types) {
    escape = Labels.join(escape, label);
    escapeTypes |= types;
    pc = Labels.join(pc, label);
    unusual = true;
  }

  /** Where rewritten code hands over variables for a formula, a loop or an exception's join. */
  public Snapshot scope() {
    if (scope == null) {
      scope = new Snapshot();
    }
    unusual = true;
    return scope;
  }

  public NotedLocals notedLocals() {
    if (noted == null) {
      noted = new NotedLocals();
      unusual = true;
    }
    return noted;
  }

  public Delta delta(FormulaSet formulas) {
    if (delta == null) {
      delta = new Delta(formulas);
      unusual = true;
    }
    return delta;
  }

  /** The running frame's open branch that is this far from the innermost. */
  public OpenBranch branch(int outwards) {
    return open == 1 ? outermost : branches[open - 1 - outwards];
  }

  /** Opens a secret branch, and returns where its inputs go. */
  public Snapshot openBranch(NodeSite at, int label, int taken, int join, int[] inputs) {
    return open == 0 && delta == null
        ? start(outermost, at, label, taken, join, inputs)
        : openInner(at, label, taken, join, inputs);
  }

  private Snapshot openInner(NodeSite at, int label, int taken, int join, int[] inputs) {
    Snapshot folded = open >= KEPT_APART ? fold(at, label, taken, join, inputs) : null;
    if (folded != null) {
      return folded;
    }
    if (open == branches.length) {
      branches = Arrays.copyOf(branches, 2 * open);
      Arrays.setAll(branches, i -> i < open ? branches[i] : new OpenBranch(depth));
    }
    if (delta != null) {
      branches[open].rememberFormulas(delta);
    }
    return start(branches[open], at, label, taken, join, inputs);
  }

  private Snapshot start(
      OpenBranch branch, NodeSite at, int label, int taken, int join, int[] inputs) {
    branch.start(at.id, label, taken, join, pc);
    open++;
    nextJoin = join;
    pc = Labels.join(pc, label);
    return branch.inputs.expect(inputs);
  }

  private @Nullable Snapshot fold(NodeSite at, int label, int taken, int join, int[] inputs) {
    for (int i = 0; i < open; i++) {
      OpenBranch earlier = branch(i);
      if (earlier.siteId == at.id
          && earlier.taken == taken
          && earlier.join == join
          && Labels.covers(earlier.label, label)) {
        earlier.fold(context, delta);
        return earlier.inputs.merge(inputs);
      }
    }
    return null;
  }

  /** Drops the innermost open branch; the join rule must have been applied. */
  public void closeInnermost() {
    OpenBranch branch = branch(0);
    pc = Labels.join(branch.outerPc, escape);
    branch.finish(context);

    nextJoin = --open == 0 ? NO_JOIN : branch(0).join;
  }

  /** The join of the labels of this frame's open branches. */
  public int openLabels() {
    int label = 0;
    for (int i = 0; i < open; i++) {
      label = Labels.join(label, branch(i).label);
    }
    return label;
  }
}
