package io.ifmon.runtime.program;

import java.util.BitSet;
import java.util.List;

/** The code between one successor of a branch and its join, or a whole method. */
public final class Arm {
  private final int entry;
  private final BitSet nodes;
  private final BitSet variables;
  private final List<Effect> effects;
  private final Expr result;

  public Arm(int entry, BitSet nodes, BitSet variables, List<Effect> effects, Expr result) {
    this.entry = entry;
    this.nodes = nodes;
    this.variables = variables;
    this.effects = effects;
    this.result = result;
  }

  /** The first node, which is the join itself if the arm is empty. */
  public int entry() {
    return entry;
  }

  public BitSet nodes() {
    return nodes;
  }

  /** Mod for variables: those that it may assign on the way to the join. */
  public BitSet variables() {
    return variables;
  }

  /** Mod for the heap. */
  public List<Effect> effects() {
    return effects;
  }

  /** A path to what it returns. */
  public Expr result() {
    return result;
  }
}
