package io.ifmon.runtime.fault;

/** How a secret arrived, from the least direct way to the most. */
public enum Route {
  EXCEPTION,
  BRANCH,
  EXPLICIT
}
