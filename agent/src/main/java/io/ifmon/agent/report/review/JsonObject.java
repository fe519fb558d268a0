package io.ifmon.agent.report.review;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.async.ByteArrayFeeder;
import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.options.Setting;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A JSON object whose values are checked as they are read. Unknown keys are ignored. */
final class JsonObject {
  private static final JsonFactory JSON = new JsonFactory();

  private final String place;
  private final Map<String, Object> values = new HashMap<>();

  private JsonObject(String place, JsonParser parser) throws IOException {
    this.place = place;
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      parser.nextToken();
      values.put(key, value(parser));
    }
  }

  /** Parses a line that holds one object and nothing else. */
  static JsonObject parse(String place, String line) throws IOException {
    try (JsonParser parser = JSON.createParser(line)) {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        JsonObject object = new JsonObject(place, parser);
        if (parser.nextToken() == null) {
          return object;
        }
      }
      throw new IOException("not one JSON object");
    }
  }

  /** Whether the text is the start of a JSON value, with nothing wrong but that it ends early. */
  static boolean isCutShort(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    try (JsonParser parser = JSON.createNonBlockingByteArrayParser()) {
      ((ByteArrayFeeder) parser.getNonBlockingInputFeeder()).feedInput(bytes, 0, bytes.length);
      while (parser.nextToken() != JsonToken.NOT_AVAILABLE) {
        if (parser.getParsingContext().inRoot()) {
          return false;
        }
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private Object value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> new JsonObject(place, parser);
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(parser));
        }
        yield items;
      }
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT -> parser.getNumberValue();
      default -> parser.currentToken();
    };
  }

  boolean has(String key) {
    return values.getOrDefault(key, JsonToken.VALUE_NULL) != JsonToken.VALUE_NULL;
  }

  String text(String key) {
    return as(String.class, key, "text");
  }

  long number(String key, long max) {
    Number number = as(Number.class, key, "a whole number");
    if (number.doubleValue() < 0 || number.doubleValue() > max) {
      throw error(key, "a number from 0 to " + max);
    }
    return number.longValue();
  }

  Instant time(String key) {
    try {
      return Instant.parse(text(key));
    } catch (DateTimeParseException e) {
      throw error(key, "an ISO 8601 time");
    }
  }

  <E extends Enum<E>> E constant(String key, E[] constants) {
    return new Setting(place, key, text(key)).constant(constants);
  }

  JsonObject object(String key) {
    return as(JsonObject.class, key, "an object");
  }

  List<JsonObject> objects(String key) {
    List<JsonObject> objects = new ArrayList<>();
    for (Object item : as(List.class, key, "a list")) {
      if (!(item instanceof JsonObject object)) {
        throw error(key, "a list of objects");
      }
      objects.add(object);
    }
    return objects;
  }

  private <T> T as(Class<T> type, String key, String expected) {
    Object value = values.get(key);
    if (value == null || !type.isInstance(value)) {
      throw error(key, expected);
    }
    return type.cast(value);
  }

  private BadInputException error(String key, String expected) {
    return new BadInputException(
        place + ": not an ifmon report: '" + key + "' must be " + expected);
  }
}
