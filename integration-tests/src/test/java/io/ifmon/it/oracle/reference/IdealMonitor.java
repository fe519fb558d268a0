package io.ifmon.it.oracle.reference;

import io.ifmon.it.oracle.language.Block;
import io.ifmon.it.oracle.language.Command;
import io.ifmon.it.oracle.language.Command.Assert;
import io.ifmon.it.oracle.language.Command.Assign;
import io.ifmon.it.oracle.language.Command.Assume;
import io.ifmon.it.oracle.language.Command.If;
import io.ifmon.it.oracle.language.Command.While;
import io.ifmon.it.oracle.language.Guard;
import io.ifmon.it.oracle.language.State;
import java.util.HashSet;
import java.util.Set;

/**
 * The paper's ideal monitor, and its alternative version. It carries the tracking set itself, which
 * starts as {@link State#INITIAL}. More minor states could only add faults.
 */
public final class IdealMonitor {
  private final boolean alternative;
  private State major;
  private Set<State> tracking = new HashSet<>(State.INITIAL);

  private IdealMonitor(State major, boolean alternative) {
    this.major = major;
    this.alternative = alternative;
  }

  /** Whether the run from this major state, which must terminate, ends without a fault. */
  public static boolean passes(Block program, State major, boolean alternative) {
    return new IdealMonitor(major, alternative).monitor(program);
  }

  private boolean monitor(Block block) {
    return block.commands().stream().allMatch(this::monitor);
  }

  private boolean monitor(Command command) {
    if (command instanceof Assign assign) {
      major = assign.apply(major);
      tracking = collecting(Block.of(assign), tracking);
      return true;
    }
    if (command instanceof Assume assume) {
      tracking.removeIf(minor -> !assume.formula().holds(major, minor));
      return true;
    }
    if (command instanceof Assert assertion) {
      return tracking.stream().allMatch(minor -> assertion.formula().holds(major, minor));
    }
    return command instanceof If conditional ? conditional(conditional) : loop((While) command);
  }

  private boolean conditional(If conditional) {
    If taken = conditional.takenBy(major);
    Set<State> others = split(taken.guard());
    if (misaligned(conditional, others) || !monitor(taken.then())) {
      return false;
    }
    tracking.addAll(collecting(taken.otherwise(), others));
    return true;
  }

  private boolean loop(While loop) {
    while (loop.guard().holdsIn(major)) {
      if (!conditional(loop.iteration())) {
        return false;
      }
    }
    // The paper's figure forgets that minor runs which go on looping are in a high context too.
    Set<State> others = split(loop.guard().negated());
    tracking.addAll(collecting(Block.of(loop), others));
    return !misaligned(loop, others);
  }

  /** Keeps tracking the minor states in which the guard holds, and returns the others. */
  private Set<State> split(Guard guard) {
    Set<State> others = new HashSet<>(tracking);
    others.removeIf(guard::holdsIn);
    tracking.removeAll(others);
    return others;
  }

  /**
   * The alternative semantics pass a flag down both arms of a high branch, and then fault at each
   * annotation even if no state reaches it. That comes to asking whether there is one.
   */
  private boolean misaligned(Command branch, Set<State> others) {
    return alternative && !others.isEmpty() && Block.of(branch).annotated();
  }

  /** The collecting semantics: runs that diverge drop out. */
  private static Set<State> collecting(Block block, Set<State> states) {
    Set<State> after = new HashSet<>();
    states.forEach(state -> block.run(state).ifPresent(after::add));
    return after;
  }
}
