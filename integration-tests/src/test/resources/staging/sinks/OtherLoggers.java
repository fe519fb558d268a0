import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

class OtherLoggers {
  static final Logger jul = Logger.getLogger("jul");
  static final Log commons = LogFactory.getLog("commons");
  static final System.Logger system = System.getLogger("system");

  static void leakJulText() {
    jul.warning("password " + Vault.password()); // leak: secret explicit
  }

  static void leakJulToString() {
    jul.log(Level.INFO, "user {0}", Vault.printing()); // leak: secret explicit
  }

  static void leakJulSupplier() {
    jul.info(Vault::password); // leak: secret explicit
  }

  static void leakJulRecord() {
    jul.log(new LogRecord(Level.INFO, Vault.password())); // leak: secret explicit
  }

  static void safeJul() {
    jul.log(Level.INFO, "user {0}", Vault.masking());
    jul.log(new LogRecord(Level.INFO, "a record"));
  }

  static void leakCommons() {
    commons.error(Vault.printing()); // leak: secret explicit
  }

  static void safeCommons() {
    commons.error(Vault.masking());
  }

  static void leakSystemLogger() {
    system.log(System.Logger.Level.INFO, "{0}", Vault.password()); // leak: secret explicit
  }

  static void safeSystemLogger() {
    system.log(System.Logger.Level.INFO, "{0}", Vault.masking());
  }
}
