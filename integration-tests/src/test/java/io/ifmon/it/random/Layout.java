package io.ifmon.it.random;

import java.util.ArrayDeque;
import java.util.Deque;

/** Lays out generated Java with a statement on each line, so that a report's line says enough. */
public final class Layout {
  private Layout() {}

  /** The code must have no comment, and no bracket or semicolon in a literal. */
  public static String of(String code) {
    StringBuilder broken = new StringBuilder();
    Deque<Boolean> inBlock = new ArrayDeque<>();
    inBlock.push(true);
    for (int i = 0; i < code.length(); i++) {
      char c = code.charAt(i);
      boolean opensBlock = c == '{' && !code.startsWith("] {", i - 2);
      boolean closesBlock = (c == '}' || c == ')') && inBlock.pop();
      if (c == '{' || c == '(') {
        inBlock.push(opensBlock);
      }
      broken.append(closesBlock ? "\n" : "").append(c);
      if (opensBlock || closesBlock || (c == ';' && inBlock.peek())) {
        broken.append('\n');
      }
    }
    return indent(
        broken
            .toString()
            .replaceAll("}\\s+(else|catch|finally)\\b", "} $1")
            .replaceAll("}\\s+([),;.])", "}$1"));
  }

  private static String indent(String code) {
    StringBuilder text = new StringBuilder();
    int depth = 0;
    for (String line : code.lines().map(String::strip).filter(l -> !l.isEmpty()).toList()) {
      depth -= line.startsWith("}") ? 1 : 0;
      text.append("  ".repeat(depth)).append(line).append('\n');
      depth += line.endsWith("{") ? 1 : 0;
    }
    return text.toString();
  }
}
