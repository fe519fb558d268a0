package io.ifmon.agent.report.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import io.ifmon.agent.text.Printable;
import io.ifmon.runtime.fault.Carrier;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Source;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** Writes a finding as one line of a report file. */
public final class FindingJson {
  /** Changes only when a reader of the old format would misread the new. */
  public static final int VERSION = 1;

  private static final int MAX_NAME = 1000;

  // In ASCII, no tool on the way can recode a line or find a line end inside it.
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private FindingJson() {}

  /** The line, with its end. {@code run} names the JVM whose running count it holds. */
  public static byte[] line(Finding finding, String run) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      json.writeStartObject();
      json.writeNumberField("version", VERSION);
      json.writeStringField("id", finding.id());
      json.writeStringField("type", Wording.word(finding.type()));
      json.writeStringField("flow", Wording.word(finding.flow()));
      name(json, "what", finding.what());
      json.writeObjectFieldStart("at");
      endWith(json, finding.at());
      Source source = finding.source();
      if (source != null) {
        json.writeObjectFieldStart("source");
        name(json, "name", source.name());
        name(json, "kind", source.kind());
        endWith(json, source.place());
      }
      Carrier carrier = finding.carrier();
      if (carrier != null) {
        json.writeObjectFieldStart("carrier");
        json.writeStringField("kind", Wording.word(carrier.kind()));
        name(json, "detail", carrier.detail());
        endWith(json, carrier.place());
      }
      json.writeStringField("monitor", Wording.word(finding.monitor()));
      json.writeStringField("run", run);
      json.writeNumberField("count", finding.count());
      json.writeStringField("first", finding.first().toString());
      json.writeStringField("last", finding.last().toString());
      json.writeArrayFieldStart("stack");
      for (Place frame : finding.stack()) {
        json.writeStartObject();
        endWith(json, frame);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    bytes.write('\n');
    return bytes.toByteArray();
  }

  private static void endWith(JsonGenerator json, Place place) throws IOException {
    name(json, "class", place.className());
    name(json, "method", place.method());
    name(json, "file", place.file());
    json.writeNumberField("line", Math.max(0, place.line()));
    json.writeEndObject();
  }

  private static void name(JsonGenerator json, String key, String value) throws IOException {
    json.writeStringField(key, Printable.shorten(value, MAX_NAME));
  }
}
