package io.ifmon.agent.policy;

import io.ifmon.agent.options.Setting;
import io.ifmon.agent.text.Printable;
import io.ifmon.agent.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A YAML mapping with known keys, whose values are checked as they are read. */
final class Entry {
  private final Node node;
  private final String what;
  private final Map<String, Node.Pair> pairs;

  /** Checks that the node, called {@code what} in errors, is a mapping with no other keys. */
  Entry(Node node, String what, List<String> keys) {
    if (!(node instanceof Node.Mapping mapping)) {
      throw node.error(what + " must be 'key: value' pairs, with keys " + String.join(", ", keys));
    }
    this.node = node;
    this.what = what;
    this.pairs = mapping.pairs();
    for (Node.Pair pair : pairs.values()) {
      if (!keys.contains(pair.key().text())) {
        throw pair.key().error(Spelling.unknown("key", pair.key().text(), keys));
      }
    }
  }

  /** The node as the single value of the key. */
  static Setting setting(String key, Node node) {
    if (!(node instanceof Node.Scalar scalar)) {
      String found = node instanceof Node.Sequence ? "a list" : "'key: value' pairs";
      throw node.error(key + " takes text here, not " + found);
    }
    if (scalar.text().isEmpty()) {
      throw node.error(key + " needs a value");
    }
    return new Setting(node.place(), key, scalar.text());
  }

  /** The text, which is the setting's value or its start, as {@code Class#member}. */
  static Member member(Setting setting, String text) {
    int hash = text.indexOf('#');
    if (hash < 0 || hash != text.lastIndexOf('#') || text.indexOf('.', hash) >= 0) {
      String found = setting.key() + " " + Printable.quote(setting.value());
      throw setting.error(found + " must be a class, # and a member, as in com.acme.User#name");
    }
    return new Member(
        setting.pattern(text.substring(0, hash)), setting.pattern(text.substring(hash + 1)));
  }

  Member member(String key) {
    Setting setting = get(key);
    return member(setting, setting.value());
  }

  Origin origin() {
    return new Origin(node.place());
  }

  boolean has(String key) {
    return pairs.containsKey(key);
  }

  /** Those of the keys that are present, of which there must be one at least. */
  List<String> someOf(String... keys) {
    List<String> present = new ArrayList<>(List.of(keys));
    present.retainAll(pairs.keySet());
    if (present.isEmpty()) {
      throw node.error(what + " needs one of the keys " + String.join(", ", keys));
    }
    return present;
  }

  Setting get(String key) {
    Node.Pair pair = pairs.get(key);
    if (pair == null) {
      throw node.error(what + " needs the key '" + key + "'");
    }
    return setting(key, pair.value());
  }

  /** The key's list. One item may stand without its dash, and no value is an empty list. */
  List<Node> items(String key) {
    Node.Pair pair = pairs.get(key);
    if (pair == null || (pair.value() instanceof Node.Scalar scalar && scalar.text().isEmpty())) {
      return List.of();
    }
    return pair.value() instanceof Node.Sequence list ? list.items() : List.of(pair.value());
  }
}
