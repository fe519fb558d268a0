package io.ifmon.runtime.join;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.BranchSite;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.OpenBranch;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.host.Mishaps;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.mod.ModSets;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.value.Evaluator;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Shows quickly that a join would change nothing in the heap: the arms not taken write only a few
 * locations at fixed paths, or none, and those are secret already.
 */
public final class Shortcut {
  private static final Location[] NOWHERE = {};

  /** A field or an array's elements, at the end of a chain of fields from an input or a static. */
  private static final class Location {
    int input = -1;
    FieldShadow[] chain = {};
    @Nullable FieldShadow field;

    /** The input that is the index, or -1 for any element. */
    int index = -1;

    /** What is added to that input. */
    int offset;

    boolean has(Snapshot inputs, int label) {
      if (input >= 0 && (inputs.labelAt(input) & Labels.CHOSEN) != 0) {
        return false;
      }
      Object holder = input < 0 ? null : inputs.referenceAt(input);
      for (FieldShadow link : chain) {
        if (!link.isReadable(holder) || (link.label(holder) & Labels.CHOSEN) != 0) {
          return false;
        }
        holder = link.reference(holder);
      }
      if (field != null) {
        return field.isReadable(holder)
            && (field.isReference
                ? Labels.coversReference(field.label(holder), label)
                : Labels.covers(field.label(holder), label));
      }
      ArrayShadow shadow = holder == null ? null : Shadows.findArray(holder, -1);
      if (shadow == null || shadow.hasEverywhere(label)) {
        return shadow != null;
      }
      int at = index < 0 || inputs.labelAt(index) != 0 ? -1 : (int) inputs.bitsAt(index) + offset;
      return shadow.isPlainAt(at)
          && !(holder instanceof Object[])
          && Labels.covers(shadow.get(at), label);
    }
  }

  private final int version = TrackedClasses.version();
  private Location[] locations = NOWHERE;
  private boolean applies = true;
  private long thrown;

  private Shortcut() {}

  /** The shortcut for the arms of this branch other than the one that starts at {@code taken}. */
  static Shortcut of(BranchSite site, OtherArms others) {
    Shortcut shortcut = new Shortcut();
    ModSet general = ModSets.general(site.method, others.arms);
    boolean annotated =
        Settings.get().strict()
            && ModSets.general(site.method, others.region.arms()).annotated != null;
    shortcut.thrown = Settings.followsExceptions() ? general.thrown : 0;
    shortcut.applies =
        !annotated
            && !others.mayBeHandledPastTheJoin(general)
            && Monitor.of(others.branch) != DynamicMonitor.INSTANCE;
    for (int i = 0; shortcut.applies && !general.writes.isEmpty() && i < others.arms.size(); i++) {
      List<Effect> effects = others.arms.get(i).effects();
      shortcut.applies =
          ModSets.writeNothing(
                  site.method,
                  effects.stream().filter(effect -> effect.action() != Action.STORE).toList())
              && effects.stream()
                  .allMatch(
                      effect ->
                          effect.action() != Action.STORE
                              || shortcut.add(site, effect.subject(), general));
    }
    return shortcut;
  }

  /**
   * Says whether the branch's named fields are secret already, if then no arm can make them agree.
   */
  public static Shortcut ofNamedFields(BranchSite site) {
    try {
      Shortcut shortcut = new Shortcut();
      List<Arm> arms = site.method.summary().region(site.node, false).arms();
      ModSet general = ModSets.general(site.method, arms);
      for (Effect effect : arms.stream().flatMap(arm -> arm.effects().stream()).toList()) {
        if (effect.action() == Action.STORE && site.namedFields().contains(effect.subject())) {
          shortcut.applies &=
              accumulates(effect.value(), effect.subject())
                  && shortcut.add(site, effect.subject(), general);
        }
      }
      return shortcut;
    } catch (RuntimeException | LinkageError failure) {
      Mishaps.report(failure, site);
      Shortcut none = new Shortcut();
      none.applies = false;
      return none;
    }
  }

  private static boolean accumulates(Expr value, Expr location) {
    boolean operator =
        value.op.compareTo(Op.ADD) >= 0
            && value.op.compareTo(Op.CONVERT) <= 0
            && !Evaluator.cancels(value);
    return value.equals(location)
        || (operator
            && (accumulates(value.operand(0), location)
                || accumulates(value.operand(value.arity() - 1), location)));
  }

  private boolean add(BranchSite site, Expr written, ModSet general) {
    Location location = new Location();
    location.field = written.op == Op.ELEMENT ? null : site.owner.field(written.member);
    Expr index = written.op == Op.ELEMENT ? written.operand(1) : Expr.NULL;
    if ((index.op == Op.ADD || index.op == Op.SUB) && index.operand(1).op == Op.CONST) {
      location.offset =
          (int) (index.op == Op.ADD ? index.operand(1).number : -index.operand(1).number);
      index = index.operand(0);
    }
    location.index = index.op == Op.VAR ? site.positionOf(index.index()) : -1;
    Deque<FieldShadow> chain = new ArrayDeque<>();
    Expr base = written.op == Op.STATIC ? null : written.operand(0).bare();
    if (base != null && base.op == Op.NEW) {
      return true;
    }
    for (;
        base != null && (base.op == Op.FIELD || base.op == Op.STATIC);
        base = base.op == Op.FIELD ? base.operand(0).bare() : null) {
      chain.push(site.owner.field(base.member));
    }
    location.chain = chain.toArray(location.chain);
    location.input = base != null && base.op == Op.VAR ? site.positionOf(base.index()) : -1;
    locations = Arrays.copyOf(locations, locations.length + 1);
    locations[locations.length - 1] = location;
    return (base == null || location.input >= 0) && chain.stream().noneMatch(general::mayWrite);
  }

  public boolean isCurrent() {
    return version == TrackedClasses.version();
  }

  public boolean applies(Frame frame, OpenBranch branch) {
    return applies
        && isCurrent()
        && (locations.length == 0 || areSecret(branch))
        && (thrown == 0 || !Exceptions.wouldAddAnEscape(frame, branch.label, thrown));
  }

  private boolean areSecret(OpenBranch branch) {
    for (Location location : locations) {
      if (!location.has(branch.inputs, branch.label)) {
        return false;
      }
    }
    return true;
  }
}
