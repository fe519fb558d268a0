package io.ifmon;

/** Thrown at a failing assertion, after it is reported and before a sink sees the value. */
public class SecurityFault extends SecurityException {
  private static final long serialVersionUID = 1L;

  /** Creates a fault whose message says what failed and where, and holds no program value. */
  public SecurityFault(String message) {
    super(message);
  }
}
