package io.ifmon.agent.policy;

import io.ifmon.agent.options.BadInputException;
import java.util.List;
import java.util.Map;

/** A piece of YAML that knows where it is written. Every scalar is text. */
sealed interface Node {
  /** The file and line, such as {@code policy.yaml:12}. */
  String place();

  default BadInputException error(String cause) {
    return new BadInputException(place() + ": " + cause);
  }

  /** A value; empty for YAML's null. */
  record Scalar(String place, String text) implements Node {}

  record Sequence(String place, List<Node> items) implements Node {}

  record Mapping(String place, Map<String, Pair> pairs) implements Node {}

  record Pair(Scalar key, Node value) {}
}
