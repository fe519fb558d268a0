package io.ifmon.agent;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Random;

/** Inputs for the parsers' tests. */
public final class Fuzz {
  private static final String CHARACTERS =
      "()[]{}#,.=<>!&|?:*+-/%^~$_'\"\\ \t\n\0\u00e9\ud83d019xeLfAB";

  private Fuzz() {}

  /** One of the valid texts, after a few insertions, deletions and splices. */
  public static String mutant(List<String> valid, Random random) {
    StringBuilder text = new StringBuilder(valid.get(random.nextInt(valid.size())));
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int at = random.nextInt(text.length() + 1);
      String other = valid.get(random.nextInt(valid.size()));
      int from = random.nextInt(other.length());
      switch (random.nextInt(3)) {
        case 0 -> text.insert(at, CHARACTERS.charAt(random.nextInt(CHARACTERS.length())));
        case 1 -> text.delete(at, at + 1 + random.nextInt(4));
        default ->
            text.insert(at, other, from, Math.min(other.length(), from + 1 + random.nextInt(10)));
      }
    }
    return text.toString();
  }

  public static byte[] classFile(Class<?> type) {
    String name = type.getName().replace('.', '/') + ".class";
    try (InputStream in = ClassLoader.getSystemResourceAsStream(name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
