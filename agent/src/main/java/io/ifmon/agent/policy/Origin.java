package io.ifmon.agent.policy;

/** Where a rule is written, and whether it has matched any code yet. */
public final class Origin {
  private final String place;
  private volatile boolean matched;

  /** Creates the origin of the rule at a place such as {@code policy.yaml:12}. */
  public Origin(String place) {
    this.place = place;
  }

  /** Records that the rule applied to something. */
  public void match() {
    matched = true;
  }

  /** Whether the rule has applied to anything. */
  public boolean matched() {
    return matched;
  }

  @Override
  public String toString() {
    return place;
  }
}
