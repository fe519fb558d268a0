package io.ifmon.runtime.code;

/** A join at which rewritten code hands over the values of some variables. */
public final class ScopeSite extends NodeSite {
  public final int[] inputs;

  public ScopeSite(Position at, int[] inputs) {
    super(at);
    this.inputs = inputs;
  }
}
