package io.ifmon.agent.text;

/** Keeps names that others chose from forging lines, moving the cursor or reordering text. */
public final class Printable {
  private Printable() {}

  /** The text on one line, with each control or invisible character written as a Java escape. */
  public static String of(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int codePoint = text.codePointAt(i);
      int end = i + Character.charCount(codePoint);
      for (; i < end; i++) {
        if (isHidden(codePoint)) {
          out.append("\\u").append(Integer.toHexString(0x10000 | text.charAt(i)), 1, 5);
        } else {
          out.append(text.charAt(i));
        }
      }
    }
    return out.toString();
  }

  /** The text, cut with an ellipsis if it is longer than the limit. */
  public static String shorten(String text, int limit) {
    if (text.length() <= limit) {
      return text;
    }
    int end = Character.isHighSurrogate(text.charAt(limit - 1)) ? limit - 1 : limit;
    return text.substring(0, end) + "...";
  }

  /** What the user wrote, as an error message quotes it. */
  public static String quote(String text) {
    return "'" + shorten(text, 120) + "'";
  }

  /** A number with its noun, as in {@code 1 fault} and {@code 2 faults}. */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Whether the character shows as nothing, or acts on the text around it. */
  public static boolean isHidden(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      case Character.SPACE_SEPARATOR -> codePoint != ' ';
      default -> false;
    };
  }
}
