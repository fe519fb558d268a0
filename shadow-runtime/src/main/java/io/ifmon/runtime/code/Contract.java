package io.ifmon.runtime.code;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What annotations and the policy say of a method.
 *
 * @param allow the kinds that it lets through if it is a sink, or null if it is none
 * @param secretResult the kind of its results, if it is a source
 * @param secretParameters kinds by parameter, counted from 0
 */
public record Contract(
    @Nullable List<String> allow,
    @Nullable String secretResult,
    boolean declassifies,
    Map<Integer, String> secretParameters) {

  public static final Contract NONE = new Contract(null, null, false, Map.of());

  public boolean isEmpty() {
    return allow == null && !hasSource() && !declassifies;
  }

  public boolean hasSource() {
    return secretResult != null || !secretParameters.isEmpty();
  }

  /** Both contracts together; this one wins where they differ. */
  public Contract and(Contract other) {
    if (other.isEmpty()) {
      return this;
    }
    Map<Integer, String> parameters = new HashMap<>(other.secretParameters);
    parameters.putAll(secretParameters);
    return new Contract(
        allow != null ? allow : other.allow,
        secretResult != null || declassifies ? secretResult : other.secretResult,
        declassifies || (secretResult == null && other.declassifies),
        parameters);
  }
}
