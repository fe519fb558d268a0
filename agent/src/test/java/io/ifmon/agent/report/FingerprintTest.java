package io.ifmon.agent.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Route;
import io.ifmon.runtime.fault.Source;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class FingerprintTest {
  /** Users keep ids in policies and baselines. */
  @Test
  void neverChanges() {
    assertThat(new Faults().id()).isEqualTo("e47e2045c06e6651");
  }

  @Test
  void survivesMovedLinesAndRenumberedLambdas() {
    Faults before = new Faults();
    before.at = new Place("a.B$1", "lambda$run$9", "B.java", 10);
    Faults after = new Faults();
    after.at = new Place("a.B$2", "lambda$run$10", "B.java", 25);
    after.source = new Source("User.password", "credentials", Faults.place("login", 99));
    after.carrier = null;

    assertThat(after.id()).isEqualTo(before.id());
  }

  @Test
  void tellsDifferentFaultsApart() {
    List<Consumer<Faults>> changes =
        List.of(
            f -> {},
            f -> f.type = Fault.Type.ASSERTION,
            f -> f.flow = Route.EXPLICIT,
            f -> f.at = Faults.place("login2", 48),
            f -> f.at = new Place("com.acme.Other", "login", "LoginService.java", 48),
            f -> f.what = "A($0)",
            f -> f.what = "A($1)",
            f -> f.source = null,
            f -> f.source = new Source("User.pin", "credentials", f.source.place()),
            f -> f.source = new Source("User.password", "pii", f.source.place()),
            f -> f.source = new Source("User.password", "credentials", Faults.place("reset", 31)));
    List<Fault> faults =
        changes.stream()
            .map(
                change -> {
                  Faults fault = new Faults();
                  change.accept(fault);
                  return fault.build();
                })
            .toList();

    assertThat(faults).map(Fingerprint::of).doesNotHaveDuplicates();
    assertThat(faults).map(Site::of).doesNotHaveDuplicates();
  }
}
