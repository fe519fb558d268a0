package io.ifmon.it.programs.grammar;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;

/**
 * Fills holes at random. A <em>slip</em> fills one at the wrong level: a secret in low code, or a
 * low variable in high code. A leak then has few paths, so one gap in a monitor is enough to miss
 * it.
 */
final class Expander {
  private static final int DEEPEST_BLOCK = 3;
  private static final int DEEPEST_EXPRESSION = 4;
  private static final int MOST_NODES = 120;
  private static final Pattern FRESH_NAME = Pattern.compile("#(\\w)");

  /** How many blocks enclose a place, and how many other nodes since the last of them. */
  private record Depth(int blocks, int nodes) {
    Depth inside(String type) {
      return type.equals("block") || type.equals("body")
          ? new Depth(blocks + 1, -1)
          : new Depth(blocks, nodes + 1);
    }
  }

  private final Features features;
  private final RandomGenerator random;
  private final Set<Rule> used = new HashSet<>();
  private int slipsLeft;
  private int slipsMade;
  private int nodes;

  Expander(Features features, RandomGenerator random) {
    this.features = features;
    this.random = random;
  }

  /** Something of this type, with at most this many slips. */
  Node expand(String type, Scope scope, int slips) {
    slipsLeft = slips;
    Node node = fill(type, scope, new Depth(0, 0));
    slipsMade += slips - slipsLeft;
    slipsLeft = 0;
    return node;
  }

  int slipsMade() {
    return slipsMade;
  }

  /** The rule with its holes filled, with no slip. */
  Node expand(Rule rule, Scope scope) {
    return expand(rule, scope, new Depth(DEEPEST_BLOCK, 0));
  }

  /** Whether some rule of this type can be used here. */
  boolean canExpand(String type, Scope scope) {
    return !usable(type, scope).isEmpty();
  }

  private Node expand(Rule rule, Scope scope, Depth depth) {
    int number = nodes++;
    List<Node> children = new ArrayList<>();
    Set<String> bound = new HashSet<>();
    for (Hole hole : rule.holes()) {
      Scope inside = scope.inside(hole, number);
      Depth deeper = depth.inside(hole.type());
      boolean slips =
          slipsLeft > 0
              && inside.high() == scope.high()
              && random.nextInt(100) < slipPercent(rule, hole.type(), inside);
      children.add(slips ? slip(hole.type(), inside, deeper) : fill(hole.type(), inside, deeper));
      hole.bindings().forEach(binding -> bound.add(binding.nameIn(number)));
    }
    List<String> texts =
        rule.texts().stream()
            .map(text -> FRESH_NAME.matcher(text).replaceAll(name -> name.group(1) + number))
            .toList();
    return new Node(rule.type(), texts, children, bound);
  }

  /** Favours conditions, since the flows through them are the ones that are hard to follow. */
  private static int slipPercent(Rule rule, String type, Scope scope) {
    boolean named = !scope.atOtherLevel().ofType(type).isEmpty();
    if (scope.high()) {
      // High code may read low integers anyway.
      boolean read = rule.type().equals("int") && type.startsWith("int");
      return named && !read ? 20 : 0;
    }
    return switch (type) {
      case "bool" -> 45;
      case "index", "key", "risk" -> 25;
      case "int" -> 10;
      default -> named && !type.equals("intVar") ? 5 : 0;
    };
  }

  /** Tries a few times for something that uses a variable, as a constant would be harmless. */
  private Node slip(String type, Scope scope, Depth depth) {
    int left = slipsLeft - 1;
    slipsLeft = 0;
    Scope other = scope.atOtherLevel();
    Node node = fill(type, other, depth);
    for (int tries = 0; tries < 5 && !other.isUsedBy(node); tries++) {
      node = fill(type, other, depth);
    }
    slipsLeft = left;
    return node;
  }

  private Node fill(String type, Scope scope, Depth depth) {
    if (Grammar.JAVA.isVariable(type)) {
      List<Scope.Variable> variables = scope.ofType(type);
      return Node.leaf(type, variables.get(random.nextInt(variables.size())).name());
    }
    List<Rule> rules = usable(type, scope);
    int lowest = rules.stream().mapToInt(features::height).min().orElseThrow();
    int limit = Math.max(lowest, heightLimit(depth));
    return expand(
        weighted(rules.stream().filter(r -> features.height(r) <= limit).toList()), scope, depth);
  }

  private int heightLimit(Depth depth) {
    if (depth.nodes() >= DEEPEST_EXPRESSION - random.nextInt(2)) {
      return 0;
    }
    boolean room = depth.blocks() < DEEPEST_BLOCK && nodes < MOST_NODES;
    return room ? Integer.MAX_VALUE : Features.BLOCK;
  }

  private List<Rule> usable(String type, Scope scope) {
    return features.rules(type).stream()
        .filter(rule -> rule.holes().stream().allMatch(hole -> fits(hole, scope)))
        .toList();
  }

  private static boolean fits(Hole hole, Scope scope) {
    if (hole.type().equals("concurrent")) {
      return scope.mayWait();
    }
    return !Grammar.JAVA.isVariable(hole.type())
        || !scope.inside(hole, 0).ofType(hole.type()).isEmpty();
  }

  private Rule weighted(List<Rule> rules) {
    int choice = random.nextInt(rules.stream().mapToInt(Rule::weight).sum());
    int index = 0;
    while (choice >= rules.get(index).weight()) {
      choice -= rules.get(index++).weight();
    }
    used.add(rules.get(index));
    return rules.get(index);
  }

  /** The rules chosen so far. */
  Set<Rule> used() {
    return used;
  }
}
