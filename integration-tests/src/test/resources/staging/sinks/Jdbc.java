import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

class Jdbc {
  static final Connection shared = open();

  static Connection open() {
    try {
      Connection connection = DriverManager.getConnection("jdbc:h2:mem:", "sa", Vault.password());
      connection.createStatement().execute("create table t (name varchar(40), pin int)");
      return connection;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  static void leakJdbcAnswer() throws SQLException {
    try (PreparedStatement query = shared.prepareStatement("select upper(?)")) {
      query.setString(1, Vault.password());
      ResultSet rows = query.executeQuery();
      rows.next();
      System.out.println(rows.getString(1)); // leak: secret explicit
    }
  }

  static void leakJdbcError() {
    try (PreparedStatement insert = shared.prepareStatement("insert into t (pin) values (?)")) {
      insert.setString(1, Vault.password());
      insert.executeUpdate();
    } catch (SQLException e) {
      System.out.println(e.getMessage()); // leak: secret explicit
    }
  }

  static void safeJdbc() {
    try (PreparedStatement insert = shared.prepareStatement("insert into t (name) values (?)");
        Statement query = shared.createStatement()) {
      insert.setString(1, Vault.password());
      insert.executeUpdate();
      ResultSet rows = query.executeQuery("select count(*) from t");
      while (rows.next()) {
        System.out.println(rows.getInt(1) + " rows in " + shared.getMetaData().getURL());
      }
    } catch (SQLException e) {
      System.out.println("failed");
    }
  }
}
