package shop;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

@Component
class Reports {
  private final String url;
  private final Map<String, String> settings = new LinkedHashMap<>();

  Reports(String reportsUrl, Environment environment) {
    url = reportsUrl;
    settings.put("url", environment.getProperty("shop.reports.url"));
    settings.put("password", environment.getProperty("shop.reports.password"));
  }

  Map<String, String> settings() {
    return Collections.unmodifiableMap(settings);
  }

  void export() throws SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.execute("call export_sales()");
    }
  }
}
