package io.ifmon.agent.report.review;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.ifmon.agent.report.format.Finding;
import io.ifmon.agent.report.format.Wording;
import io.ifmon.agent.text.Printable;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Place;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A review as SARIF 2.1.0: a rule for each type of fault, and a code flow for each result. */
public final class Sarif {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  private interface Fields<T> {
    void write(T item) throws IOException;
  }

  private final Review review;
  private final JsonGenerator json;

  private Sarif(Review review, JsonGenerator json) {
    this.review = review;
    this.json = json;
  }

  /** The whole log. */
  public static String of(Review review, String toolVersion) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      Sarif sarif = new Sarif(review, json);
      json.writeStartObject();
      json.writeStringField("$schema", SCHEMA);
      json.writeStringField("version", "2.1.0");
      sarif.array("runs", List.of(toolVersion), sarif::run);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private void run(String toolVersion) throws IOException {
    json.writeObjectFieldStart("tool");
    json.writeObjectFieldStart("driver");
    json.writeStringField("name", "ifmon");
    json.writeStringField("version", toolVersion);
    array("rules", List.of(Fault.Type.values()), this::rule);
    json.writeEndObject();
    json.writeEndObject();
    array("results", review.findings(), this::result);
  }

  private void rule(Fault.Type type) throws IOException {
    json.writeStringField("id", Wording.word(type));
    message("shortDescription", Wording.title(type));
  }

  private void result(Finding finding) throws IOException {
    json.writeStringField("ruleId", Wording.word(finding.type()));
    json.writeStringField("level", finding.type() == Fault.Type.UNMONITORED ? "warning" : "error");
    String secret = finding.source() == null ? "" : "; secret " + Review.group(finding);
    String help = "; " + Wording.help(finding);
    message("message", Wording.headline(finding) + ": " + finding.what() + secret + help);
    array("locations", List.of(finding.at()), this::location);
    object("partialFingerprints", "ifmon/v1", finding.id());
    json.writeNumberField("occurrenceCount", Math.min(finding.count(), Integer.MAX_VALUE));
    if (review.hasBaseline()) {
      json.writeStringField("baselineState", review.isNew(finding) ? "new" : "unchanged");
    }
    object("properties", "flow", Wording.word(finding.flow()));
    List<Step> path = Step.path(finding);
    if (path.size() > 1) {
      array("codeFlows", List.of(path), this::codeFlow);
    }
    if (!finding.stack().isEmpty()) {
      array("stacks", List.of(finding.stack()), stack -> array("frames", stack, this::frame));
    }
  }

  private void codeFlow(List<Step> path) throws IOException {
    array("threadFlows", List.of(path), steps -> array("locations", steps, this::step));
  }

  private void step(Step step) throws IOException {
    json.writeObjectFieldStart("location");
    location(step.place());
    message("message", step.label() + ": " + step.text());
    json.writeEndObject();
  }

  private void frame(Place place) throws IOException {
    json.writeObjectFieldStart("location");
    location(place);
    json.writeEndObject();
  }

  private void location(Place place) throws IOException {
    if (!place.file().isEmpty()) {
      json.writeObjectFieldStart("physicalLocation");
      object("artifactLocation", "uri", uri(place));
      if (place.line() > 0) {
        json.writeObjectFieldStart("region");
        json.writeNumberField("startLine", place.line());
        for (SourceFiles.Line line : review.sources().around(place, 0)) {
          object("snippet", "text", line.text());
        }
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    array(
        "logicalLocations",
        List.of(Printable.of(place.className() + "." + place.method())),
        name -> json.writeStringField("fullyQualifiedName", name));
  }

  /** Relative to the working folder, which code-scanning services take for the checkout. */
  private String uri(Place place) throws IOException {
    Optional<Path> file = review.sources().path(place);
    if (file.isPresent()) {
      return Path.of("").toRealPath().toUri().relativize(file.get().toUri()).toASCIIString();
    }
    return Arrays.stream(SourceFiles.packagePath(place).split("/", -1))
        .filter(part -> !part.isEmpty() && !part.equals(".."))
        .map(part -> URLEncoder.encode(part, UTF_8).replace("+", "%20"))
        .collect(joining("/"));
  }

  /** In a SARIF message, braces start a placeholder and {@code [a](b)} is a link. */
  private void message(String key, String text) throws IOException {
    object(
        key, "text", Printable.of(text).replace("{", "{{").replace("}", "}}").replace("](", "] ("));
  }

  private void object(String key, String onlyKey, String value) throws IOException {
    json.writeObjectFieldStart(key);
    json.writeStringField(onlyKey, value);
    json.writeEndObject();
  }

  private <T> void array(String key, List<T> items, Fields<T> fields) throws IOException {
    json.writeArrayFieldStart(key);
    for (T item : items) {
      json.writeStartObject();
      fields.write(item);
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
