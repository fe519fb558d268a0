package io.ifmon.runtime.code;

import io.ifmon.Mode;
import io.ifmon.runtime.fault.Carrier;
import io.ifmon.runtime.hot.Bypass;
import io.ifmon.runtime.hot.Coincidence;
import io.ifmon.runtime.hot.Way;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.MethodSummary;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Region;
import io.ifmon.runtime.program.Statement;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** A conditional jump or switch. */
public final class BranchSite extends NodeSite {
  /** How a jump compares its operands. */
  public enum Test {
    EQ,
    NE,
    LT,
    GE,
    GT,
    LE,
    SWITCH
  }

  private static final Way[] NO_WAYS = {};

  @Stable public final Test test;
  @Stable public final int join;

  /** The node that a jump goes to if its test holds, and the one that follows it. */
  @Stable private final int target;

  @Stable private final int fallThrough;

  /** The variables whose values the rewritten code hands over when the branch is secret. */
  @Stable public final int[] inputs;

  /** Whether it only computes an argument of an assumption or assertion. */
  public boolean inFormula;

  /** Whether the rewritten code applies the join rule where its arms begin to share code. */
  public boolean joinsSharedCode;

  /** The variables that its code raises after a {@link Bypass}, or null if it has no such code. */
  public int @Nullable [] raisedIfBypassed;

  /** The local whose object that code hands over, or -1. */
  public int root = -1;

  // Those of a jump's two ways, one load closer.
  private @Nullable Bypass ifJumping;
  private @Nullable Bypass otherwise;

  // The arms that have been taken under a secret.
  private Way[] ways = NO_WAYS;

  private @Nullable Region region;
  private @Nullable Coincidence coincidence;

  private @Nullable List<Expr> namedFields;

  public BranchSite(Position at, Test test, int[] next, int join, int[] inputs) {
    super(at);
    this.test = test;
    this.target = next[0];
    this.fallThrough = next[next.length - 1];
    this.join = join;
    this.inputs = inputs;
  }

  /** The node that the major run goes to with these operands. */
  public int successor(int a, int b) {
    if (test == Test.SWITCH) {
      return caseOf(a);
    }
    boolean holds =
        test == Test.EQ
            ? a == b
            : test == Test.NE
                ? a != b
                : test == Test.LT
                    ? a < b
                    : test == Test.GE ? a >= b : test == Test.GT ? a > b : a <= b;
    return holds ? target : fallThrough;
  }

  /** The paths of the primitive fields that its arms write themselves. */
  public List<Expr> namedFields() {
    List<Expr> known = namedFields;
    if (known == null) {
      known =
          region().arms().stream()
              .flatMap(arm -> arm.effects().stream())
              .filter(effect -> effect.action() == Action.STORE)
              .map(Effect::subject)
              .filter(path -> path.op != Op.ELEMENT && path.type != 'L' && path.isRepeatable())
              .distinct()
              .limit(16)
              .toList();
      namedFields = known;
    }
    return known;
  }

  /** What is known of joins after the arm that starts at this node. */
  public Way way(int taken) {
    for (Way way : ways) {
      if (way != null && way.taken == taken) {
        return way;
      }
    }
    return addWay(taken);
  }

  public @Nullable Bypass bypass(int taken) {
    return test == Test.SWITCH ? way(taken).bypass : taken == target ? ifJumping : otherwise;
  }

  public void setBypass(int taken, Bypass bypass) {
    way(taken).bypass = bypass;
    if (taken == target) {
      ifJumping = bypass;
    } else {
      otherwise = bypass;
    }
  }

  public boolean comparesValues() {
    return method.mode == Mode.INTERVAL;
  }

  public BitSet guardVariables() {
    BitSet variables = new BitSet();
    method.summary().program().statements[node].values[1].freeVariables(variables);
    return variables;
  }

  /** Threads may race here, and then only learn something twice. */
  private Way addWay(int taken) {
    Way way = new Way(this, taken);
    Way[] known = ways;
    Way[] more = Arrays.copyOf(known, known.length + 1);
    more[known.length] = way;
    ways = more;
    return way;
  }

  public Region region() {
    Region known = region;
    if (known == null) {
      known = method.summary().region(node, false);
      region = known;
    }
    return known;
  }

  public Coincidence coincidence() {
    Coincidence known = coincidence;
    if (known == null) {
      known = new Coincidence(this);
      coincidence = known;
    }
    return known;
  }

  private int caseOf(int key) {
    Statement statement = method.summary().program().statements[node];
    int low = 0;
    int high = statement.next.length - 2;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      long candidate = statement.values[2 + middle].number;
      if (candidate == key) {
        return statement.next[middle];
      } else if (candidate < key) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return fallThrough;
  }

  @Override
  protected String detail(Carrier.Kind kind) {
    MethodSummary summary = method.summary();
    Set<String> names = new LinkedHashSet<>();
    for (Arm arm : region().arms()) {
      for (int n = arm.nodes().nextSetBit(0);
          n >= 0 && names.size() < 3;
          n = arm.nodes().nextSetBit(n + 1)) {
        Statement statement = summary.program().statements[n];
        String name =
            statement.action == Action.STORE
                ? statement.values[0].member.name()
                : statement.targets.length == 1
                    ? summary.variableName(statement.targets[0], n)
                    : null;
        if (name != null && !name.isEmpty()) {
          names.add("`" + name + "`");
        }
      }
    }
    return names.isEmpty() ? "" : "its arms write " + String.join(", ", names);
  }
}
