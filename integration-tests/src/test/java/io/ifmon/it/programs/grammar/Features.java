package io.ifmon.it.programs.grammar;

import static java.util.stream.Collectors.groupingBy;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The part of the grammar that one program uses. With few features it has few variables, so its
 * statements act on one another.
 */
final class Features {
  /** The height of a block, which is far above that of any expression. */
  static final int BLOCK = 100;

  private final List<String> names;
  private final Map<String, Integer> heights = new HashMap<>();
  private final Map<String, List<Rule>> rules;

  /** The core is always there. */
  Features(Collection<String> chosen) {
    List<String> known = Grammar.JAVA.features();
    if (!known.containsAll(chosen)) {
      throw new IllegalArgumentException("the features are " + known + ", not " + chosen);
    }
    names = known.stream().filter(name -> name.equals("core") || chosen.contains(name)).toList();
    List<Rule> enabled =
        Grammar.JAVA.rules().stream().filter(r -> r.weight() > 0 && has(r)).toList();
    Map<String, Integer> before;
    do {
      before = Map.copyOf(heights);
      enabled.forEach(rule -> heights.merge(rule.type(), height(rule), Math::min));
    } while (!heights.equals(before));
    rules =
        enabled.stream().filter(r -> height(r) < Integer.MAX_VALUE).collect(groupingBy(Rule::type));
  }

  List<String> names() {
    return names;
  }

  boolean has(Rule rule) {
    return names.contains(rule.feature());
  }

  /** The rules of a type that need no other feature. */
  List<Rule> rules(String type) {
    return rules.getOrDefault(type, List.of());
  }

  /** How deep the smallest tree is that the rule can make; the greatest int if it makes none. */
  int height(Rule rule) {
    int below = rule.holes().stream().mapToInt(hole -> height(hole.type())).max().orElse(0);
    return below == Integer.MAX_VALUE ? below : below + 1;
  }

  private int height(String type) {
    if (type.equals("block")) {
      return BLOCK;
    }
    return Grammar.JAVA.isVariable(type) ? 0 : heights.getOrDefault(type, Integer.MAX_VALUE);
  }
}
