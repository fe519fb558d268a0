package io.ifmon.it.programs.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What the code at one place may use. Low code uses only low variables and high code only high
 * ones, {@code h} among them, so a program that keeps to this tends to be secure.
 *
 * @param mayWait whether waiting for another thread here cannot deadlock
 */
record Scope(List<Variable> variables, boolean high, boolean mayWait) {
  /** How far a variable can be seen: in its method, also in lambdas there, or everywhere. */
  enum Storage {
    LOCAL,
    FINAL,
    STATIC;

    static Storage named(String word) {
      return valueOf(word.toUpperCase(Locale.ROOT));
    }
  }

  /** Anything that is used by name, such as a label or a helper. */
  record Variable(Storage storage, String type, String name, boolean high) {}

  List<Variable> ofType(String type) {
    return variables.stream().filter(v -> v.high() == high && v.type().equals(type)).toList();
  }

  /** Whether the node mentions a variable of this level. */
  boolean isUsedBy(Node node) {
    Set<String> words = Node.wordsOf(node.code());
    return variables.stream().anyMatch(v -> v.high() == high && words.contains(v.name()));
  }

  Scope atOtherLevel() {
    return new Scope(variables, !high, mayWait);
  }

  /** The scope inside a hole of the node with this number. */
  Scope inside(Hole hole, int node) {
    Set<String> changes = hole.changes();
    if (changes.isEmpty() && hole.bindings().isEmpty()) {
      return this;
    }
    Storage least =
        changes.contains("method")
            ? Storage.STATIC
            : changes.contains("lambda") ? Storage.FINAL : Storage.LOCAL;
    List<Variable> visible = new ArrayList<>(variables);
    visible.removeIf(variable -> variable.storage().compareTo(least) < 0);
    for (Hole.Binding binding : hole.bindings()) {
      visible.add(new Variable(binding.storage(), binding.type(), binding.nameIn(node), high));
    }
    return new Scope(
        visible,
        changes.contains("high") || (high && !changes.contains("low")),
        mayWait && least == Storage.LOCAL && !changes.contains("locked"));
  }
}
