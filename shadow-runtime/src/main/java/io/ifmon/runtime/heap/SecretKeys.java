package io.ifmon.runtime.heap;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Site;
import io.ifmon.runtime.label.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The policy's {@code key} sources: values that are secret because of the key that they have. */
public final class SecretKeys {
  private static final Set<String> MASKS =
      Set.of(
          "redacted",
          "hidden",
          "masked",
          "removed",
          "omitted",
          "filtered",
          "censored",
          "protected",
          "na");

  /** Values that tracked code put in the place of a secret one. */
  private static final WeakIdentityTable<WeakIdentityTable.Entry> replacements =
      new WeakIdentityTable<>();

  private SecretKeys() {}

  public static boolean exist() {
    return Settings.get().environment().hasSecretKeys();
  }

  /** The label of a value that is read by this key. */
  public static int read(@Nullable Object key, @Nullable Object value, Site reader) {
    String kind = key instanceof String name ? Settings.get().environment().secretKey(name) : null;
    if (kind == null || isReplacement(value) || isConstantMask(value)) {
      return 0;
    }
    // The key may be a program value, so the report names the pattern's kind alone.
    return reader.source("a value under a secret key", kind)
        | (value instanceof String ? 0 : Labels.CLASS);
  }

  /** Notes an agreed value that is put under a key: a mask there is no secret. */
  public static void put(@Nullable Object key, @Nullable Object value) {
    if (value instanceof String text
        && key instanceof String name
        && Settings.get().environment().secretKey(name) != null
        && looksMasked(text)) {
      replace(value);
    }
  }

  /** Library code may have put it there, as {@code replaceAll} and collectors do. */
  private static boolean isConstantMask(@Nullable Object value) {
    // Interning a copy tells a literal from a value that was read, and leaves the value alone.
    return value instanceof String text
        && !text.isEmpty()
        && looksMasked(text)
        && (Object) new String(text).intern() == value;
  }

  private static boolean looksMasked(String text) {
    StringBuilder word = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isLetterOrDigit(c)) {
        word.append(Character.toLowerCase(c));
      }
    }
    String letters = word.toString();
    return letters.isEmpty()
        || text.contains("***")
        || (letters.length() >= 3 && letters.replace("x", "").isEmpty())
        || MASKS.contains(letters)
        || (letters.equals("secret") && text.length() > letters.length());
  }

  private static void replace(Object value) {
    replacements.add(value, new WeakIdentityTable.Entry(value, null));
  }

  private static boolean isReplacement(@Nullable Object value) {
    return value != null && replacements.get(value) != null;
  }

  /** The label of the values that a reader of the whole map sees under secret keys. */
  static int inside(Map<?, ?> map, Site reader) {
    int label = 0;
    for (Map.Entry<?, ?> entry : entries(map)) {
      label =
          Labels.join(
              label, entry.getValue() == null ? 0 : read(entry.getKey(), entry.getValue(), reader));
    }
    return label;
  }

  static void release(Map<?, ?> map) {
    for (Map.Entry<?, ?> entry : entries(map)) {
      if (entry.getValue() != null
          && entry.getKey() instanceof String name
          && Settings.get().environment().secretKey(name) != null) {
        replace(entry.getValue());
      }
    }
  }

  /** The entries of a map that is the JDK's all the way down, so that no other code runs. */
  private static List<Map.Entry<?, ?>> entries(Map<?, ?> map) {
    if (!exist()
        || !ClassInfo.of(map.getClass()).isJdk
        || !ClassInfo.of(Shadows.backing(map).getClass()).isJdk) {
      return List.of();
    }
    List<Map.Entry<?, ?>> entries = new ArrayList<>();
    try {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        entries.add(new java.util.AbstractMap.SimpleEntry<>(entry));
      }
    } catch (java.util.ConcurrentModificationException raced) {
      // The application's own read races just as this one did.
      return entries;
    }
    return entries;
  }
}
