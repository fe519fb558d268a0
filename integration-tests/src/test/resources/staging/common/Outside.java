import java.util.Map;
import java.util.TreeMap;

/** Library code, which is not tracked: what it returns is public unless the policy says otherwise. */
public class Outside {
  public static String shared = secret();
  public String field = secret();

  public static String secret() {
    return System.getProperty("db.password");
  }

  public static String configurationFile() {
    return "db.user=app\ndb.Password=" + secret();
  }

  public static Map<String, String> configuration() {
    return new TreeMap<>(Map.of("db.user", "app", "db.Password", secret()));
  }

  public static String vault() {
    return secret();
  }

  public static String sign(String text, String key) {
    return text + key;
  }

  public static String mask(String text) {
    return "****";
  }

  public static String version(String licence) {
    return "1.0";
  }

  public static String unknown(String licence) {
    return licence;
  }

  public static void publish(Object event) {
    System.out.println(event);
  }

  /** An output that the agent does not know of. */
  public static void show(Object value) {
    System.out.println(value);
  }

  public static void charge(Object card) {}

  public static void keep(String text) {
    System.setProperty("kept", text);
  }

  public static String kept() {
    return System.getProperty("kept");
  }
}
