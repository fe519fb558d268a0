package io.ifmon.it.programs.grammar;

import io.ifmon.it.programs.grammar.Grammar.Declaration;
import io.ifmon.it.programs.grammar.Program.Declared;
import io.ifmon.it.programs.grammar.Scope.Storage;
import io.ifmon.it.programs.grammar.Scope.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Makes a random {@link Program}: a body over low and high variables, then a look at the low. */
public final class Generator {
  private static final Variable SECRET = new Variable(Storage.FINAL, "intValue", "h", true);
  private static final Variable RETURN = new Variable(Storage.LOCAL, "exit", "return", false);

  /** Chosen so that about half of the programs leak; many a slip does no harm. */
  private static final List<Integer> SLIPS = List.of(0, 2, 2, 3, 3, 4, 4, 4, 5);

  private final RandomGenerator random;
  private final Features features;
  private final Expander expander;

  /** With no features given, it picks a few. */
  public Generator(RandomGenerator random, List<String> features) {
    this.random = random;
    this.features = new Features(features.isEmpty() ? someFeatures(random) : features);
    this.expander = new Expander(this.features, random);
  }

  private static List<String> someFeatures(RandomGenerator random) {
    List<String> all = new ArrayList<>(Grammar.JAVA.features());
    // Most other features have rules that need one of these.
    all.addAll(List.of("objects", "exceptions"));
    return random.ints(1 + random.nextInt(3), 1, all.size()).mapToObj(all::get).toList();
  }

  /** The program, which gets this number. */
  public Program program(int number) {
    return program(number, SLIPS.get(random.nextInt(SLIPS.size())));
  }

  /** A program that keeps its levels apart, and so is nearly always secure by design. */
  public Program programWithoutSlips(int number) {
    return program(number, 0);
  }

  private Program program(int number, int slips) {
    List<Declared> declared = new ArrayList<>();
    for (Declaration declaration : Grammar.JAVA.declarations()) {
      if (features.has(declaration.initial())) {
        declared.add(declare(declaration, /* high= */ false));
        declared.add(declare(declaration, /* high= */ true));
      }
    }
    List<Variable> variables = new ArrayList<>(List.of(SECRET, RETURN));
    declared.forEach(each -> variables.add(each.variable()));
    Scope scope = new Scope(variables, /* high= */ false, /* mayWait= */ true);
    Node body = expander.expand("body", scope, slips);

    Set<String> mentioned = Node.wordsOf(body.code());
    List<Node> views =
        variables.stream()
            .filter(variable -> mentioned.contains(variable.name()))
            .map(variable -> new Scope(List.of(variable), /* high= */ false, /* mayWait= */ false))
            .filter(alone -> expander.canExpand("view", alone))
            .map(alone -> expander.expand("view", alone, 0))
            .toList();
    if (views.isEmpty() || expander.slipsMade() < slips || !usesSecret(mentioned, declared)) {
      return new Generator(random, features.names()).program(number, slips);
    }
    List<String> texts = new ArrayList<>(List.of("", " return "));
    for (int i = 1; i < views.size(); i++) {
      texts.add(" + " + (100 * i + 1) + " * ");
    }
    texts.add(";");
    List<Node> parts = Stream.concat(Stream.of(body), views.stream()).toList();
    return new Program(number, features.names(), declared, new Node("f", texts, parts, Set.of()));
  }

  private static boolean usesSecret(Set<String> mentioned, List<Declared> declared) {
    return mentioned.contains(SECRET.name())
        || declared.stream()
            .filter(each -> mentioned.contains(each.variable().name()))
            .anyMatch(each -> Node.wordsOf(each.initial()).contains(SECRET.name()));
  }

  Set<Rule> used() {
    return expander.used();
  }

  private Declared declare(Declaration declaration, boolean high) {
    String name = high ? "h" + declaration.name() : declaration.name();
    Scope scope = new Scope(List.of(SECRET), high, /* mayWait= */ false);
    return new Declared(
        new Variable(declaration.storage(), declaration.initial().type(), name, high),
        declaration.javaType(),
        expander.expand(declaration.initial(), scope).code());
  }
}
