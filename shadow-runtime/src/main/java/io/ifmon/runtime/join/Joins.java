package io.ifmon.runtime.join;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.BranchSite;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.formula.Delta;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.NamedField;
import io.ifmon.runtime.frame.OpenBranch;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.host.Mishaps;
import io.ifmon.runtime.hot.Way;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.mod.ModSets;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.value.Evaluator;
import io.ifmon.runtime.value.Ref;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Applies a monitor's rule where open branches join. Rewritten code asks variable by variable. */
public final class Joins {
  private Joins() {}

  /** Marks the innermost branches that join at this node. */
  public static boolean begin(Frame frame, int join) {
    return frame.nextJoin == join && mark(frame, join);
  }

  private static boolean mark(Frame frame, int join) {
    if (frame.unusual) {
      frame.clearScope();
    }
    int count = 1;
    while (count < frame.open && frame.branch(count).join == join) {
      count++;
    }
    frame.joining = count;
    return true;
  }

  /** Marks every branch, as the method is returning. */
  public static void beginExit(Frame frame) {
    frame.clearScope();
    for (int i = 0; i < frame.open; i++) {
      OpenBranch branch = frame.branch(i);
      if (branch.join != Program.EXIT) {
        branch.lose();
      }
    }
    frame.joining = frame.open;
  }

  /**
   * Marks the branches of which another arm can come to this node too, and says if there are any.
   */
  public static boolean beginShared(Frame frame, int node) {
    boolean any = false;
    for (int i = 0; i < frame.open; i++) {
      OpenBranch branch = frame.branch(i);
      if (!branch.isFar()
          && !branch.isLost()
          && branch.site() instanceof BranchSite site
          && site.joinsSharedCode) {
        for (Arm arm : OtherArms.toJoin(frame, branch).arms) {
          if (arm.nodes().get(node)) {
            branch.joinAt(frame, node);
            any |= branch.isAtSharedCode();
          }
        }
      }
    }
    frame.joining = Frame.AT_SHARED_CODE;
    return any;
  }

  /** The label of a variable after the marked branches have joined. */
  public static int variable(
      Frame frame, int variable, char type, long bits, @Nullable Object reference, int label) {
    return frame.joining == 1 && addsNothing(frame.branch(0), variable, type, label)
        ? label
        : applyRule(frame, variable, type, bits, reference, label);
  }

  private static boolean addsNothing(OpenBranch branch, int variable, char type, int label) {
    return branch.lowered(variable) == 0
        && (type == 'L'
            ? Labels.coversReference(label, branch.label)
            : Labels.covers(label, branch.label));
  }

  @DontInline
  private static int applyRule(
      Frame frame, int variable, char type, long bits, @Nullable Object reference, int label) {
    try {
      int kept = label;
      boolean shared = frame.joining == Frame.AT_SHARED_CODE;
      for (int i = 0; i < (shared ? frame.open : frame.joining); i++) {
        OpenBranch branch = frame.branch(i);
        if ((!shared || branch.isAtSharedCode()) && !addsNothing(branch, variable, type, kept)) {
          Way way = shared || branch.lowered(variable) != 0 ? null : wayOf(frame, branch);
          int before = kept;
          kept =
              way == null
                  ? Way.UNDECIDED
                  : way.variable(branch, variable, type, bits, reference, before);
          if (kept == Way.UNDECIDED) {
            kept = analyse(frame, branch, variable, type, bits, reference, before);
            if (way != null) {
              way.analysed(branch, variable, type, bits, reference, before, kept);
            }
          }
        }
      }
      if (frame.noted != null) {
        frame.noted.relabel(variable, kept);
      }
      return kept;
    } catch (RuntimeException | LinkageError failure) {
      frame.noted = null;
      return Labels.join(label, Mishaps.recover(failure, frame.branch(0).site(), frame));
    }
  }

