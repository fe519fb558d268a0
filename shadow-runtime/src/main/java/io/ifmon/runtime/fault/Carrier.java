package io.ifmon.runtime.fault;

/**
 * The branch, throwing instruction or unmodelled call that carried a flow.
 *
 * @param detail what it did, such as {@code its arms write `attempts`}; may be empty
 */
public record Carrier(Kind kind, Place place, String detail) {
  /** What sort of code carried the flow. */
  public enum Kind {
    BRANCH,
    EXCEPTION,
    CALL
  }
}
