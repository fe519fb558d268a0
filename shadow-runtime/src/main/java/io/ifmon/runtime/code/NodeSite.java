package io.ifmon.runtime.code;

import io.ifmon.runtime.fault.Carrier;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Route;
import io.ifmon.runtime.label.Labels;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.Stable;

/** An instruction in a tracked method. */
public class NodeSite extends Site {
  public final TrackedMethod method;
  public final int node;

  /** Whether any of the method's handlers covers it. */
  @Stable public final boolean covered;

  // Each is a label and what it became, in one word so that threads may race on it.
  private long lastBranch;
  private long branchBefore;
  private long lastException;
  private long lastCall;

  public NodeSite(Position at) {
    super(at.method().owner, at.line());
    method = at.method();
    node = at.node();
    covered = at.covered();
  }

  @Override
  public final Place place() {
    return new Place(owner.name, method.name, owner.file, line);
  }

  /** The label of what depends on a branch here with this guard. */
  public final int viaBranch(int guard) {
    if (Labels.came(guard, Route.BRANCH)) {
      return guard | Labels.CHOSEN;
    }
    long last = lastBranch;
    return ((int) (last >>> 32) == Labels.contents(guard)
            ? (int) last
            : carryBranch(Labels.contents(guard)))
        | Labels.CHOSEN;
  }

  private int carryBranch(int guard) {
    long found = branchBefore;
    found = (int) (found >>> 32) == guard ? found : carry(guard, Route.BRANCH, Carrier.Kind.BRANCH);
    branchBefore = lastBranch;
    lastBranch = found;
    return (int) found;
  }

  /** The label of what depends on whether this instruction throws. */
  public final int viaException(int cause) {
    if (Labels.came(cause, Route.EXCEPTION)) {
      return cause | Labels.CHOSEN;
    }
    long last = lastException;
    if ((int) (last >>> 32) != cause) {
      last = carry(cause, Route.EXCEPTION, Carrier.Kind.EXCEPTION);
      lastException = last;
    }
    return (int) last | Labels.CHOSEN;
  }

  /** The label of what an unmodelled call here makes of its input. */
  public final int viaCall(int input) {
    long last = lastCall;
    if (input != 0 && (int) (last >>> 32) != input) {
      last = carry(input, Route.EXPLICIT, Carrier.Kind.CALL);
      lastCall = last;
    }
    return input == 0 ? 0 : (int) last;
  }

  @DontInline
  private long carry(int label, Route route, Carrier.Kind kind) {
    return ((long) label << 32)
        | Labels.through(label, route, new Carrier(kind, place(), detail(kind)));
  }

  /** What a report says that this instruction did with a secret. */
  protected String detail(Carrier.Kind kind) {
    return "";
  }
}
