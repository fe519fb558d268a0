package io.ifmon.it.bench;

import io.ifmon.Flow;
import java.lang.management.ManagementFactory;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * Inserts and queries so many rows in H2, and prints the milliseconds taken and the live megabytes.
 * With a second argument a secret exists meanwhile, though it stays out of the database.
 */
public final class Database {
  private Database() {}

  public static void main(String[] args) throws SQLException {
    if (args.length > 1) {
      Flow.secret(args[1]);
    }
    int rows = Integer.parseInt(args[0]);
    long start = System.nanoTime();
    try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
        Statement statement = connection.createStatement()) {
      statement.execute("create table item(id int primary key, name varchar(40), price int)");
      statement.execute("create index by_price on item(price)");
      insert(connection, rows);
      if (query(connection, rows) != rows) {
        throw new IllegalStateException("rows are missing");
      }
      double millis = (System.nanoTime() - start) / 1e6;
      ManagementFactory.getMemoryMXBean().gc();
      System.out.println(
          millis + " " + ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6);
    }
  }

  private static void insert(Connection connection, int rows) throws SQLException {
    try (PreparedStatement insert =
        connection.prepareStatement("insert into item values(?, ?, ?)")) {
      for (int id = 0; id < rows; id++) {
        insert.setInt(1, id);
        insert.setString(2, "item " + id);
        insert.setInt(3, id * 31 % 1000);
        insert.executeUpdate();
      }
    }
  }

  private static int query(Connection connection, int rows) throws SQLException {
    int found = 0;
    try (PreparedStatement query =
        connection.prepareStatement("select name from item where id = ?")) {
      for (int id = 0; id < rows; id++) {
        query.setInt(1, id);
        try (ResultSet result = query.executeQuery()) {
          found += result.next() && result.getString(1).startsWith("item") ? 1 : 0;
        }
      }
    }
    return found;
  }
}
