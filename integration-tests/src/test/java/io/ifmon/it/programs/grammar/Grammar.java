package io.ifmon.it.programs.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The contents of {@code programs.grammar}. An indented line continues the one before it.
 *
 * <pre>
 * [feature]                       what follows is used only in programs that have this feature
 * TYPE WEIGHT: TEMPLATE           a {@link Rule}; with weight 0, what shrinking may put in its place
 * variable STORAGE TYPE NAME: JAVA_TYPE = TEMPLATE    a low variable of f, and a high twin hNAME
 * member NAME: JAVA               goes into each program that mentions the name
 * </pre>
 */
record Grammar(
    List<Rule> rules,
    Map<String, List<Rule>> byType,
    List<Declaration> declarations,
    Map<String, String> members) {
  private static final Pattern FEATURE = Pattern.compile("\\[(\\w+)]");
  private static final Pattern RULE = Pattern.compile("(\\w+) (\\d+): ?(.*)");
  private static final Pattern VARIABLE =
      Pattern.compile("variable (\\w+) (\\w+) (\\w+): (.+?) = (.+)");
  private static final Pattern MEMBER = Pattern.compile("member (\\w+): (.+)");

  static final Grammar JAVA = parse(resource());

  /** A variable of {@code f}; the feature and the type of its initial value are the variable's. */
  record Declaration(Scope.Storage storage, String name, String javaType, Rule initial) {}

  List<String> features() {
    return rules.stream().map(Rule::feature).distinct().toList();
  }

  /** The smallest texts of this type. The types of statements have the empty text. */
  List<String> smallest(String type) {
    return byType.getOrDefault(type, List.of()).stream()
        .filter(rule -> rule.weight() == 0)
        .map(rule -> rule.texts().get(0))
        .toList();
  }

  /** Whether a name in scope fills a hole of this type, since it has no rules. */
  boolean isVariable(String type) {
    return !byType.containsKey(type);
  }

  boolean isStatement(String type) {
    return smallest(type).contains("");
  }

  private static Grammar parse(String text) {
    Grammar grammar =
        new Grammar(new ArrayList<>(), new HashMap<>(), new ArrayList<>(), new LinkedHashMap<>());
    String feature = "";
    for (String line : text.replaceAll("\\R +", " ").lines().toList()) {
      Matcher matcher = FEATURE.matcher(line);
      if (matcher.matches()) {
        feature = matcher.group(1);
      } else if (matcher.usePattern(RULE).matches()) {
        int weight = Integer.parseInt(matcher.group(2));
        grammar.rules.add(Rule.parse(feature, matcher.group(1), weight, matcher.group(3)));
      } else if (matcher.usePattern(VARIABLE).matches()) {
        Scope.Storage storage = Scope.Storage.named(matcher.group(1));
        Rule initial = Rule.parse(feature, matcher.group(2), 1, matcher.group(5));
        grammar.declarations.add(
            new Declaration(storage, matcher.group(3), matcher.group(4), initial));
      } else if (matcher.usePattern(MEMBER).matches()) {
        grammar.members.put(matcher.group(1), matcher.group(2));
      } else if (!line.isEmpty() && !line.startsWith("//")) {
        throw new IllegalArgumentException("programs.grammar: cannot read `" + line + "`");
      }
    }
    grammar.byType.putAll(grammar.rules.stream().collect(groupingBy(Rule::type)));
    return grammar;
  }

  private static String resource() {
    try (InputStream in = Grammar.class.getResourceAsStream("/programs.grammar")) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
