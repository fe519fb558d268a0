package io.ifmon.it.oracle.reference;

import static java.util.stream.Collectors.toSet;

import io.ifmon.it.oracle.language.Block;
import io.ifmon.it.oracle.language.Command;
import io.ifmon.it.oracle.language.Command.Assign;
import io.ifmon.it.oracle.language.Command.If;
import io.ifmon.it.oracle.language.Command.While;
import io.ifmon.it.oracle.language.Expression;
import io.ifmon.it.oracle.language.Expression.Binary;
import io.ifmon.it.oracle.language.Expression.Constant;
import io.ifmon.it.oracle.language.Formula;
import io.ifmon.it.oracle.language.Formula.Agree;
import io.ifmon.it.oracle.language.Formula.Both;
import io.ifmon.it.oracle.language.Guard;
import io.ifmon.it.oracle.language.Guard.And;
import io.ifmon.it.oracle.language.Guard.Comparison;
import io.ifmon.it.oracle.language.Guard.Not;
import io.ifmon.it.oracle.language.Operator;
import io.ifmon.it.oracle.language.State;
import io.ifmon.it.oracle.language.Variable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** An interval for each variable, and the interval analysis of the paper's appendix. */
record Intervals(Map<Variable, Interval> ranges) {
  private static final Intervals TOP = each(variable -> Interval.TOP);
  private static final Intervals UNREACHABLE = new Intervals(Map.of());

  /** The paper's {@code toint}: what Δ says of the values in every minor state. */
  static Intervals toInt(Set<Formula> delta, State major) {
    Intervals known = TOP;
    for (Formula formula : delta) {
      if (formula instanceof Agree agree && agree.term() instanceof Expression e) {
        known = known.meet(TOP.within(e, Interval.of(e.valueIn(major))));
      } else if (formula instanceof Both both) {
        known = known.meet(TOP.guard(both.guard()));
      }
    }
    return known;
  }

  /** The paper's {@code tofor}: the agreements with this major state. */
  Set<Formula> toFor(State major) {
    return Arrays.stream(Variable.values())
        .filter(x -> ranges.isEmpty() || ranges.get(x).equals(Interval.of(major.get(x))))
        .map(Agree::new)
        .collect(toSet());
  }

  Intervals after(Block block) {
    Intervals now = this;
    for (Command command : block.commands()) {
      now = now.after(command);
    }
    return now;
  }

  private Intervals after(Command command) {
    if (ranges.isEmpty()) {
      return this;
    }
    if (command instanceof Assign assign) {
      return with(assign.target(), rangeOf(assign.value()));
    }
    if (command instanceof If branch) {
      return guard(branch.guard())
          .after(branch.then())
          .join(guard(branch.guard().negated()).after(branch.otherwise()));
    }
    return command instanceof While loop ? invariant(loop).guard(loop.guard().negated()) : this;
  }

  /** Widens a range that grows straight to the top, so that any other widening does as well. */
  private Intervals invariant(While loop) {
    Intervals next = join(guard(loop.guard()).after(loop.body()));
    return next.equals(this)
        ? this
        : each(x -> next.ranges.get(x).equals(ranges.get(x)) ? ranges.get(x) : Interval.TOP)
            .invariant(loop);
  }

  Intervals guard(Guard guard) {
    boolean holds = !(guard instanceof Not);
    Guard positive = holds ? guard : guard.negated();
    if (ranges.isEmpty()) {
      return this;
    }
    if (positive instanceof And and) {
      return holds
          ? guard(and.left()).meet(guard(and.right()))
          : guard(and.left().negated()).join(guard(and.right().negated()));
    }
    Comparison comparison = (Comparison) positive;
    Expression left = comparison.left();
    Expression right = comparison.right();
    if (!comparison.equal()) {
      return holds ? below(left, right, 1) : below(right, left, 0);
    }
    return holds
        ? within(left, rangeOf(right)).meet(within(right, rangeOf(left)))
        : below(left, right, 1).join(below(right, left, 1));
  }

  /** Where {@code left + gap <= right}. */
  private Intervals below(Expression left, Expression right, int gap) {
    return within(left, new Interval(Integer.MIN_VALUE, rangeOf(right).high() - gap))
        .meet(within(right, new Interval(rangeOf(left).low() + gap, Integer.MAX_VALUE)));
  }

  /** The paper's {@code app}: where the expression has a value in this range. */
  private Intervals within(Expression e, Interval range) {
    if (rangeOf(e).meet(range).isEmpty()) {
      return UNREACHABLE;
    }
    if (e instanceof Variable x) {
      return with(x, rangeOf(x).meet(range));
    }
    if (e instanceof Binary sum && sum.operator() == Operator.PLUS) {
      return within(sum.left(), range.apply(Operator.MINUS, rangeOf(sum.right())))
          .meet(within(sum.right(), range.apply(Operator.MINUS, rangeOf(sum.left()))));
    }
    if (e instanceof Binary difference && difference.operator() == Operator.MINUS) {
      return within(difference.left(), range.apply(Operator.PLUS, rangeOf(difference.right())))
          .meet(
              within(difference.right(), rangeOf(difference.left()).apply(Operator.MINUS, range)));
    }
    return this;
  }

  private Interval rangeOf(Expression e) {
    if (e instanceof Binary binary) {
      return rangeOf(binary.left()).apply(binary.operator(), rangeOf(binary.right()));
    }
    return e instanceof Constant constant ? Interval.of(constant.value()) : ranges.get(e);
  }

  private Intervals with(Variable target, Interval range) {
    return each(x -> x == target ? range : ranges.get(x));
  }

  private Intervals meet(Intervals other) {
    return ranges.isEmpty() || other.ranges.isEmpty()
        ? UNREACHABLE
        : each(x -> ranges.get(x).meet(other.ranges.get(x)));
  }

  private Intervals join(Intervals other) {
    if (ranges.isEmpty() || other.ranges.isEmpty()) {
      return ranges.isEmpty() ? other : this;
    }
    return each(x -> ranges.get(x).join(other.ranges.get(x)));
  }

  private static Intervals each(Function<Variable, Interval> range) {
    Map<Variable, Interval> ranges = new EnumMap<>(Variable.class);
    for (Variable x : Variable.values()) {
      ranges.put(x, range.apply(x));
    }
    return ranges.values().stream().anyMatch(Interval::isEmpty)
        ? UNREACHABLE
        : new Intervals(ranges);
  }
}
