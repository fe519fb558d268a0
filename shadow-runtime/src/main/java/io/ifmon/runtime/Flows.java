package io.ifmon.runtime;

/** Which flows are followed. Only {@link #ALL} carries the guarantee. */
public enum Flows {
  ALL,
  BRANCH,
  EXPLICIT
}
