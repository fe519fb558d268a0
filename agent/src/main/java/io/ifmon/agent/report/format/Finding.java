package io.ifmon.agent.report.format;

import io.ifmon.Mode;
import io.ifmon.runtime.fault.Carrier;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Route;
import io.ifmon.runtime.fault.Source;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fault with all its repeats folded in: what every form of report shows.
 *
 * @param carrier that of the first occurrence, as is the stack
 */
public record Finding(
    String id,
    Fault.Type type,
    Route flow,
    Place at,
    String what,
    @Nullable Source source,
    @Nullable Carrier carrier,
    Mode monitor,
    List<Place> stack,
    long count,
    Instant first,
    Instant last) {

  /** The same fault with another tally. */
  public Finding seen(long count, Instant first, Instant last) {
    return new Finding(
        id, type, flow, at, what, source, carrier, monitor, stack, count, first, last);
  }
}
