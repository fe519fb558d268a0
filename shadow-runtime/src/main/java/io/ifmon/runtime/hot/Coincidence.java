package io.ifmon.runtime.hot;

import io.ifmon.runtime.code.BranchSite;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.hot.Term.Constant;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import java.util.ArrayList;
import java.util.List;

/**
 * Judges, where a branch opens, whether to follow the fields that its arms name. That is costly,
 * and helps only if all arms leave one with the same value. Either answer is sound.
 */
public final class Coincidence {
  /** What two different arms may leave in one field. */
  private record Pair(Term one, Term other) {}

  private static final int PAIRS = 32;

  private final Patience patience = new Patience();
  private final Pair[] pairs;

  public Coincidence(BranchSite site) {
    // Nothing has been written yet where these are evaluated.
    Terms terms = Terms.at(site, new ModSet());
    List<Pair> found = new ArrayList<>();
    for (Expr field : site.namedFields()) {
      List<Term> earlier = new ArrayList<>();
      for (Arm arm : site.region().arms()) {
        List<Term> own = endings(arm, field).stream().map(terms::of).toList();
        for (Term one : own) {
          earlier.stream().limit(PAIRS).forEach(other -> found.add(new Pair(one, other)));
        }
        earlier.addAll(own);
      }
    }
    pairs =
        found.stream()
            .filter(pair -> pair.one != Constant.UNKNOWN && pair.other != Constant.UNKNOWN)
            .limit(PAIRS)
            .toArray(Pair[]::new);
  }

  private static List<Expr> endings(Arm arm, Expr field) {
    List<Expr> stored =
        arm.effects().stream()
            .filter(effect -> effect.action() == Action.STORE && effect.subject().equals(field))
            .map(Effect::value)
            .toList();
    return stored.isEmpty() ? List.of(field) : stored;
  }

  public boolean isWorthFollowing(Snapshot inputs) {
    if (!patience.isSpent()) {
      return true;
    }
    for (Pair pair : pairs) {
      long value = pair.one.number(inputs);
      if (value != Term.NO_NUMBER && value == pair.other.number(inputs)) {
        return true;
      }
    }
    return false;
  }

  /** Records whether following has kept a field agreed. */
  public void learn(boolean helped) {
    patience.learn(helped);
  }
}
