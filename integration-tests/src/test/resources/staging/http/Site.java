import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Handlers on the JDK's server, among them responses that differ by whether a user exists. */
class Site {
  record User(String name, String password) {}

  final Map<String, User> users = new HashMap<>(Map.of(Outside.secret(), new User("ann", "")));
  final List<String> outbox = new ArrayList<>();

  static String password() {
    return System.getProperty("db.password");
  }

  static void reply(HttpExchange exchange, String text) throws IOException {
    exchange.sendResponseHeaders(200, 0);
    exchange.getResponseBody().write(text.getBytes());
  }

  static void leakBody() throws Exception {
    Browser.visit(
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(password().getBytes()); // leak: credentials explicit
        });
  }

  static void leakWrappedBody() throws Exception {
    Browser.visit(
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          try (PrintWriter out = new PrintWriter(exchange.getResponseBody())) {
            out.print(password()); // leak: credentials explicit
          }
        });
  }

  static void leakJsonBody() throws Exception {
    Browser.visit(
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          User user = new User("ann", password());
          new ObjectMapper().writeValue(exchange.getResponseBody(), user); // leak: credentials explicit
        });
  }

  static void leakHeader() throws Exception {
    Browser.visit(
        exchange -> {
          exchange.getResponseHeaders().set("X-Debug", password()); // leak: credentials explicit
          reply(exchange, "ok");
        });
  }

  void status(HttpExchange exchange) throws IOException {
    User user = users.get(exchange.getRequestURI().getQuery());
    exchange.sendResponseHeaders(user == null ? 404 : 204, -1); // leak: accounts branch
  }

  static void leakStatus() throws Exception {
    Browser.visit(new Site()::status);
  }

  void takenArm(HttpExchange exchange) throws IOException {
    exchange.sendResponseHeaders(200, 0);
    if (users.containsKey(exchange.getRequestURI().getQuery())) {
      exchange.getResponseBody().write('+'); // leak: accounts branch
    }
  }

  static void leakInTheArmTaken() throws Exception {
    Browser.visit(new Site()::takenArm);
  }

  void otherArm(HttpExchange exchange) throws IOException {
    exchange.sendResponseHeaders(200, 0);
    if (!users.containsKey(exchange.getRequestURI().getQuery())) { // leak: accounts branch
      exchange.getResponseBody().write('-');
    }
  }

  static void leakInTheArmNotTaken() throws Exception {
    Browser.visit(new Site()::otherArm);
  }

  void uniform(HttpExchange exchange) throws IOException {
    User user = users.get(exchange.getRequestURI().getQuery());
    if (user != null) {
      outbox.add(user.name());
    }
    exchange.getResponseHeaders().set("X-Debug", "none");
    reply(exchange, "If the account exists, we have sent mail");
  }

  static void safeUniformResponse() throws Exception {
    Site site = new Site();
    Browser.visit(site::uniform);
    Browser.visit(site::uniform);
  }
}
