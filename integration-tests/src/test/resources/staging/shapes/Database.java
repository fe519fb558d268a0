import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A URL with credentials in an SQLException. */
class Database {
  static final Logger log = LoggerFactory.getLogger(Database.class);
  static final String BASE = "jdbc:warehouse:sales";

  static String url() {
    return BASE + "?password=" + System.getProperty("db.password");
  }

  static void leakLoggedUrl() {
    try (Connection connection = DriverManager.getConnection(url())) {
      log.info("Connected");
    } catch (SQLException e) {
      log.error("Cannot connect", e); // leak: configuration explicit
    }
  }

  static void leakEscapingUrl() throws SQLException {
    DriverManager.getConnection(url()).close(); // leak: configuration explicit
  }

  static void safeConstantForTheUrl() {
    try (Connection connection = DriverManager.getConnection(url())) {
      log.info("Connected");
    } catch (SQLException e) {
      log.error("Cannot connect to {}: state {}", BASE, e.getSQLState());
    }
  }

  static void safePasswordApart() {
    try {
      DriverManager.getConnection(BASE, "app", System.getProperty("db.password")).close();
    } catch (SQLException e) {
      log.error("Cannot connect", e);
    }
  }
}
