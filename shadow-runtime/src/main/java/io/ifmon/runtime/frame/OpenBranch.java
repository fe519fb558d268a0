package io.ifmon.runtime.frame;

import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.formula.Delta;
import io.ifmon.runtime.join.OtherArms;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Program;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A secret branch that the major run has taken, and whose join it has not reached. */
public final class OpenBranch {
  /** Values of {@link #taken} for an instruction that may throw. */
  public static final int COMPLETED = -2;

  public static final int THREW = -3;

  public int siteId;
  public int label;

  /** The first node of the arm that the major run took. */
  public int taken;

  public int join;
  public int outerPc;
  public final int depth;
  public final Snapshot inputs = new Snapshot();

  /** Whether any state below is set. */
  private boolean unusual;

  private boolean atSharedCode;
  private boolean far;
  private boolean lost;
  private @Nullable Delta formulas;

  /** Those of the formulas at the branch that the taken arm has killed, even if they hold again. */
  public long killed;

  private @Nullable Map<Integer, Integer> lowered;
  private List<NamedField> named = List.of();
  private @Nullable BitSet sharedNodesPassed;
  private @Nullable OtherArms otherArms;

  OpenBranch(int depth) {
    this.depth = depth;
  }

  /** Whether it is a jump that nothing has complicated. */
  public boolean isPlain() {
    return taken >= 0 && (!unusual || (!far && !lost && named.isEmpty()));
  }

  /** Whether the join rule is being applied to it at a node that its arms share. */
  public boolean isAtSharedCode() {
    return atSharedCode;
  }

  void start(int site, int guard, int arm, int joinNode, int pc) {
    siteId = site;
    label = guard;
    taken = arm;
    join = joinNode;
    outerPc = pc;
  }

  void finish(Context context) {
    inputs.clear();
    if (unusual) {
      forget(context);
    }
  }

  private void forget(Context context) {
    atSharedCode = false;
    follow(context, List.of());
    unusual = false;
    far = false;
    lost = false;
    formulas = null;
    lowered = null;
    sharedNodesPassed = null;
    otherArms = null;
  }

  void fold(Context context, @Nullable Delta now) {
    if (unusual) {
      follow(context, List.of());
      sharedNodesPassed = null;
      if (formulas != null) {
        formulas.retain(now == null ? 0 : now.held() & ~killed);
      }
    }
  }

  public NodeSite site() {
    return (NodeSite) Sites.get(siteId);
  }

  public boolean isExceptional() {
    return taken == COMPLETED || taken == THREW;
  }

  /** Whether its arms include the method's handlers, and so run to the far join. */
  public boolean isFar() {
    return far || isExceptional();
  }

  /** Whether control left its arms by a way that the summary does not have. */
  public boolean isLost() {
    return lost;
  }

  public void moveJoinFar() {
    NodeSite site = site();
    if (!lost && !isFar()) {
      join = site.method.summary().farJoin(site.node);
      far = true;
      changed();
    }
  }

  public void lose() {
    join = Program.EXIT;
    lost = true;
    changed();
  }

  private void changed() {
    unusual = true;
    atSharedCode = false;
    otherArms = null;
  }

  /** The arms not taken, as the join that is in progress sees them. */
  public OtherArms otherArms(Frame frame) {
    if (otherArms == null) {
      otherArms = OtherArms.toJoin(frame, this);
      unusual = true;
    }
    return otherArms;
  }

  /** Starts the join rule at a node that arms share, unless it has been applied there already. */
  public void joinAt(Frame frame, int shared) {
    if (sharedNodesPassed == null) {
      sharedNodesPassed = new BitSet();
    }
    if (!sharedNodesPassed.get(shared)) {
      sharedNodesPassed.set(shared);
      otherArms = OtherArms.toShared(frame, this, shared);
      unusual = true;
      atSharedCode = true;
    }
  }

  /** Ends the join rule at a shared node; the branch stays open. */
  public void stayOpen() {
    changed();
  }

  void rememberFormulas(Delta now) {
    formulas = now.copy();
    killed = 0;
    unusual = true;
  }

  /** The formulas that held at the branch. */
  public @Nullable Delta formulas() {
    return formulas;
  }

  /** Records that an assumption or guard inside the arm took this label from a variable. */
  public void lowered(int variable, int removed) {
    if (lowered == null) {
      lowered = new HashMap<>();
      unusual = true;
    }
    lowered.merge(variable, removed, Labels::join);
  }

  public int lowered(int variable) {
    return lowered == null ? 0 : lowered.getOrDefault(variable, 0);
  }

  public List<NamedField> named() {
    return named;
  }

  public void follow(Context context, List<NamedField> fields) {
    if (named.isEmpty() && !fields.isEmpty()) {
      context.followers.add(this);
    } else if (!named.isEmpty() && fields.isEmpty()) {
      context.followers.remove(context.followers.lastIndexOf(this));
    }
    context.following = context.followers.size();
    named = fields;
    unusual = true;
  }
}
