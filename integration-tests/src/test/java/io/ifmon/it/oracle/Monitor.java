package io.ifmon.it.oracle;

import io.ifmon.Mode;
import io.ifmon.it.runs.Runner;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One of the three monitors, with one of the two alignments, and perhaps {@link Runner#hot}. */
record Monitor(Mode mode, boolean strict, boolean hot) {
  static final List<Monitor> ALL =
      Stream.of(false, true)
          .flatMap(strict -> Arrays.stream(Mode.values()).map(mode -> new Monitor(mode, strict)))
          .toList();

  static final List<Monitor> WITH_HOT =
      Stream.concat(ALL.stream(), Stream.of(new Monitor(Mode.INTERVAL, false, true))).toList();

  Monitor(Mode mode, boolean strict) {
    this(mode, strict, false);
  }

  /** The monitor whose every pass this one must repeat. */
  Optional<Monitor> lessPrecise() {
    return switch (mode) {
      case DYNAMIC -> Optional.empty();
      case MOD -> Optional.of(new Monitor(Mode.DYNAMIC, strict));
      case INTERVAL -> Optional.of(new Monitor(Mode.MOD, strict));
    };
  }

  String alignment() {
    return strict ? "alignment=strict" : "alignment=lenient";
  }

  @Override
  public String toString() {
    return "monitor=" + Runner.nameOf(mode) + "," + alignment() + (hot ? ", hot" : "");
  }
}
