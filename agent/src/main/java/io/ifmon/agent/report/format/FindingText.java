package io.ifmon.agent.report.format;

import io.ifmon.agent.text.Printable;
import io.ifmon.runtime.fault.Carrier;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Source;
import java.util.ArrayList;
import java.util.List;

/** A finding in the manner of a compiler's error. */
public final class FindingText {
  private static final int MAX_ALIGNED = 56;
  private static final int CALLERS = 3;

  private FindingText() {}

  /** The report's lines. */
  public static List<String> lines(Finding finding) {
    Source source = finding.source();
    Carrier carrier = finding.carrier();
    String what = name(finding.what());
    String secret = source == null ? "" : name(Wording.secret(source));
    int width = Math.min(MAX_ALIGNED, Math.max(what.length(), secret.length()));

    List<String> lines = new ArrayList<>();
    lines.add("ifmon: " + Wording.headline(finding));
    lines.add(row(Wording.subject(finding.type()), pad(what, width) + "    at " + finding.at()));
    if (source != null) {
      lines.add(row("secret", pad(secret, width) + "    read at " + source.place()));
    }
    if (carrier != null) {
      lines.add(row(Wording.label(carrier), carrier.place() + " " + Wording.action(carrier)));
    }
    lines.add(row("help", Wording.help(finding)));
    String label = "from";
    for (Place caller : callers(finding)) {
      lines.add(row(label, Wording.frame(caller)));
      label = "";
    }
    lines.add(row("id", finding.id()));
    return lines;
  }

  /** One line under a headline. */
  public static String row(String label, String text) {
    return "  " + pad(label, 7) + " " + Printable.of(Printable.shorten(text, 2000));
  }

  private static List<Place> callers(Finding finding) {
    List<Place> stack = finding.stack();
    int from = stack.indexOf(finding.at()) + 1;
    return stack.subList(from, Math.min(stack.size(), from + CALLERS));
  }

  private static String name(String text) {
    return Printable.of(Printable.shorten(text, 250));
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }
}
