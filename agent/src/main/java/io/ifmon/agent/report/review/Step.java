package io.ifmon.agent.report.review;

import io.ifmon.agent.report.format.Finding;
import io.ifmon.agent.report.format.Wording;
import io.ifmon.runtime.fault.Carrier;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Source;
import java.util.ArrayList;
import java.util.List;

/** One stop on a secret's way from its source, through what carried it, to the failed check. */
record Step(Role role, String label, String text, Place place) {
  enum Role {
    SECRET,
    CARRIER,
    CHECK
  }

  static List<Step> path(Finding finding) {
    List<Step> steps = new ArrayList<>();
    Source source = finding.source();
    if (source != null) {
      steps.add(new Step(Role.SECRET, "secret", Wording.secret(source), source.place()));
    }
    Carrier carrier = finding.carrier();
    if (carrier != null) {
      steps.add(
          new Step(Role.CARRIER, Wording.label(carrier), Wording.action(carrier), carrier.place()));
    }
    steps.add(new Step(Role.CHECK, Wording.subject(finding.type()), finding.what(), finding.at()));
    return steps;
  }
}
