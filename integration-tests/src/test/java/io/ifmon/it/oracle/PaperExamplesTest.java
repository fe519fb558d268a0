package io.ifmon.it.oracle;

import static io.ifmon.it.oracle.language.Variable.H;
import static io.ifmon.it.oracle.language.Variable.K;
import static io.ifmon.it.oracle.language.Variable.P;
import static io.ifmon.it.oracle.language.Variable.X;
import static io.ifmon.it.oracle.language.Variable.Y;
import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.Mode;
import io.ifmon.it.oracle.language.Block;
import io.ifmon.it.oracle.language.Command;
import io.ifmon.it.oracle.language.Command.Assert;
import io.ifmon.it.oracle.language.Command.Assign;
import io.ifmon.it.oracle.language.Command.Assume;
import io.ifmon.it.oracle.language.Command.If;
import io.ifmon.it.oracle.language.Command.While;
import io.ifmon.it.oracle.language.Expression;
import io.ifmon.it.oracle.language.Expression.Binary;
import io.ifmon.it.oracle.language.Expression.Constant;
import io.ifmon.it.oracle.language.Formula.Agree;
import io.ifmon.it.oracle.language.Formula.AgreeIf;
import io.ifmon.it.oracle.language.Formula.Both;
import io.ifmon.it.oracle.language.Guard;
import io.ifmon.it.oracle.language.Guard.Comparison;
import io.ifmon.it.oracle.language.Operator;
import io.ifmon.it.oracle.language.State;
import io.ifmon.it.oracle.language.Term;
import io.ifmon.it.oracle.reference.IdealMonitor;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Pins the oracle to verdicts that the paper gives or that follow from its rules by hand. */
class PaperExamplesTest {
  private static final Guard SECRET = Comparison.less(new Constant(0), H);
  private static final Command ASSUME_P = new Assume(new Agree(P));
  private static final Command STEP_P =
      new Assign(P, new Binary(P, Operator.PLUS, new Constant(1)));

  @Test
  void firstListing() {
    Command branch = new If(SECRET, Block.of(STEP_P), Block.of());
    Command reset = new Assign(Y, new Constant(0));

    assertThat(passing(ASSUME_P, branch, reset, assertion(Y))).isEqualTo("D M I ideal alternative");
    assertThat(passing(ASSUME_P, branch, assertion(X))).isEqualTo("M I ideal alternative");
    assertThat(passing(ASSUME_P, branch, assertion(P))).isEmpty();
  }

  @Test
  void seedListing() {
    Command hash = new Assign(X, new Binary(P, Operator.TIMES, K));
    Command branch = new If(SECRET, Block.of(hash, STEP_P), Block.of(hash, STEP_P));

    assertThat(passing(ASSUME_P, branch, assertion(P))).isEqualTo("I ideal alternative");
    assertThat(passing(ASSUME_P, branch, assertion(X))).isEmpty();
  }

  @Test
  void anAssumptionReleasesItsExpressionAlone() {
    Expression parity = new Binary(H, Operator.REMAINDER, new Constant(2));
    Command release = new Assume(new Agree(new Binary(H, Operator.AND, new Constant(1))));

    assertThat(passing(new Assume(new Agree(parity)), assertion(parity))).startsWith("D");
    assertThat(passing(release, assertion(H))).isEmpty();
  }

  @Test
  void aConditionalReleaseNeedsItsConditionInBothRuns() {
    Command release = new Assume(new AgreeIf(SECRET, K));

    assertThat(passing(release, new Assume(new Both(SECRET)), assertion(K))).startsWith("D");
    assertThat(passing(release, assertion(K))).isEmpty();
  }

  @Test
  void anAssertionInASecretArmFacesOnlyTheRunsThatTakeIt() {
    Block arm = Block.of(new Assign(X, new Constant(1)), assertion(X));

    assertThat(passing(new If(SECRET, arm, Block.of()))).isEqualTo("D M I ideal");
    assertThat(passing(new If(SECRET, Block.of(), Block.of(assertion(H)))))
        .isEqualTo("D M I ideal");
    assertThat(passing(new If(SECRET, Block.of(assertion(H)), Block.of()))).isEmpty();
  }

  @Test
  void aMinorRunThatDivergesIsIgnored() {
    Command forever = new While(SECRET.negated(), Block.of(new Assign(X, H)));

    assertThat(passing(forever, new Assert(new Both(SECRET)))).isEqualTo("D M I ideal alternative");
    assertThat(passing(forever, assertion(X))).isEqualTo("ideal alternative");
  }

  private static Command assertion(Term term) {
    return new Assert(new Agree(term));
  }

  /** The monitors that pass the run in which h is 1 and p is 2. */
  private static String passing(Command... commands) {
    Trial trial = new Trial(0, Block.of(commands), State.of(1, 0, 2));
    List<String> names = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      if (trial.passes(new Monitor(mode, false))) {
        names.add(mode.name().substring(0, 1));
      }
    }
    for (String ideal : List.of("ideal", "alternative")) {
      if (IdealMonitor.passes(trial.program(), trial.major(), ideal.equals("alternative"))) {
        names.add(ideal);
      }
    }
    return String.join(" ", names);
  }
}
