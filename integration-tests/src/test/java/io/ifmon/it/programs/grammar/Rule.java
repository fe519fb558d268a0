package io.ifmon.it.programs.grammar;

import java.util.List;
import java.util.regex.Pattern;

/**
 * One way to write something of a type: Java with {@link Hole}s. In it {@code #a} is a fresh name,
 * and what follows {@code where} is moved out to the program's class.
 *
 * @param texts what stands before, between and after the holes
 */
record Rule(String feature, String type, int weight, List<String> texts, List<Hole> holes) {
  private static final Pattern HOLE = Pattern.compile("\\$\\{([^}]+)}|\\$(\\w+)");

  static Rule parse(String feature, String type, int weight, String template) {
    String marked = template.replaceFirst(" where (.*)", Node.MEMBER + "$1" + Node.END_OF_MEMBER);
    List<Hole> holes =
        HOLE.matcher(marked)
            .results()
            .map(hole -> Hole.parse(hole.group(1) == null ? hole.group(2) : hole.group(1)))
            .toList();
    return new Rule(feature, type, weight, List.of(HOLE.split(marked, -1)), holes);
  }
}
