package io.ifmon.agent.policy;

import io.ifmon.agent.options.Glob;
import io.ifmon.agent.options.Setting;
import io.ifmon.agent.options.Settings;
import io.ifmon.agent.text.Printable;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Route;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The meaning of each key of a policy file. {@code docs/policy.schema.json} says the same. */
final class PolicyFile {
  private final List<Setting> settings = new ArrayList<>();
  private final List<Rule> rules = new ArrayList<>();
  private final List<Suppression> suppressions = new ArrayList<>();

  PolicyFile(Path file) {
    List<String> keys = new ArrayList<>(Settings.SCALARS);
    keys.addAll(Settings.LISTS);
    keys.addAll(List.of("secrets", "declassify", "formulas", "models", "suppressions"));
    Entry root = new Entry(YamlTree.read(file), "the policy", keys);
    for (String key : keys) {
      if (!Settings.SCALARS.contains(key)) {
        for (Node item : root.items(key)) {
          add(key, item);
        }
      } else if (root.has(key)) {
        settings.add(root.get(key));
      }
    }
  }

  List<Setting> settings() {
    return settings;
  }

  List<Rule> rules() {
    return List.copyOf(rules);
  }

  List<Suppression> suppressions() {
    return List.copyOf(suppressions);
  }

  private void add(String key, Node item) {
    switch (key) {
      case "secrets" -> rules.add(secret(item));
      case "declassify" -> rules.add(declassifier(item));
      case "formulas" -> addFormulas(item);
      case "models" -> rules.add(model(item));
      case "suppressions" -> suppressions.add(suppression(item));
      default -> {
        // Under sinks, a word is the option's value and a mapping is a rule.
        if (key.equals("sinks") && item instanceof Node.Mapping) {
          rules.add(sink(item));
        } else {
          settings.add(Entry.setting(key, item));
        }
      }
    }
  }

  private static Rule secret(Node item) {
    Entry entry =
        new Entry(item, "a secret", List.of("field", "result", "parameter", "key", "kind"));
    List<String> sources = entry.someOf("field", "result", "parameter", "key");
    if (sources.size() > 1) {
      throw item.error(String.join(" and ", sources) + " each need an entry that starts with '- '");
    }
    String kind = entry.has("kind") ? kind(entry.get("kind")) : "secret";
    return switch (sources.get(0)) {
      case "field" -> new Rule.SecretField(entry.origin(), entry.member("field"), kind);
      case "result" -> new Rule.SecretResult(entry.origin(), entry.member("result"), kind);
      case "parameter" -> parameter(entry.origin(), entry.get("parameter"), kind);
      default -> {
        Glob key = new Glob(entry.get("key").value().toLowerCase(Locale.ROOT));
        yield new Rule.SecretKey(entry.origin(), key, kind);
      }
    };
  }

  private static Rule parameter(Origin origin, Setting setting, String kind) {
    String text = setting.value();
    int hash = text.lastIndexOf('#');
    String index = text.substring(hash + 1);
    if (hash == text.indexOf('#')
        || !index.matches("[0-9]{1,3}")
        || Integer.parseInt(index) > 254) {
      throw setting.error(
          "parameter "
              + Printable.quote(text)
              + " must end with # and a position from 0 to 254, as in com.acme.Login#check#1");
    }
    Member method = Entry.member(setting, text.substring(0, hash));
    return new Rule.SecretParameter(origin, method, Integer.parseInt(index), kind);
  }

  private static String kind(Setting setting) {
    if (setting.value().contains(",")) {
      String found = setting.key() + " " + Printable.quote(setting.value());
      throw setting.error(found + " must be one kind; allow takes several as [a, b]");
    }
    return setting.value();
  }

  private static Rule sink(Node item) {
    Entry entry = new Entry(item, "a sink", List.of("method", "allow"));
    List<String> allow = new ArrayList<>();
    for (Node kind : entry.items("allow")) {
      allow.add(kind(Entry.setting("allow", kind)));
    }
    return new Rule.Sink(entry.origin(), entry.member("method"), List.copyOf(allow));
  }

  private static Rule declassifier(Node item) {
    Entry entry = new Entry(item, "a declassifier", List.of("result"));
    return new Rule.Declassify(entry.origin(), entry.member("result"));
  }

  private void addFormulas(Node item) {
    Entry entry = new Entry(item, "an entry of formulas", List.of("method", "assume", "assert"));
    Member method = entry.member("method");
    for (String key : entry.someOf("assume", "assert")) {
      Setting formulas = entry.get(key);
      Origin origin = new Origin(formulas.place());
      rules.add(
          key.equals("assume")
              ? new Rule.Assume(origin, method, formulas.value())
              : new Rule.Assert(origin, method, formulas.value()));
    }
  }

  private static Rule model(Node item) {
    if (item instanceof Node.Mapping) {
      throw item.error("a model is one line of text; put quotes around one that holds ': '");
    }
    Setting line = Entry.setting("models", item);
    if (line.value().contains("\n")) {
      throw item.error("a model is one line of text; start each with '- '");
    }
    return new Rule.Model(new Origin(item.place()), line.value());
  }

  private static Suppression suppression(Node item) {
    List<String> keys = List.of("id", "at", "secret", "kind", "type", "flow", "reason");
    Entry entry = new Entry(item, "a suppression", keys);
    entry.someOf("id", "at", "secret", "kind");
    return new Suppression(
        entry.origin(),
        entry.has("id") ? id(entry.get("id")) : null,
        entry.has("at") ? entry.member("at") : null,
        entry.has("secret") ? new Glob(entry.get("secret").value()) : null,
        entry.has("kind") ? kind(entry.get("kind")) : null,
        entry.has("type") ? entry.get("type").constant(Fault.Type.values()) : null,
        entry.has("flow") ? entry.get("flow").constant(Route.values()) : null,
        entry.get("reason").value());
  }

  private static String id(Setting id) {
    if (!id.value().matches("[0-9a-f]{16}")) {
      throw id.error(
          "id " + Printable.quote(id.value()) + " must be the 16 hexadecimal digits in a report");
    }
    return id.value();
  }
}
