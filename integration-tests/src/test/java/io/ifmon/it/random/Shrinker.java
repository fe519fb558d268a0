package io.ifmon.it.random;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Cuts a failing program down. Candidates are tried many at a time, the smallest first, since each
 * try costs a compiler run and a JVM.
 *
 * @param edits the programs that are one edit away
 * @param stillFailing those of the given programs that fail in the same way, in the same order
 */
public record Shrinker<T>(
    Function<T, Stream<T>> edits, ToIntFunction<T> size, UnaryOperator<List<T>> stillFailing) {
  private static final int BATCH = 60;
  private static final int MOST_STEPS = 60;

  /** The smallest failing program found, which is the given one if no edit of it fails. */
  public T shrink(T failing) {
    T smallest = failing;
    for (int step = 0; step < MOST_STEPS; step++) {
      Optional<T> smaller = step(smallest);
      if (smaller.isEmpty()) {
        break;
      }
      smallest = smaller.get();
    }
    return smallest;
  }

  private Optional<T> step(T failing) {
    record Sized<T>(T program, int size) {}
    int limit = size.applyAsInt(failing);
    List<T> candidates =
        edits
            .apply(failing)
            .distinct()
            .map(program -> new Sized<>(program, size.applyAsInt(program)))
            .filter(sized -> sized.size() < limit)
            .sorted(Comparator.comparingInt(Sized::size))
            .map(Sized::program)
            .toList();
    for (int from = 0; from < candidates.size(); from += BATCH) {
      List<T> found =
          stillFailing.apply(candidates.subList(from, Math.min(from + BATCH, candidates.size())));
      if (!found.isEmpty()) {
        return Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }
}
