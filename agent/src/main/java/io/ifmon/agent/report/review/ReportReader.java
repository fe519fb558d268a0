package io.ifmon.agent.report.review;

import io.ifmon.Mode;
import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.report.format.Finding;
import io.ifmon.agent.report.format.FindingJson;
import io.ifmon.agent.text.Encoding;
import io.ifmon.runtime.fault.Carrier;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Route;
import io.ifmon.runtime.fault.Source;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Reads what {@link FindingJson} wrote. */
final class ReportReader {
  private static final String START = "{\"version\":";
  private static final int MAX_LINE = 1 << 20;
  private static final long MAX_COUNT = 1L << 53;

  private final BiConsumer<String, Finding> findings;
  private final Consumer<String> warnings;

  /** Makes a reader that passes on each finding with the name of its run. */
  ReportReader(BiConsumer<String, Finding> findings, Consumer<String> warnings) {
    this.findings = findings;
    this.warnings = warnings;
  }

  void read(Path file) {
    // Unlike Files.newInputStream, this can be buffered when the file is a pipe.
    try (BufferedInputStream in = new BufferedInputStream(new FileInputStream(file.toFile()))) {
      Reader reader = new BufferedReader(new InputStreamReader(in, Encoding.detect(in)));
      // Lines are trimmed, not stripped: a power cut can leave zero bytes at the end of one.
      StringBuilder line = new StringBuilder();
      int number = 1;
      for (int c = reader.read(); c >= 0; c = reader.read()) {
        if (c == '\n') {
          accept(file + ":" + number++, line.toString().trim());
          line.setLength(0);
        } else if (line.append((char) c).length() > MAX_LINE) {
          throw new BadInputException(
              file + ":" + number + ": not an ifmon report: the line is longer than 1 MiB");
        }
      }
      accept(file + ":" + number, line.toString().trim());
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  private void accept(String place, String line) {
    if (line.isEmpty()) {
      return;
    }
    // Where a write was cut short, the next may follow on the same line. Inside a name, the quotes
    // of START would be escaped.
    int from = 0;
    for (int next = line.indexOf(START, 1); next > 0; next = line.indexOf(START, next + 1)) {
      acceptRecord(place, line.substring(from, next));
      from = next;
    }
    acceptRecord(place, line.substring(from));
  }

  private void acceptRecord(String place, String text) {
    JsonObject json;
    try {
      json = JsonObject.parse(place, text);
    } catch (IOException e) {
      if (!text.startsWith("{") || !JsonObject.isCutShort(text)) {
        throw new BadInputException(
            place + ": not an ifmon report: each line must be one JSON object, as report= writes");
      }
      warnings.accept(place + ": skipped a torn line, which may have held a fault");
      return;
    }
    long version = json.number("version", Integer.MAX_VALUE);
    if (version != FindingJson.VERSION) {
      throw new BadInputException(
          place + ": format version " + version + ", but this ifmon reads " + FindingJson.VERSION);
    }
    findings.accept(json.text("run"), finding(json));
  }

  private static Finding finding(JsonObject json) {
    return new Finding(
        json.text("id"),
        json.constant("type", Fault.Type.values()),
        json.constant("flow", Route.values()),
        place(json.object("at")),
        json.text("what"),
        json.has("source") ? source(json.object("source")) : null,
        json.has("carrier") ? carrier(json.object("carrier")) : null,
        json.constant("monitor", Mode.values()),
        json.objects("stack").stream().map(ReportReader::place).toList(),
        json.number("count", MAX_COUNT),
        json.time("first"),
        json.time("last"));
  }

  private static Source source(JsonObject json) {
    return new Source(json.text("name"), json.text("kind"), place(json));
  }

  private static Carrier carrier(JsonObject json) {
    return new Carrier(
        json.constant("kind", Carrier.Kind.values()), place(json), json.text("detail"));
  }

  private static Place place(JsonObject json) {
    int line = (int) json.number("line", Integer.MAX_VALUE);
    return new Place(json.text("class"), json.text("method"), json.text("file"), line);
  }
}
