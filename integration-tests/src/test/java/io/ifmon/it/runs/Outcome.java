package io.ifmon.it.runs;

/** How a run ended: "returned 3", "threw java.lang.ArithmeticException", "faulted" or "died". */
public record Outcome(String text) {
  /** It threw {@code SecurityFault}. */
  public static final Outcome FAULTED = new Outcome("faulted");

  /** It hung, or took the JVM down. */
  public static final Outcome DIED = new Outcome("died");

  /** It returned this value. */
  public static Outcome returned(Object value) {
    return new Outcome("returned " + String.valueOf(value).replaceAll("\\R", " "));
  }

  static Outcome threw(Throwable thrown) {
    String type = thrown.getClass().getName();
    return type.equals("io.ifmon.SecurityFault") ? FAULTED : new Outcome("threw " + type);
  }

  public boolean faulted() {
    return equals(FAULTED);
  }

  public boolean finished() {
    return text.startsWith("returned ");
  }

  @Override
  public String toString() {
    return text;
  }
}
