package io.ifmon.agent.options;

import io.ifmon.Mode;
import io.ifmon.runtime.Flows;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The agent's options, with defaults filled in.
 *
 * @param throwOnFault {@code onFault=throw}
 * @param strict {@code alignment=strict}
 * @param annotatedOnly {@code scope=annotated}
 */
public record Options(
    Mode monitor,
    boolean throwOnFault,
    boolean strict,
    Flows flows,
    boolean annotatedOnly,
    List<Glob> include,
    List<Glob> exclude,
    Set<SinkGroup> sinks,
    @Nullable Path report,
    @Nullable Path dump) {}
