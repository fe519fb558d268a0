package io.ifmon.it.staging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;

/** Sends requests to a service on loopback. Threads may share it, and connections are reused. */
public record Client(int port) {
  /** A response. */
  public record Reply(int status, String body) {
    /** The body, or a failed test if the status is another. */
    public String expect(int wanted) {
      if (status != wanted) {
        throw new AssertionError("expected status " + wanted + " but got " + this);
      }
      return body;
    }
  }

  public Reply get(String path) {
    return send("GET", path, "");
  }

  public Reply post(String path, String body) {
    return send("POST", path, body);
  }

  /** Sends the body, if there is one, as JSON. */
  public Reply send(String method, String path, String body) {
    try {
      HttpURLConnection request =
          (HttpURLConnection)
              URI.create("http://127.0.0.1:" + port + path).toURL().openConnection(Proxy.NO_PROXY);
      request.setRequestMethod(method);
      request.setReadTimeout(120_000);
      request.setRequestProperty("Accept", "*/*");
      if (method.equals("POST")) {
        request.setRequestProperty("Content-Type", "application/json");
        request.setDoOutput(true);
        request.getOutputStream().write(body.getBytes(UTF_8));
      }
      int status = request.getResponseCode();
      try (InputStream in = status < 400 ? request.getInputStream() : request.getErrorStream()) {
        return new Reply(status, in == null ? "" : new String(in.readAllBytes(), UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
