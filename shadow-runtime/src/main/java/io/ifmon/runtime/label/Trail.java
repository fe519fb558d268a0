package io.ifmon.runtime.label;

import io.ifmon.runtime.fault.Carrier;
import io.ifmon.runtime.fault.Route;
import io.ifmon.runtime.fault.Source;
import org.jspecify.annotations.Nullable;

/** How one kind of secret reached a value: the witness that a report shows. */
public record Trail(long kind, Source source, Route route, @Nullable Carrier carrier) {}
