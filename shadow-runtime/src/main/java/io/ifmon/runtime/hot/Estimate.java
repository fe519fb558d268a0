package io.ifmon.runtime.hot;

import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.mod.Write;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A bound on what the arms not taken do to the heap, and on whether they throw. */
final class Estimate {
  /** What {@link #gaps} finds: a named location that is not secret yet, and an unnamed one. */
  static final int NAMED = 1;

  static final int UNNAMED = 2;

  /** It may also find that the estimate does not hold for these inputs. */
  static final int UNBOUNDED = 4;

  private final Spot[] spots;
  private final Change[] changes;
  private final Check[] checks;
  private final Survey.Remainder[] remainders;

  Estimate(Survey survey) {
    spots = survey.spots.toArray(new Spot[0]);
    changes = survey.changes.toArray(new Change[0]);
    checks = survey.checks.toArray(new Check[0]);
    remainders = survey.remainders.toArray(new Survey.Remainder[0]);
  }

  /** The spots, if nothing else is written and they all lie in the input at this position. */
  Spot @Nullable [] spotsIn(int position) {
    return remainders.length + changes.length == 0
            && Arrays.stream(spots).allMatch(spot -> spot.liesIn(position))
        ? spots
        : null;
  }

  boolean mayThrow(Snapshot inputs, long possible) {
    for (Check check : checks) {
      if ((check.paths() & possible) != 0 && !check.passes(inputs)) {
        return true;
      }
    }
    return false;
  }

  /**
   * What labels {@link #apply} would change, or zero. It counts the writes that change none.
   *
   * @param applied what a full analysis has just applied, if anything
   */
  int gaps(Snapshot inputs, long possible, int label, @Nullable ModSet applied) {
    int gaps = 0;
    for (Spot spot : spots) {
      if ((spot.paths & possible) != 0) {
        Object holder = spot.holder(inputs);
        if (holder == Term.NO_OBJECT) {
          gaps |= isDone(spot.anywhere, label, applied) ? 0 : UNNAMED;
        } else {
          gaps |= spot.has(holder, inputs, label) ? 0 : NAMED;
        }
      }
    }
    for (Change change : changes) {
      if ((change.paths & possible) != 0) {
        Object receiver = change.receiver(inputs);
        Write write = change.write(receiver);
        if (receiver != null && Change.mayCallBack(receiver)) {
          gaps |= UNBOUNDED;
        } else if (write == null) {
          gaps |= isDone(change.anywhere, label, applied) ? 0 : UNNAMED;
        } else {
          gaps |= isDone(write, label, null) ? 0 : NAMED;
        }
      }
    }
    for (Survey.Remainder remainder : remainders) {
      if ((remainder.paths() & possible) != 0) {
        gaps |= isDone(remainder.mod(), label, applied) ? 0 : UNNAMED;
      }
    }
    return gaps;
  }

  private static boolean isDone(ModSet mod, int label, @Nullable ModSet applied) {
    for (Write write : mod.writes) {
      if (!isDone(write, label, applied)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isDone(Write write, int label, @Nullable ModSet applied) {
    if (write.has(label)) {
      write.touch();
      return true;
    }
    return applied != null && (applied.callsAnything || applied.writes.contains(write));
  }

  void apply(Snapshot inputs, long possible, int label) {

    for (Spot spot : spots) {
      if ((spot.paths & possible) != 0) {
        Object holder = spot.holder(inputs);
        if (holder == Term.NO_OBJECT) {
          spot.anywhere.apply(label | Labels.CHOSEN, false);
        } else {
          spot.raise(holder, inputs, label);
        }
      }
    }
    for (Change change : changes) {
      if ((change.paths & possible) != 0) {
        Write write = change.write(change.receiver(inputs));
        if (write == null) {
          change.anywhere.apply(label, false);
        } else {
          write.apply(label | Labels.CHOSEN, false);
        }
      }
    }
    for (Survey.Remainder remainder : remainders) {
      if ((remainder.paths() & possible) != 0) {
        remainder.mod().apply(label, false);
      }
    }
  }
}
