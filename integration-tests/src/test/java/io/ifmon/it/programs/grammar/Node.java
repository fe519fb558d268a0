package io.ifmon.it.programs.grammar;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A rule with its holes filled.
 *
 * @param bound the names that mean something only inside it
 */
record Node(String type, List<String> texts, List<Node> children, Set<String> bound) {
  /** These enclose text that belongs in the program's class. */
  static final String MEMBER = "«";

  static final String END_OF_MEMBER = "»";

  private static final Pattern NOT_A_WORD = Pattern.compile("\\W+");

  static Node leaf(String type, String text) {
    return new Node(type, List.of(text), List.of(), Set.of());
  }

  static Set<String> wordsOf(String code) {
    return NOT_A_WORD.splitAsStream(code).collect(toSet());
  }

  String code() {
    StringBuilder code = new StringBuilder(texts.get(0));
    for (int i = 0; i < children.size(); i++) {
      code.append(children.get(i).code()).append(texts.get(i + 1));
    }
    return code.toString();
  }

  /** The nodes that one cut makes of it, all of which compile where it stands. */
  Stream<Node> cuts() {
    Grammar grammar = Grammar.JAVA;
    boolean statement = grammar.isStatement(type);
    return Stream.of(
            grammar.smallest(type).stream().map(text -> leaf(type, text)),
            movable()
                .filter(
                    part -> statement ? grammar.isStatement(part.type) : part.type.equals(type)),
            IntStream.range(0, children.size())
                .boxed()
                .flatMap(i -> children.get(i).cuts().map(cut -> with(i, cut))))
        .flatMap(cuts -> cuts);
  }

  /** Its descendants that would make sense outside it. */
  private Stream<Node> movable() {
    return children.stream()
        .flatMap(child -> Stream.concat(Stream.of(child), child.movable()))
        .filter(part -> bound.isEmpty() || Collections.disjoint(bound, wordsOf(part.code())));
  }

  private Node with(int index, Node child) {
    List<Node> changed = new ArrayList<>(children);
    changed.set(index, child);
    return new Node(type, texts, changed, bound);
  }
}
