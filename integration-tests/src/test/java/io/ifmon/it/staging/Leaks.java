package io.ifmon.it.staging;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The leaks that sources are known to have, and those that a report file lists, both as {@code
 * File.java:line kind flow}. A line that leaks ends in {@code // leak: kind flow}.
 */
final class Leaks {
  private static final Pattern MARK = Pattern.compile("// leak: (\\S+ \\w+)$");

  private Leaks() {}

  /** From a source file, or all those in a folder. */
  static Set<String> planted(Path sources) throws IOException {
    Set<String> leaks = new TreeSet<>();
    try (Stream<Path> files = Files.walk(sources)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        List<String> lines = Files.readAllLines(file);
        for (int i = 0; i < lines.size(); i++) {
          Matcher mark = MARK.matcher(lines.get(i));
          if (mark.find()) {
            leaks.add(file.getFileName() + ":" + (i + 1) + " " + mark.group(1));
          }
        }
      }
    }
    if (leaks.isEmpty()) {
      throw new IllegalArgumentException("no leak is marked in " + sources);
    }
    return leaks;
  }

  /** Each with the number of faults raised there. */
  static Map<String, Long> reported(Path report) throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    Map<String, Map<String, Long>> byId = new TreeMap<>();
    for (String line : Files.readAllLines(report)) {
      JsonNode fault = mapper.readTree(line);
      String leak =
          "%s:%d %s %s"
              .formatted(
                  fault.at("/at/file").asText(),
                  fault.at("/at/line").asInt(),
                  fault.at("/source/kind").asText(fault.get("type").asText()),
                  fault.get("flow").asText());
      byId.computeIfAbsent(leak, key -> new HashMap<>())
          .merge(fault.get("id").asText(), fault.get("count").asLong(), Math::max);
    }
    Map<String, Long> counts = new TreeMap<>();
    byId.forEach((leak, ids) -> counts.put(leak, ids.values().stream().mapToLong(n -> n).sum()));
    return counts;
  }
}
