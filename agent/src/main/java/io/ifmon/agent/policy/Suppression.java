package io.ifmon.agent.policy;

import io.ifmon.agent.options.Glob;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Route;
import io.ifmon.runtime.fault.Source;
import org.jspecify.annotations.Nullable;

/**
 * Faults that the user has accepted: those that meet every condition that is not null.
 *
 * @param secret matched against the source's name, such as {@code User.password}
 */
public record Suppression(
    Origin origin,
    @Nullable String id,
    @Nullable Member at,
    @Nullable Glob secret,
    @Nullable String kind,
    Fault.@Nullable Type type,
    @Nullable Route flow,
    String reason) {

  /** Whether this covers the fault, which has the given fingerprint. */
  public boolean covers(Fault fault, String fingerprint) {
    // Accepting a method's leaks must not also hide that the method is no longer watched.
    if (fault.type() == Fault.Type.UNMONITORED && type == null && id == null) {
      return false;
    }
    Source source = fault.source();
    return (id == null || id.equals(fingerprint))
        && (at == null || at.matches(fault.at().className(), fault.at().method()))
        && (secret == null || (source != null && secret.matches(source.name())))
        && (kind == null || (source != null && kind.equals(source.kind())))
        && (type == null || type == fault.type())
        && (flow == null || flow == fault.flow());
  }
}
