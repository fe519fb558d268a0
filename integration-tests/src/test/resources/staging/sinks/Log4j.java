import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.logging.log4j.ThreadContext;
import org.apache.logging.log4j.message.ParameterizedMessage;

class Log4j {
  static final Logger log = LogManager.getLogger(Log4j.class);

  static void leakLog4jArgument() {
    log.log(Level.INFO, "password {}", Vault.password()); // leak: secret explicit
  }

  static void leakLog4jToString() {
    log.fatal("user {}", Vault.printing()); // leak: secret explicit
  }

  static void leakLog4jSupplier() {
    log.debug("{}", () -> Vault.password()); // leak: secret explicit
  }

  static void leakLog4jMessage() {
    log.info(new ParameterizedMessage("{}", Vault.password())); // leak: secret explicit
  }

  static void leakLog4jBuilder() {
    log.atError().withLocation().log("{}", Vault.password()); // leak: secret explicit
  }

  static void leakLog4jContext() {
    ThreadContext.put("p", Vault.password()); // leak: secret explicit
    log.info("inside");
    ThreadContext.clearAll();
  }

  static void leakLog4jOne() {
    org.apache.log4j.Logger.getLogger("one").warn(Vault.printing()); // leak: secret explicit
  }

  static void safeLog4jOne() {
    org.apache.log4j.Logger.getLogger("one").warn(Vault.masking());
  }

  static void safeLog4j() {
    log.log(Level.INFO, "user {} {}", Vault.masking(), Level.INFO);
    log.debug("{}", () -> Vault.printing().name());
    log.atInfo().log("{}", log.traceExit("done"));
  }
}
