package io.ifmon.runtime.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The models that ship with the agent. A line is parsed only when its type is first asked for. */
public final class BuiltInModels {
  private static final class Unused implements Runnable {
    @Override
    public void run() {}
  }

  private static final Map<String, List<ModelLine>> parsed = new ConcurrentHashMap<>();
  private static final Map<String, List<String>> byType = new HashMap<>();
  private static final List<String> patterns = new ArrayList<>();
  private static @Nullable Function<String, String> files;

  private BuiltInModels() {}

  /** Says how to read the text of a resource in the agent's jar. */
  public static synchronized void readFrom(Function<String, String> resources) {
    files = resources;
  }

  /** Every line, with the name of its file. */
  public static synchronized Map<String, List<String>> lines() {
    Map<String, List<String>> all = new LinkedHashMap<>();
    Function<String, String> reader = Objects.requireNonNull(files);
    for (String file : content(reader.apply("io/ifmon/models/index.txt"))) {
      all.put(file, content(reader.apply("io/ifmon/models/" + file)));
    }
    return all;
  }

  private static List<String> content(String text) {
    List<String> lines = new ArrayList<>();
    for (String line : ModelLine.split(text, '\n')) {
      if (!line.isBlank() && !line.startsWith("#")) {
        lines.add(line.strip());
      }
    }
    return lines;
  }

  static List<ModelLine> about(String className) {
    List<ModelLine> known = parsed.get(className);
    return known != null ? known : parse(className);
  }

  private static synchronized List<ModelLine> parse(String className) {
    if (byType.isEmpty()) {
      index();
    }
    List<String> texts = new ArrayList<>(byType.getOrDefault(className, List.of()));
    for (String pattern : patterns) {
      if (Models.names(pattern, className)) {
        texts.addAll(byType.getOrDefault(pattern, List.of()));
      }
    }
    List<ModelLine> lines = new ArrayList<>();
    for (String text : texts) {
      lines.add(ModelLine.parseBuiltIn(text, new Unused()));
    }
    if (!lines.isEmpty()) {
      parsed.put(className, lines);
    }
    return lines;
  }

  private static void index() {
    for (List<String> file : lines().values()) {
      for (String line : file) {
        int hash = line.indexOf('#');
        for (String type :
            ModelLine.types(line.substring(0, hash >= 0 ? hash : line.indexOf(' ')))) {
          if (!byType.containsKey(type)) {
            byType.put(type, new ArrayList<>());
            if (type.indexOf('*') >= 0) {
              patterns.add(type);
            }
          }
          byType.get(type).add(line);
        }
      }
    }
  }
}
