package io.ifmon.runtime.model;

import io.ifmon.runtime.program.Descriptors;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One line of a model file: {@code TYPE trait...} or {@code TYPE#name,name(Parameter,...) word...}.
 *
 * @param names empty for a line about the type; a name may end in {@code *}
 * @param parameters simple type names, {@code _} for any one, and last {@code ..} for any more;
 *     null for every overload
 * @param since the release of Java that added what it names, or 0
 */
public record ModelLine(
    String type,
    List<String> names,
    @Nullable List<String> parameters,
    Model model,
    Set<Trait> traits,
    int since,
    Runnable onUse) {
  private static final Set<String> SPECIALS =
      Set.of(
          "clone",
          "pipeline",
          "values",
          "field-update",
          "copy-of",
          "defaults",
          "either",
          "entry-value",
          "field-get",
          "field-set",
          "futures",
          "if-present",
          "invoke",
          "reference",
          "restart",
          "truncate");
  private static final Set<String> FAILURES =
      Set.of(
          "collector",
          "comparison",
          "element-class",
          "format",
          "null-element",
          "replacement",
          "rounding",
          "stream",
          "stream-element");

  /** A {@link #fit} of at least this names the method in full, and not by a wildcard. */
  public static final int BY_NAME = 3 << 10;

  /** No wildcard names these. */
  private static final Set<String> OBJECT_METHODS =
      Set.of("toString", "equals", "hashCode", "getClass", "wait", "notify", "notifyAll");

  /**
   * Reads a user's line, or throws an {@link IllegalArgumentException} whose message is the cause.
   */
  public static ModelLine parse(String text, Runnable onUse) {
    ModelLine line = parseBuiltIn(text, onUse);
    // The code that they name counts on the operands of the methods that it was written for.
    if (!line.model.special.isEmpty() || !line.model.fails.isEmpty()) {
      throw new IllegalArgumentException("'special=' and 'fails=' are for built-in models only");
    }
    return line;
  }

  /** As {@link #parse}, with every word allowed. */
  public static ModelLine parseBuiltIn(String text, Runnable onUse) {
    List<String> words = split(text.strip().replace('\t', ' ').replace(", ", ","), ' ');
    if (words.size() < 2) {
      throw new IllegalArgumentException(
          "a model is a type or Type#method, and then at least one word");
    }
    String subject = words.remove(0);
    int since = since(words);
    int hash = subject.indexOf('#');
    if (hash < 0) {
      Set<Trait> traits = EnumSet.noneOf(Trait.class);
      for (String word : words) {
        traits.add(trait(word));
      }
      return new ModelLine(subject, List.of(), null, Model.UNMODELLED, traits, since, onUse);
    }
    int open = subject.indexOf('(');
    if (hash == 0 || (open >= 0 && (open < hash || !subject.endsWith(")")))) {
      throw new IllegalArgumentException(
          "'" + subject + "' is not of the form Type#method(Parameter,Parameter)");
    }
    List<String> names =
        split(subject.substring(hash + 1, open < 0 ? subject.length() : open), ',');
    if (names.isEmpty()) {
      throw new IllegalArgumentException("'" + subject + "' names no method");
    }
    Model model = Model.of(words.toArray(new String[0]));
    if (!model.special.isEmpty() && !SPECIALS.contains(model.special)) {
      throw new IllegalArgumentException("unknown special '" + model.special + "'");
    }
    if (!model.fails.isEmpty() && !FAILURES.contains(model.fails)) {
      throw new IllegalArgumentException("unknown cause of failure '" + model.fails + "'");
    }
    List<String> parameters =
        open < 0 ? null : split(subject.substring(open + 1, subject.length() - 1), ',');
    return new ModelLine(
        subject.substring(0, hash), names, parameters, model, Set.of(), since, onUse);
  }

  private static int since(List<String> words) {
    String last = words.get(words.size() - 1);
    if (!last.startsWith("since=") || words.size() == 1) {
      return 0;
    }
    try {
      return Integer.parseInt(words.remove(words.size() - 1).substring("since=".length()));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("'" + last + "' names no release of Java", e);
    }
  }

  /** The types of a list, in which a name with no package is in that of the name before it. */
  public static List<String> types(String list) {
    List<String> types = new ArrayList<>();
    String home = "";
    for (String name : split(list, ',')) {
      int dot = name.lastIndexOf('.');
      types.add(dot < 0 ? home + name : name);
      home = dot < 0 ? home : name.substring(0, dot + 1);
    }
    return types;
  }

  private static Trait trait(String word) {
    return switch (word) {
      case "immutable", "stateless" -> Trait.IMMUTABLE;
      case "frozen" -> Trait.FROZEN;
      case "container" -> Trait.CONTAINER;
      case "opaque" -> Trait.OPAQUE;
      case "per-thread" -> Trait.PER_THREAD;
      case "shared" -> Trait.SHARED;
      case "permissive" -> Trait.PERMISSIVE;
      case "null-hostile" -> Trait.NULL_HOSTILE;
      case "sorted" -> Trait.SORTED;
      default ->
          throw new IllegalArgumentException(
              "unknown word '"
                  + word
                  + "' for a type; use immutable, stateless, frozen, container, opaque, per-thread,"
                  + " shared, permissive, null-hostile or sorted");
    };
  }

  static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    for (int start = 0; start < text.length(); ) {
      int end = text.indexOf(separator, start);
      end = end < 0 ? text.length() : end;
      if (end > start) {
        parts.add(text.substring(start, end));
      }
      start = end + 1;
    }
    return parts;
  }

  /** How closely the line names the method: 0 if not at all, and more for a more specific line. */
  public int fit(String name, String descriptor) {
    int best = 0;
    for (String pattern : names) {
      if (pattern.equals(name.equals("<init>") ? "new" : name)) {
        best = BY_NAME;
      } else if (pattern.endsWith("*")
          && !name.equals("<init>")
          && !OBJECT_METHODS.contains(name)
          && name.startsWith(pattern.substring(0, pattern.length() - 1))) {
        best = Math.max(best, (pattern.length() == 1 ? 1 : 2) << 10);
      }
    }
    if (best == 0 || parameters == null) {
      return best;
    }
    List<String> actual = Descriptors.parameters(descriptor);
    for (int i = 0; i < parameters.size(); i++) {
      String wanted = parameters.get(i);
      if (wanted.equals("..")) {
        return best + 1;
      }
      if (i == actual.size() || !(wanted.equals("_") || wanted.equals(sourceName(actual.get(i))))) {
        return 0;
      }
      best += wanted.equals("_") ? 0 : 2;
    }
    return parameters.size() == actual.size() ? best + 2 : 0;
  }

  private static String sourceName(String descriptor) {
    return switch (descriptor.charAt(0)) {
      case '[' -> sourceName(descriptor.substring(1)) + "[]";
      case 'Z' -> "boolean";
      case 'B' -> "byte";
      case 'C' -> "char";
      case 'S' -> "short";
      case 'I' -> "int";
      case 'J' -> "long";
      case 'F' -> "float";
      case 'D' -> "double";
      default -> Descriptors.simpleName(Descriptors.internalName(descriptor));
    };
  }
}
