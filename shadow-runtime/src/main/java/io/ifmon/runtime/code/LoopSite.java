package io.ifmon.runtime.code;

import io.ifmon.runtime.hot.Steadiness;
import io.ifmon.runtime.program.Loop;
import org.jspecify.annotations.Nullable;

/** The head of a loop that has a muted copy. */
public final class LoopSite extends NodeSite {
  public final Loop loop;

  /** A mask: the more often it was asked in vain whether the loop is steady, the more bits. */
  public int reluctance;

  private @Nullable Steadiness steadiness;

  public LoopSite(Position at, Loop loop) {
    super(at);
    this.loop = loop;
  }

  public Steadiness steadiness() {
    Steadiness known = steadiness;
    if (known == null) {
      known = new Steadiness(this);
      steadiness = known;
    }
    return known;
  }
}
