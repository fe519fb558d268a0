package io.ifmon.runtime.library;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.heap.Callbacks;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import java.util.List;
import java.util.Set;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the JDK's streams and collectors do, as far as their objects tell. */
final class Pipelines {
  /** Collectors of one kind share the class of their accumulator. */
  private static final Set<Class<?>> TAKE_ANYTHING =
      Set.copyOf(
          List.of(
              Collectors.toList().accumulator().getClass(),
              Collectors.toSet().accumulator().getClass(),
              Collectors.joining().accumulator().getClass(),
              Collectors.joining(",").accumulator().getClass(),
              Collectors.counting().accumulator().getClass()));

  private Pipelines() {}

  /** Whether a stage sorts objects, and so fails for a null or for one that it cannot compare. */
  static boolean sorts(@Nullable Object stream) {
    for (Object stage = stream;
        stage != null;
        stage = PrivateFields.reference(stage, "previousStage")) {
      if (stage.getClass().getName().equals("java.util.stream.SortedOps$OfRef")) {
        return true;
      }
    }
    return false;
  }

  static boolean takesAnything(@Nullable Object collector) {
    return collector instanceof Collector<?, ?, ?> known
        && ClassInfo.of(known.getClass()).isJdk
        && TAKE_ANYTHING.contains(known.accumulator().getClass());
  }

  /** The application's own supplier or finisher may return an old object, or null. */
  static int collected(LibraryCall call, @Nullable Object result, int label) {
    Object collector = call.objects[1];
    Object supplier = PrivateFields.reference(collector, "supplier");
    Object finisher = PrivateFields.reference(collector, "finisher");
    if (result != null && (supplier == null || Callbacks.isTracked(supplier))) {
      Shadows.raise(result, Labels.with(Labels.join(label, call.frame.pc), Labels.CHOSEN));
    }
    return finisher != null && Callbacks.within(finisher).isEmpty() && result != null
        ? label
        : Labels.with(label, Labels.CHOSEN);
  }
}
