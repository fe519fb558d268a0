package io.ifmon.agent.policy;

import io.ifmon.agent.options.Glob;

/**
 * Fields or methods named as {@code com.acme.User#password}. A method name covers all overloads and
 * overrides.
 *
 * @param type matched against binary class names, with dots
 */
public record Member(Glob type, Glob name) {
  /** Whether this names the member of that class. */
  public boolean matches(String className, String member) {
    return name.matches(member) && type.matches(className);
  }

  @Override
  public String toString() {
    return type.text() + "#" + name.text();
  }
}
