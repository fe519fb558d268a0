package io.ifmon.demo.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;

/** A request with a form in its body, and the means to answer it. */
record Exchange(HttpExchange http, Map<String, String> form) {
  private static final int MAX_BODY_BYTES = 4096;

  static Exchange read(HttpExchange http) throws IOException {
    String body = new String(http.getRequestBody().readNBytes(MAX_BODY_BYTES), UTF_8);
    Map<String, String> form = new HashMap<>();
    for (String pair : body.split("&", -1)) {
      int equals = pair.indexOf('=');
      if (equals > 0) {
        form.put(pair.substring(0, equals), URLDecoder.decode(pair.substring(equals + 1), UTF_8));
      }
    }
    return new Exchange(http, form);
  }

  /** The field's value, which is empty if it is absent. */
  String field(String name) {
    return form.getOrDefault(name, "");
  }

  void reply(int status, String text) throws IOException {
    byte[] body = (text + "\n").getBytes(UTF_8);
    http.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
    http.sendResponseHeaders(status, body.length);
    try (OutputStream out = http.getResponseBody()) {
      out.write(body);
    }
  }
}
