package io.ifmon.runtime.fault;

import io.ifmon.Mode;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A failed check. It is built from names and positions alone, never from program values.
 *
 * @param what the failed formula, the output ({@code Logger.info, argument 2, `attempts`}), or why
 *     the code is unmonitored
 * @param source null when no secret is involved, as in a false assumption
 * @param stack the application's frames, innermost first; costly, so ask only for a new fault, and
 *     only on the thread that raised it
 */
public record Fault(
    Type type,
    Route flow,
    Place at,
    String what,
    @Nullable Source source,
    @Nullable Carrier carrier,
    Mode monitor,
    Supplier<List<Place>> stack) {

  /** Which check failed. */
  public enum Type {
    ASSERTION,
    SINK,
    ALIGNMENT,
    ASSUMPTION,
    UNMONITORED
  }
}
