package io.ifmon.agent.report.review;

import io.ifmon.agent.text.Printable;

/** Builds markup in which every argument is escaped, so that no name can become an element. */
final class Html {
  private final StringBuilder out = new StringBuilder();

  /** Appends the markup with each {@code %s} replaced by an argument, as text. */
  void add(String markup, Object... arguments) {
    Object[] escaped = new Object[arguments.length];
    for (int i = 0; i < arguments.length; i++) {
      escaped[i] =
          Printable.of(arguments[i].toString())
              .replace("&", "&amp;")
              .replace("<", "&lt;")
              .replace(">", "&gt;")
              .replace("\"", "&quot;")
              .replace("'", "&#39;");
    }
    out.append(arguments.length == 0 ? markup : markup.formatted(escaped));
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
