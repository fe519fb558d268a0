package io.ifmon.agent.options;

import io.ifmon.Mode;
import io.ifmon.agent.text.Printable;
import io.ifmon.agent.text.Spelling;
import io.ifmon.runtime.Flows;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns settings into {@link Options}. Every start-up runs this, so it avoids lambdas, regular
 * expressions and the reflection behind {@code Enum.valueOf} and {@code EnumSet}.
 */
public final class Settings {
  /** The options that take one value. */
  public static final List<String> SCALARS =
      List.of("monitor", "onFault", "alignment", "flows", "scope", "report", "dump");

  /** The options that take a list. */
  public static final List<String> LISTS = List.of("include", "exclude", "sinks");

  private static final List<String> SINKS =
      List.of("log", "console", "escaping", "http-response", "none");

  private Mode monitor = Mode.INTERVAL;
  private boolean throwOnFault = true;
  private boolean strict;
  private Flows flows = Flows.ALL;
  private boolean annotatedOnly;
  private final List<Glob> include = new ArrayList<>();
  private final List<Glob> exclude = new ArrayList<>();
  private Set<SinkGroup> sinks = Set.of(SinkGroup.LOG, SinkGroup.CONSOLE, SinkGroup.ESCAPING);
  private @Nullable Path report;
  private @Nullable Path dump;

  /** Splits the text after {@code -javaagent:ifmon.jar=}. */
  public static List<Setting> ofArguments(@Nullable String arguments) {
    List<Setting> settings = new ArrayList<>();
    if (arguments == null) {
      return settings;
    }
    List<String> keys = new ArrayList<>(SCALARS);
    keys.addAll(LISTS);
    keys.add("policy");
    Set<String> seen = new HashSet<>();
    for (String argument : arguments.split(",", -1)) {
      if (argument.isBlank()) {
        continue;
      }
      int equals = argument.indexOf('=');
      String key = (equals < 0 ? argument : argument.substring(0, equals)).strip();
      String value = equals < 0 ? "" : argument.substring(equals + 1).strip();
      Setting setting = new Setting("agent options", key, value);
      if (!keys.contains(key)) {
        throw setting.error(
            equals < 0
                ? Spelling.unknown("option", key, keys) + "; write key=value, and lists as a:b"
                : Spelling.unknown("option", key, keys));
      }
      if (value.isEmpty()) {
        throw setting.error(key + " needs a value, as in " + key + "=...");
      }
      if (!seen.add(key) && !LISTS.contains(key)) {
        throw setting.error(key + " is given twice");
      }
      settings.add(setting);
    }
    return settings;
  }

  /** Applies one source's settings over the earlier ones. Only class patterns add up. */
  public void apply(List<Setting> settings) {
    List<Setting> groups = new ArrayList<>();
    for (Setting setting : settings) {
      switch (setting.key()) {
        case "monitor" -> monitor = setting.constant(Mode.values());
        case "onFault" -> throwOnFault = is(setting, "throw", "log");
        case "alignment" -> strict = is(setting, "strict", "lenient");
        case "flows" -> flows = setting.constant(Flows.values());
        case "scope" -> annotatedOnly = is(setting, "annotated", "application");
        case "include" -> addPatterns(setting, include);
        case "exclude" -> addPatterns(setting, exclude);
        case "sinks" -> groups.addAll(items(setting));
        case "report" -> report = setting.path();
        case "dump" -> dump = setting.path();
        default -> {} // The policy option says where more settings are; it is not one itself.
      }
    }
    if (!groups.isEmpty()) {
      sinks = sinkGroups(groups);
    }
  }

  /** The options as set so far. */
  public Options options() {
    return new Options(
        monitor,
        throwOnFault,
        strict,
        flows,
        annotatedOnly,
        List.copyOf(include),
        List.copyOf(exclude),
        sinks,
        report,
        dump);
  }

  private static boolean is(Setting setting, String yes, String no) {
    return setting.oneOf(List.of(yes, no)).equals(yes);
  }

  private static void addPatterns(Setting setting, List<Glob> patterns) {
    for (Setting item : items(setting)) {
      patterns.add(item.pattern(item.value()));
    }
  }

  private static List<Setting> items(Setting list) {
    List<Setting> items = new ArrayList<>();
    for (String item : list.value().split(":", -1)) {
      if (item.isBlank()) {
        throw list.error(list.key() + " " + Printable.quote(list.value()) + " has an empty item");
      }
      items.add(new Setting(list.place(), list.key(), item.strip()));
    }
    return items;
  }

  private static Set<SinkGroup> sinkGroups(List<Setting> items) {
    List<SinkGroup> groups = new ArrayList<>();
    for (Setting item : items) {
      if (!item.oneOf(SINKS).equals("none")) {
        groups.add(item.constant(SinkGroup.values()));
      } else if (items.size() > 1) {
        throw item.error("sinks value 'none' cannot be combined with another");
      }
    }
    return Set.copyOf(groups);
  }
}
