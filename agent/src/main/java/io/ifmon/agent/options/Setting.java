package io.ifmon.agent.options;

import io.ifmon.agent.text.Printable;
import io.ifmon.agent.text.Spelling;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A key and one value, as the user wrote them in the agent's arguments or in the policy.
 *
 * @param place what an error starts with, such as {@code policy.yaml:12}
 */
public record Setting(String place, String key, String value) {
  /** An error at this setting. */
  public BadInputException error(String cause) {
    return new BadInputException(place + ": " + cause);
  }

  /** The value, which must be one of the words. */
  public String oneOf(List<String> words) {
    if (!words.contains(value)) {
      throw error(Spelling.unknown(key + " value", value, words));
    }
    return value;
  }

  /** The constant that the value names: {@code http-response} for {@code HTTP_RESPONSE}. */
  public <E extends Enum<E>> E constant(E[] constants) {
    List<String> words = new ArrayList<>();
    for (E constant : constants) {
      words.add(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    return constants[words.indexOf(oneOf(words))];
  }

  /** The value as a file name. */
  public Path path() {
    try {
      return Path.of(value);
    } catch (InvalidPathException e) {
      throw error(key + " " + Printable.quote(value) + " is not a path: " + e.getReason());
    }
  }

  /** A part of the value as a pattern over class or member names. Refuses what none can hold. */
  public Glob pattern(String part) {
    if (part.isEmpty()) {
      throw error(key + " " + Printable.quote(value) + " has an empty name");
    }
    for (int i = 0; i < part.length(); i = part.offsetByCodePoints(i, 1)) {
      int c = part.codePointAt(i);
      // Other JVM languages put '-' in names.
      boolean valid = Character.isJavaIdentifierPart(c) || ".*-<>".indexOf(c) >= 0;
      if (!valid || Printable.isHidden(c)) {
        String found = Printable.quote(Character.toString(c));
        throw error(key + " " + Printable.quote(value) + " cannot hold " + found + advice(c));
      }
    }
    return new Glob(part);
  }

  private static String advice(int c) {
    return switch (c) {
      case '/', '\\' -> "; separate packages with dots";
      case '(' -> "; leave out the parameters, since a name covers all overloads";
      case '?', '[', '{' -> "; the only wildcard is *";
      default -> "";
    };
  }
}
