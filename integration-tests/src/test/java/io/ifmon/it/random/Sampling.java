package io.ifmon.it.random;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Which random programs a test makes. A program depends on the seed and its own number alone, so
 * that it can be made again without the others.
 */
public record Sampling(long seed, int first, int count) {
  /** From the properties {@code ifmon.seed}, {@code ifmon.first} and {@code ifmon.count}. */
  public static Sampling requested(int defaultCount) {
    return new Sampling(
        setting("ifmon.seed", 1), setting("ifmon.first", 0), setting("ifmon.count", defaultCount));
  }

  /** A numeric property. Unlike {@link Integer#getInteger}, it refuses what is not a number. */
  public static int setting(String property, int otherwise) {
    String text = System.getProperty(property, "" + otherwise);
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(property + " must be a whole number, not " + text, e);
    }
  }

  /** The programs' numbers. */
  public IntStream numbers() {
    return IntStream.range(first, first + count);
  }

  /** The same programs, at most this many at a time. */
  public List<Sampling> batches(int size) {
    return IntStream.iterate(0, done -> done < count, done -> done + size)
        .mapToObj(done -> new Sampling(seed, first + done, Math.min(size, count - done)))
        .toList();
  }

  /** The choices that make the program with this number. */
  public RandomGenerator random(int number) {
    return new SplittableRandom((seed << 32) + number).split();
  }

  /** The properties that pick this program alone. */
  public String replay(int number) {
    return "-Difmon.seed=" + seed + " -Difmon.first=" + number + " -Difmon.count=1";
  }
}
