package io.ifmon.it.oracle;

import static io.ifmon.it.oracle.language.Variable.H;
import static io.ifmon.it.oracle.language.Variable.K;
import static io.ifmon.it.oracle.language.Variable.P;
import static io.ifmon.it.oracle.language.Variable.Q;
import static io.ifmon.it.oracle.language.Variable.X;
import static io.ifmon.it.oracle.language.Variable.Y;

import io.ifmon.it.oracle.language.Expression;
import io.ifmon.it.oracle.language.Expression.Binary;
import io.ifmon.it.oracle.language.Expression.Constant;
import io.ifmon.it.oracle.language.Formula;
import io.ifmon.it.oracle.language.Formula.Agree;
import io.ifmon.it.oracle.language.Formula.AgreeIf;
import io.ifmon.it.oracle.language.Formula.Both;
import io.ifmon.it.oracle.language.Guard;
import io.ifmon.it.oracle.language.Guard.And;
import io.ifmon.it.oracle.language.Guard.Comparison;
import io.ifmon.it.oracle.language.Operator;
import io.ifmon.it.oracle.language.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Random terms and formulas for one program. Most come from a few that it keeps using, since a
 * formula matters only where its expression is evaluated again.
 */
final class Terms {
  private static final List<Variable> READ = List.of(H, H, K, P, P, Q, X, X, Y, Variable.I);
  private static final List<Integer> CONSTANTS = List.of(-1, 0, 0, 0, 1, 1, 1, 2, 2, 3);

  private final RandomGenerator random;
  private final List<Expression> expressions = new ArrayList<>();
  private final List<Guard> guards = new ArrayList<>();

  Terms(RandomGenerator random) {
    this.random = random;
  }

  <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  Constant constant() {
    return new Constant(chance(3) ? Integer.MAX_VALUE : pick(CONSTANTS));
  }

  Expression expression() {
    return chance(25) ? constant() : varying();
  }

  /** An expression that javac cannot fold. */
  private Expression varying() {
    if (chance(50)) {
      return pick(READ);
    }
    if (expressions.isEmpty() || chance(40)) {
      expressions.add(compound());
      return expressions.get(expressions.size() - 1);
    }
    return pick(expressions);
  }

  private Expression compound() {
    Expression left = chance(75) ? pick(READ) : varying();
    Operator operator = chance(30) ? Operator.PLUS : pick(List.of(Operator.values()));
    if (operator.divides()) {
      return new Binary(left, operator, new Constant(pick(List.of(2, 2, 3))));
    }
    return new Binary(left, operator, chance(10) ? left : chance(55) ? constant() : pick(READ));
  }

  Guard guard() {
    boolean known = !guards.isEmpty() && chance(45);
    Guard guard = known ? pick(guards) : remember(chance(25) ? conjunction() : comparison());
    return chance(30) ? guard.negated() : guard;
  }

  /** Makes it likely that later guards and formulas use this guard. */
  Guard remember(Guard guard) {
    guards.add(guard);
    return guard;
  }

  private Guard comparison() {
    if (chance(6)) {
      // True only by wrapping around, which an analysis of unbounded integers would rule out.
      Expression sum = new Binary(pick(READ), Operator.PLUS, new Constant(Integer.MAX_VALUE));
      return Comparison.less(sum, new Constant(-1));
    }
    return new Comparison(varying(), chance(40), chance(65) ? constant() : pick(READ));
  }

  private Guard conjunction() {
    return new And(chance(30) ? guard() : comparison(), chance(30) ? guard() : comparison());
  }

  Formula formula() {
    return switch (random.nextInt(10)) {
      case 0, 1 -> new Both(guard());
      case 2, 3 -> new AgreeIf(guard(), chance(15) ? guard() : varying());
      case 4, 5 -> new Agree(guard());
      default -> new Agree(varying());
    };
  }
}
