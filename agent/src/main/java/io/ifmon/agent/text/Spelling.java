package io.ifmon.agent.text;

import java.util.List;
import java.util.Locale;

/** Suggests the word that the user meant. */
public final class Spelling {
  private Spelling() {}

  /** Says that the word is no valid {@code what}, and names the nearest that is. */
  public static String unknown(String what, String word, List<String> valid) {
    String lower = Printable.shorten(word, 64).toLowerCase(Locale.ROOT);
    String nearest = "";
    double most = -1;
    for (String candidate : valid) {
      double likeness = likeness(lower, candidate.toLowerCase(Locale.ROOT));
      if (likeness > most) {
        most = likeness;
        nearest = candidate;
      }
    }
    return "unknown "
        + what
        + " "
        + Printable.quote(word)
        + "; did you mean '"
        + nearest
        + "'? (valid: "
        + String.join(", ", valid)
        + ")";
  }

  /** The share of letters in a longest common subsequence, which also finds abbreviations. */
  private static double likeness(String a, String b) {
    int[][] common = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i < a.length(); i++) {
      for (int j = 0; j < b.length(); j++) {
        common[i + 1][j + 1] =
            a.charAt(i) == b.charAt(j)
                ? common[i][j] + 1
                : Math.max(common[i][j + 1], common[i + 1][j]);
      }
    }
    return 2.0 * common[a.length()][b.length()] / (a.length() + b.length());
  }
}
