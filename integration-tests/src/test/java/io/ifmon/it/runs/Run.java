package io.ifmon.it.runs;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;

/**
 * One call of a public static method whose parameters are all {@code int}.
 *
 * @param fresh whether it needs a class loader of its own; otherwise consecutive runs of one class
 *     share theirs
 */
public record Run(String className, String method, boolean fresh, List<Integer> arguments) {
  static Run parse(String line) {
    String[] words = line.split(" ", -1);
    List<Integer> arguments = Arrays.stream(words).skip(3).map(Integer::valueOf).toList();
    return new Run(words[0], words[1], Boolean.parseBoolean(words[2]), arguments);
  }

  String line() {
    return className
        + " "
        + method
        + " "
        + fresh
        + arguments.stream().map(argument -> " " + argument).collect(joining());
  }
}
