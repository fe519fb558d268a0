import java.io.IOException;
import java.io.StringReader;
import java.util.Properties;

class Sources {
  String own = Outside.secret();
  String other = "public";

  interface Store {
    String fetch();
  }

  static String read() {
    return Outside.secret();
  }

  static void check(String user, String password, boolean both) {
    System.out.println(user);
    if (both) {
      System.out.println(password); // leak: own-parameter explicit
    }
  }

  static void leakOwnField() {
    System.out.println(new Sources().own); // leak: own-field explicit
  }

  static void leakLibraryField() {
    System.out.println(new Outside().field); // leak: library-field explicit
  }

  static void leakLibraryStatic() {
    System.out.println(Outside.shared); // leak: library-static explicit
  }

  static void leakOwnResult() {
    System.out.println(read()); // leak: own-result explicit
  }

  static void leakResultOfALambda() {
    Store store = Outside::secret;
    System.out.println(store.fetch()); // leak: interface-result explicit
  }

  static void leakLibraryResult() {
    System.out.println(Outside.vault()); // leak: library-result explicit
  }

  static void leakOwnParameter() {
    check("ann", Outside.secret(), true);
  }

  static void leakLibraryParameter() {
    System.out.println(Outside.sign("text", Outside.secret())); // leak: library-parameter explicit
  }

  static void leakSystemProperty() {
    System.out.println(System.getProperty("db.password", "none")); // leak: key explicit
  }

  static void leakAllSystemProperties() {
    String all = System.getProperties().toString();
    System.out.println(all.replaceAll("(?s).*(canary-\\w+).*", "$1")); // leak: key explicit
  }

  static void leakEnvironment() {
    System.out.println(System.getenv("DB_PASSWORD")); // leak: key explicit
  }

  static void leakEnvironmentMap() {
    System.out.println(System.getenv().get("DB_PASSWORD")); // leak: key explicit
  }

  static void leakWholeEnvironment() {
    System.out.println(System.getenv()); // leak: key explicit
  }

  static void leakProperty() throws IOException {
    Properties properties = new Properties();
    properties.load(new StringReader(Outside.configurationFile()));
    System.out.println(properties.getProperty("db.Password")); // leak: key explicit
  }

  static void leakMapValue() {
    System.out.println(Outside.configuration().getOrDefault("db.Password", "")); // leak: key explicit
  }

  static void safeNeighbours() {
    check("ann", Outside.secret(), false);
    System.out.println(new Sources().other);
    System.out.println(System.getProperty("file.separator") + System.getenv("NO_SUCH_NAME"));
    System.out.println(Outside.configuration().get("db.user"));
    System.out.println(System.getProperty("db.password") != null);
  }
}