  @DontInline
  private static int analyse(
      Frame frame,
      OpenBranch branch,
      int variable,
      char type,
      long bits,
      @Nullable Object reference,
      int label) {
    Monitor monitor = Monitor.of(branch);
    // Nothing can be compared with a value that the code could not hand over.
    monitor = type == 'V' && monitor == IntervalMonitor.INSTANCE ? ModMonitor.INSTANCE : monitor;
    return monitor.variable(branch.otherArms(frame), variable, type, bits, reference, label);
  }

  /** Null unless the branch can be joined by closed forms. */
  private static @Nullable Way wayOf(Frame frame, OpenBranch branch) {
    Way way = branch.isPlain() ? ((BranchSite) Sites.get(branch.siteId)).way(branch.taken) : null;
    return way != null && way.isPlanned(frame, branch) ? way : null;
  }

  /** Closes a returning method's one open branch, if its join would change nothing. */
  public static boolean closesQuickly(Frame frame, int method, char type, int label) {
    OpenBranch branch = frame.branch(0);
    int result = ((TrackedMethod) Sites.get(method)).resultVariable;
    if (frame.open == 1
        && branch.join == Program.EXIT
        && (type == 'V' || addsNothing(branch, result, type, label))
        && joinsByClosedForm(frame, branch)
        && !frame.unusual) {
      frame.closeInnermost();
      return true;
    }
    return false;
  }

  /** Applies the rule to the formulas and the heap, and closes the marked branches. */
  public static void end(Frame frame) {
    if (frame.joining == 1 && joinsByClosedForm(frame, frame.branch(0))) {
      frame.closeInnermost();
    } else {
      closeAll(frame);
    }
  }

  private static boolean joinsByClosedForm(Frame frame, OpenBranch branch) {
    Way way = frame.delta == null ? wayOf(frame, branch) : null;
    return way != null && way.join(frame, branch);
  }

  @DontInline
  private static void closeAll(Frame frame) {
    // A branch that must wait for its far join makes the others wait too.
    for (; frame.joining > 0; frame.joining--) {
      int open = frame.open;
      try {
        if (joinsByClosedForm(frame, frame.branch(0))) {
          frame.closeInnermost();
        } else {
          close(frame, frame.branch(0));
        }
      } catch (RuntimeException | LinkageError failure) {
        giveUp(frame, failure);
        if (frame.open == open) {
          frame.closeInnermost();
        }
      }
    }
  }

  private static void giveUp(Frame frame, Throwable failure) {
    Mishaps.recover(failure, frame.open == 0 ? null : frame.branch(0).site(), frame);
    frame.delta = null;
  }

  private static void close(Frame frame, OpenBranch branch) {
    OtherArms arms = branch.otherArms(frame);
    Monitor monitor = Monitor.of(branch);
    ModSet mod = monitor.heap(arms);
    keepFormulas(frame, arms, monitor);
    if (arms.mayThrowPastTheJoin(mod)) {
      moveJoinsFar(frame);
      return;
    }
    List<NamedField> restored = monitor.restored(arms);
    int[] labels = new int[restored.size()];
    Arrays.setAll(labels, i -> restored.get(i).own());
    NodeSite site = branch.site();
    int label = branch.label;
    if (arms.mayEscape(mod)) {
      frame.addEscape(site.viaException(label), mod.thrown);
    }
    Way way = wayOf(frame, branch);
    if (way != null) {

      way.applyAndLearn(frame, branch, mod);
    } else {
      mod.apply(label, false);
    }
    if (!branch.named().isEmpty() && site instanceof BranchSite jump) {
      jump.coincidence().learn(!restored.isEmpty());
    }
    frame.closeInnermost();
    for (int i = 0; i < labels.length; i++) {
      NamedField named = restored.get(i);
      named.field.setLabel(named.holder, Labels.join(labels[i], frame.pc));
      NamedField.written(frame.context, named.field, named.holder, labels[i], frame.pc);
    }
    if (Settings.get().strict() && !(site instanceof BranchSite jump && jump.inFormula)) {
      Alignment.checkArms(site, arms, label);
    }
  }

