package io.ifmon.it.programs.grammar;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A place for a variable of a type, or for one of the type's rules: {@code $type}, or {@code ${type
 * words}} where the words change the {@link Scope} inside it.
 *
 * <pre>
 * high, low        sets the level
 * lambda, method   hides what a lambda, or a static method, cannot see
 * locked           says that a lock is held
 * local(a,type)    shows #a as a variable of this type and storage; also final and static
 * a                short for final(a,intValue)
 * </pre>
 */
record Hole(String type, Set<String> changes, List<Binding> bindings) {
  private static final Set<String> CHANGES = Set.of("high", "low", "lambda", "method", "locked");
  private static final Pattern BINDING = Pattern.compile("(\\w+)\\((\\w+),(\\w+)\\)");

  /** The name is one letter, or the keyword {@code return}. */
  record Binding(Scope.Storage storage, String name, String type) {
    String nameIn(int node) {
      return name.length() == 1 ? name + node : name;
    }
  }

  static Hole parse(String text) {
    List<String> words = List.of(text.split(" ", -1));
    Set<String> changes = new HashSet<>();
    List<Binding> bindings = new ArrayList<>();
    for (String word : words.subList(1, words.size())) {
      Matcher binding = BINDING.matcher(word.length() == 1 ? "final(" + word + ",intValue)" : word);
      if (binding.matches()) {
        Scope.Storage storage = Scope.Storage.named(binding.group(1));
        bindings.add(new Binding(storage, binding.group(2), binding.group(3)));
      } else if (CHANGES.contains(word)) {
        changes.add(word);
      } else {
        throw new IllegalArgumentException("programs.grammar: `" + word + "` in ${" + text + "}");
      }
    }
    return new Hole(words.get(0), changes, bindings);
  }
}
