package io.ifmon.runtime.label;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.runtime.fault.Carrier;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Route;
import io.ifmon.runtime.fault.Source;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The laws that {@link Labels} states. */
class LabelsTest {
  private static final int KINDS = 6;
  private static final Place PLACE = new Place("Main", "main", "Main.java", 1);
  private static final Carrier CARRIER = new Carrier(Carrier.Kind.BRANCH, PLACE, "");

  private final Random random = new Random(1);

  @Test
  void joinIsALeastUpperBoundOnKindsAndFlags() {
    for (int i = 0; i < 5000; i++) {
      int a = label();
      int b = label();
      int c = label();
      int joined = Labels.join(a, b);

      assertThat(Labels.kinds(joined)).isEqualTo(Labels.kinds(a) | Labels.kinds(b));
      assertThat(joined & Labels.CHOSEN).isEqualTo((a | b) & Labels.CHOSEN);
      assertThat(meaning(Labels.join(b, a))).isEqualTo(meaning(joined));
      assertThat(meaning(Labels.join(joined, c)))
          .isEqualTo(meaning(Labels.join(a, Labels.join(b, c))));
      assertThat(List.of(Labels.join(a, a), Labels.join(a, 0), Labels.join(0, a))).containsOnly(a);
      assertThat(Labels.covers(a, b)).isEqualTo(Labels.kinds(joined) == Labels.kinds(a));
      assertThat(Labels.coversReference(a, b)).isEqualTo(meaning(joined).equals(meaning(a)));
    }
  }

  @Test
  void eachKindKeepsAWitnessOfItsOwn() {
    for (int i = 0; i < 2000; i++) {
      int joined = Labels.join(label(), label());
      for (int k = 0; k < KINDS; k++) {
        long kind = Kinds.bit("k" + k);
        Trail trail = Labels.trail(joined, kind);
        assertThat(trail == null ? null : trail.source().kind())
            .isEqualTo((Labels.kinds(joined) & kind) == 0 ? null : "k" + k);
      }
    }
  }

  @Test
  void theMostDirectRouteIsKept() {
    int explicit = source(0);
    int branch = Labels.through(explicit, Route.BRANCH, CARRIER);
    int exception = Labels.through(branch, Route.EXCEPTION, CARRIER);

    assertThat(Labels.route(Labels.join(exception, explicit))).isEqualTo(Route.EXPLICIT);
    assertThat(Labels.route(Labels.join(branch, exception))).isEqualTo(Route.BRANCH);
    assertThat(Labels.route(Labels.through(exception, Route.BRANCH, CARRIER)))
        .isEqualTo(Route.EXCEPTION);
  }

  private int label() {
    int label = 0;
    for (int left = random.nextInt(3); left > 0; left--) {
      int source = source(random.nextInt(KINDS));
      label =
          Labels.join(label, Labels.through(source, Route.values()[random.nextInt(3)], CARRIER));
    }
    return Labels.with(label, random.nextInt(Labels.CHOSEN + 1));
  }

  private static int source(int kind) {
    return Labels.of(new Source("secret", "k" + kind, PLACE));
  }

  private static List<Long> meaning(int label) {
    return List.of(Labels.kinds(label), (long) (label & Labels.CHOSEN));
  }
}
