import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A toString that prints a password. */
class Users {
  static final Logger log = LoggerFactory.getLogger(Users.class);

  static class Plain {
    final String name = "ann";
    final String secret = Outside.secret();

    @Override
    public String toString() {
      return new StringBuilder("User{").append(name).append(',').append(secret).toString();
    }
  }

  static class Masked {
    final String name = "ann";
    final String secret = Outside.secret();

    @Override
    public String toString() {
      return String.format("User{%s,%s}", name, secret == null ? "unset" : "****");
    }
  }

  record Generated(String name, String secret) {
    Redacted redacted() {
      return new Redacted(name, "****");
    }
  }

  record Redacted(String name, String password) {}

  record Session(int id, Object user) {}

  static void leakToString() {
    log.info("Logged in: {}", new Plain()); // leak: credentials explicit
  }

  static void leakNestedToString() {
    log.info("Open: " + Map.of(1, new Session(1, new Plain()))); // leak: credentials explicit
  }

  static void leakGeneratedToString() {
    log.info("{}", new Generated("ann", Outside.secret())); // leak: credentials explicit
  }

  static void safeMaskingToString() {
    log.info("Logged in: {}", new Masked());
    log.info("Open: " + Map.of(1, new Session(1, new Masked())));
  }

  static void safeRedactedRecord() {
    log.info("{}", new Generated("ann", Outside.secret()).redacted());
  }

  static void safeNameAlone() {
    log.info("Logged in: {}", new Plain().name);
  }
}