  /** Applies the rule at shared code; the marked branches stay open. */
  public static void endShared(Frame frame) {
    try {
      for (int i = 0; i < frame.open; i++) {
        OpenBranch branch = frame.branch(i);
        if (branch.isAtSharedCode()) {
          OtherArms arms = branch.otherArms(frame);
          Monitor monitor = Monitor.of(branch);
          ModSet mod = monitor.heap(arms);
          keepFormulas(frame, arms, monitor);
          mod.apply(branch.label, false);
          branch.stayOpen();
        }
      }
    } catch (RuntimeException | LinkageError failure) {
      giveUp(frame, failure);
      for (int i = 0; i < frame.open; i++) {
        frame.branch(i).stayOpen();
      }
    }
  }

  private static void keepFormulas(Frame frame, OtherArms arms, Monitor monitor) {
    Delta now = frame.delta;
    if (now == null || now.held() == 0) {
      return;
    }
    Delta before = arms.branch.formulas();
    long kept = 0;
    for (long rest = before == null ? 0 : before.held() & ~arms.branch.killed & now.held();
        before != null && rest != 0;
        rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      if (monitor.keepsFormulasOver(arms, now.formulas.variablesOf(bit))
          && now.isSameAs(before, bit)) {
        kept |= 1L << bit;
      }
    }
    if (kept != now.held() && !monitor.isAlone(arms)) {
      now.retain(kept);
    }
  }

  /** Makes every open branch of the frame wait for the join that takes the handlers in too. */
  public static void moveJoinsFar(Frame frame) {
    for (int i = 0; i < frame.open; i++) {
      OpenBranch branch = frame.branch(i);
      branch.moveJoinFar();
      branch.stayOpen();
    }
    frame.joining = 0;
    frame.nextJoin = frame.open == 0 ? Frame.NO_JOIN : frame.branch(0).join;
  }

  /** Closes the innermost branch, which a fault has cut short, by Mod of its other arms alone. */
  public static void abandon(Frame frame) {
    frame.clearScope();
    OpenBranch branch = frame.branch(0);
    ModSet mod = new ModSet();
    try {
      mod = OtherArms.toJoin(frame, branch).mod();
    } catch (RuntimeException | LinkageError failure) {
      Mishaps.recover(failure, branch.site());
    }
    int label = branch.label;
    frame.closeInnermost();
    mod.apply(label, false);
  }

  /** Starts to follow the fields that the branch just opened names directly. */
  public static void followNamedFields(Frame frame, BranchSite site) {
    try {
      OpenBranch branch = frame.branch(0);
      if (site.coincidence().isWorthFollowing(branch.inputs)) {
        follow(frame, branch, site);
      }
    } catch (RuntimeException | LinkageError failure) {
      // A field that is not followed is only never restored.
      Mishaps.report(failure, site);
    }
  }

  private static void follow(Frame frame, OpenBranch branch, BranchSite site) {
    List<Expr> paths = site.namedFields();
    List<NamedField> named = new ArrayList<>(paths.size());
    Evaluator evaluator = ModSets.pathsFrom(site.method, branch.inputs);
    for (Expr path : paths) {
      FieldShadow field = evaluator.shadowOf(path);
      Ref base = path.op == Op.STATIC ? Ref.NULL : evaluator.reference(path.operand(0));
      Object holder = base.object;
      if (base.isExactly(holder)
          && field.isReadable(holder)
          && field.secret == null
          && named.stream().noneMatch(n -> n.field == field && n.holder == holder)) {
        named.add(new NamedField(field, holder, path.type));
      }
    }
    if (named.isEmpty()) {
      site.coincidence().learn(false);
    }
    branch.follow(frame.context, named);
  }
}
