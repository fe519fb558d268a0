package io.ifmon.agent.report.format;

import io.ifmon.runtime.fault.Carrier;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Source;
import java.util.Locale;

/** The sentences that the text, SARIF and HTML forms share. */
public final class Wording {
  private Wording() {}

  /** A constant as reports spell it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** What a fault of the type means. */
  public static String title(Fault.Type type) {
    return switch (type) {
      case SINK -> "secret reaches a public output";
      case ASSERTION -> "assertion does not hold";
      case ALIGNMENT -> "a secret decides whether this check is reached";
      case ASSUMPTION -> "assumption is false";
      case UNMONITORED -> "code is not monitored";
    };
  }

  /** The title, and how the secret arrived unless it did so directly. */
  public static String headline(Finding finding) {
    String route =
        switch (finding.flow()) {
          case EXPLICIT -> "";
          case BRANCH -> " (through a branch)";
          case EXCEPTION -> " (through an exception)";
        };
    return title(finding.type()) + (finding.source() == null ? "" : route);
  }

  /** The label of {@link Finding#what}. */
  public static String subject(Fault.Type type) {
    return switch (type) {
      case SINK -> "output";
      case ASSERTION -> "assert";
      case ALIGNMENT -> "check";
      case ASSUMPTION -> "assume";
      case UNMONITORED -> "cause";
    };
  }

  /** The secret's name and kind. */
  public static String secret(Source source) {
    return source.name() + " (" + source.kind() + ")";
  }

  /** The carrier's label. */
  public static String label(Carrier carrier) {
    return carrier.kind() == Carrier.Kind.EXCEPTION ? "throw" : word(carrier.kind());
  }

  /** What the carrier did, to follow its place. */
  public static String action(Carrier carrier) {
    String action =
        switch (carrier.kind()) {
          case BRANCH -> "depends on it";
          case EXCEPTION -> "throws or not, depending on it";
          case CALL -> "passes it to library code";
        };
    return carrier.detail().isEmpty() ? action : action + "; " + carrier.detail();
  }

  /** A frame as a stack trace prints it, which IDEs turn into a link. */
  public static String frame(Place place) {
    String method = place.className() + (place.method().isEmpty() ? "" : "." + place.method());
    String line = place.line() > 0 ? ":" + place.line() : "";
    return place.file().isEmpty() ? method : method + "(" + place.file() + line + ")";
  }

  /** What to do next. */
  public static String help(Finding finding) {
    Carrier carrier = finding.carrier();
    return switch (finding.type()) {
      case UNMONITORED -> "leaks here go unseen; remove the cause, or exclude the class";
      case ASSUMPTION -> "correct the assumption, or the caller that breaks it";
      case ALIGNMENT -> "move it out of the secret branch, or release the condition";
      case SINK, ASSERTION ->
          switch (finding.flow()) {
            case BRANCH -> "if this is intended, release the condition with Flow.declassify(...)";
            case EXCEPTION ->
                "if this is intended, release what decides the throw with Flow.declassify(...)";
            case EXPLICIT ->
                carrier != null && carrier.kind() == Carrier.Kind.CALL
                    ? "mask the value; if the call does not pass it on, model the call in the policy"
                    : "mask the value; if this is intended, release it with Flow.declassify(...)";
          };
    };
  }
}
