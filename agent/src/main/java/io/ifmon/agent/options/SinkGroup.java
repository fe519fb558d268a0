package io.ifmon.agent.options;

/** The families of built-in sinks. */
public enum SinkGroup {
  LOG,
  CONSOLE,
  ESCAPING,
  HTTP_RESPONSE
}
