package io.ifmon.agent.report;

import io.ifmon.Mode;
import io.ifmon.agent.report.format.FindingJson;
import io.ifmon.runtime.fault.Carrier;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Route;
import io.ifmon.runtime.fault.Source;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;

/** Builds faults for tests, each a variation on one leak through a branch. */
public final class Faults {
  public Fault.Type type = Fault.Type.SINK;
  public Route flow = Route.BRANCH;
  public Place at = place("login", 48);
  public String what = "Logger.info, argument 2, `attempts`";
  public Source source = new Source("User.password", "credentials", place("login", 31));
  public Carrier carrier =
      new Carrier(Carrier.Kind.BRANCH, place("login", 33), "the arm not taken writes `attempts`");
  public Supplier<List<Place>> stack =
      () -> List.of(at, new Place("com.acme.Api", "post", "Api.java", 7));

  public static Place place(String method, int line) {
    return new Place("com.acme.LoginService", method, "LoginService.java", line);
  }

  public static Faults at(String method, int line) {
    Faults faults = new Faults();
    faults.at = place(method, line);
    return faults;
  }

  public static Faults unmonitored() {
    Faults faults = at("huge", 0);
    faults.type = Fault.Type.UNMONITORED;
    faults.what = "the method is too large";
    faults.source = null;
    faults.carrier = null;
    return faults;
  }

  public Fault build() {
    return new Fault(type, flow, at, what, source, carrier, Mode.INTERVAL, stack);
  }

  public String id() {
    return Fingerprint.of(build());
  }

  /** The line of a run that has raised the fault once a second since the epoch. */
  public String line(String run, long count) throws IOException {
    var finding = new Tally(build(), id(), null).finding();
    var seen = finding.seen(count, Instant.ofEpochSecond(1), Instant.ofEpochSecond(count));
    return new String(FindingJson.line(seen, run), StandardCharsets.UTF_8);
  }
}
