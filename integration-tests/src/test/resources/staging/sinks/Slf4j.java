import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

class Slf4j {
  static final Logger log = LoggerFactory.getLogger(Slf4j.class);

  static void leakSlf4jArgument() {
    log.info("password {}", Vault.password()); // leak: secret explicit
  }

  static void leakSlf4jAmongMany() {
    log.debug("{} {} {}", 1, List.of(Vault.password()), 3); // leak: secret explicit
  }

  static void leakSlf4jToString() {
    log.warn("user {}", Vault.printing()); // leak: secret explicit
  }

  static void leakSlf4jCause() {
    Exception cause = new IllegalStateException(Vault.password());
    log.error("failed", new RuntimeException("outer", cause)); // leak: secret explicit
  }

  static void leakSlf4jUnderBranch() {
    if (Vault.password().contains("one")) {
      log.info("a weak password"); // leak: secret branch
    }
  }

  static void leakSlf4jFluentValue() {
    log.atInfo().addKeyValue("password", Vault.password()).log("login"); // leak: secret explicit
  }

  static void leakSlf4jFluentObject() {
    log.atInfo().setMessage("{}").addArgument(Vault.printing()).log(); // leak: secret explicit
  }

  static void leakSlf4jFluentSupplier() {
    log.atWarn().addArgument(() -> Vault.password()).log("{}"); // leak: secret explicit
  }

  static void leakSlf4jReference() {
    List.of(Vault.password()).forEach(log::info); // leak: secret explicit
  }

  static void leakSlf4jContext() {
    try (MDC.MDCCloseable ignored = MDC.putCloseable("p", Vault.password())) { // leak: secret explicit
      log.info("inside");
    }
  }

  static void safeSlf4j() {
    MDC.put("user", Vault.printing().name());
    log.info("user {} {} {}", Vault.masking(), List.of(Vault.masking()), log.getName());
    log.atInfo().addKeyValue("user", Vault.masking()).addArgument(() -> 1).log("{}");
    log.error("failed", new RuntimeException(MDC.get("user")));
    MDC.clear();
    if (log.isInfoEnabled()) {
      log.info("the logger is still public");
    }
  }
}
