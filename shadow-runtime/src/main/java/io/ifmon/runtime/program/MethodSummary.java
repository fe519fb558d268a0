package io.ifmon.runtime.program;

import org.jspecify.annotations.Nullable;

/** What joins need to know of one method, whether it is stored in its class or computed. */
public interface MethodSummary {
  Program program();

  /** The node's immediate post-dominator when nothing is thrown. */
  int join(int node);

  /** The node's immediate post-dominator when the method's own handlers count as well. */
  int farJoin(int node);

  /** The branch's arms up to its {@link #join}, or with {@code far} up to its {@link #farJoin}. */
  Region region(int branch, boolean far);

  /** The parts of the branch's arms that lead to a node that several of them share. */
  Region regionUpTo(int branch, int shared);

  /** The method's own Mod set. */
  Arm whole();

  /** The source name of a local variable as the node leaves it, if the class records one. */
  @Nullable String variableName(int variable, int node);
}
