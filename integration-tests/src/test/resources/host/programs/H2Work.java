import io.ifmon.Flow;
import java.sql.*;

/** Inserts, updates, joins and rolls back. With "secret", one column holds secrets. */
public class H2Work {
  public static void main(String[] arguments) throws Exception {
    boolean secret = arguments[0].equals("secret");
    try (Connection db = DriverManager.getConnection("jdbc:h2:mem:work");
        Statement sql = db.createStatement()) {
      sql.execute("create table teams(id int primary key, name varchar(20))");
      sql.execute("create table users(id int primary key, team int references teams, pin int)");
      sql.execute("insert into teams select x, 'team' || x from system_range(0, 3)");
      try (PreparedStatement insert = db.prepareStatement("insert into users values(?, ?, ?)")) {
        for (int i = 0; i < Integer.parseInt(arguments[1]); i++) {
          int pin = i * 7919 % 1000;
          insert.setInt(1, i);
          insert.setInt(2, i % 4);
          insert.setInt(3, secret ? Flow.secret(pin) : pin);
          insert.execute();
        }
      }
      db.setAutoCommit(false);
      sql.execute("delete from users where pin > 500");
      db.rollback();
      sql.execute("update users set pin = pin + 1 where mod(id, 3) = 0");
      try {
        sql.execute("insert into users values(0, 0, 0)");
      } catch (SQLException duplicate) {
        System.out.println(duplicate.getSQLState());
      }
      ResultSet rows =
          sql.executeQuery(
              "select name, sum(pin) from users join teams on team = teams.id"
                  + " group by name order by 2 desc");
      while (rows.next()) {
        int sum = rows.getInt(2);
        Flow.assertAgree(sum);
        System.out.println(rows.getString(1) + " " + sum);
      }
    }
  }
}
