package io.ifmon.it.oracle;

import io.ifmon.Mode;
import io.ifmon.it.runs.Runner;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One of the three monitors, with one of the two alignments. */
record Monitor(Mode mode, boolean strict) {
  static final List<Monitor> ALL =
      Stream.of(false, true)
          .flatMap(strict -> Arrays.stream(Mode.values()).map(mode -> new Monitor(mode, strict)))
          .toList();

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
    return "monitor=" + Runner.nameOf(mode) + "," + alignment();
  }
}
