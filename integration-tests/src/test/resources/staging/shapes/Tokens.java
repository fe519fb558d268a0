import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A token quoted in an exception's message. */
class Tokens {
  static final Logger log = LoggerFactory.getLogger(Tokens.class);

  static class Refused extends Exception {
    Refused(String message) {
      super(message);
    }
  }

  static String header() {
    return Outside.secret();
  }

  static boolean isValid(String token) {
    return token.startsWith("Bearer ");
  }

  static void check(String token, boolean quoting) throws Refused {
    if (!isValid(token)) {
      throw new Refused(quoting ? "invalid token " + token : "invalid token");
    }
  }

  static void leakCaughtToken() {
    try {
      check(header(), true);
    } catch (Refused e) {
      log.warn("Refused: {}", e.getMessage()); // leak: token explicit
    }
  }

  static void leakWrappedToken() {
    try {
      check(header(), true);
    } catch (Refused e) {
      log.warn("Refused", new IllegalStateException("cannot log in", e)); // leak: token explicit
    }
  }

  static void leakEscapingToken() {
    throw new IllegalArgumentException("cannot parse " + header()); // leak: token explicit
  }

  static void safeConstantMessage() {
    try {
      check(header(), false);
    } catch (Refused e) {
      log.warn("Refused", e);
    }
  }

  static void safeMessageLeftOut() {
    try {
      check(header(), true);
    } catch (Refused e) {
      log.warn("Refused");
    }
  }

  static void safeEscapingConstant() throws Refused {
    check(header(), false);
  }
}
