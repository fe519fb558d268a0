package io.ifmon.agent.report.review;

import io.ifmon.agent.report.format.Finding;
import io.ifmon.agent.report.format.FindingText;
import io.ifmon.runtime.fault.Place;
import java.util.ArrayList;
import java.util.List;

/** A review for the terminal. With a baseline it shows only the new faults. */
public final class TextReview {
  private TextReview() {}

  /** The whole text. */
  public static String of(Review review) {
    List<String> lines = new ArrayList<>();
    for (Finding finding : review.findings()) {
      if (!review.isNew(finding)) {
        continue;
      }
      lines.addAll(FindingText.lines(finding));
      lines.add(FindingText.row("seen", Review.seen(finding)));
      String label = "code";
      for (Place place : Step.path(finding).stream().map(Step::place).distinct().toList()) {
        for (SourceFiles.Line line : review.sources().around(place, 0)) {
          lines.add(FindingText.row(label, place + " | " + line.text().strip()));
          label = "";
        }
      }
      lines.add("");
    }
    lines.add("ifmon: " + review.totals());
    return String.join(System.lineSeparator(), lines) + System.lineSeparator();
  }
}
