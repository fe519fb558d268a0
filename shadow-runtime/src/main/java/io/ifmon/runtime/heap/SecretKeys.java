package io.ifmon.runtime.heap;

import io.ifmon.runtime.Environment.KeySource;
import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.Site;
import io.ifmon.runtime.label.Labels;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.internal.vm.annotation.DontInline;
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

  private static final Set<String> VALUES = Set.of("values", "sequencedValues", "elements");

  /** Values that tracked code put in the place of a secret one. */
  private static final WeakIdentityTable<WeakIdentityTable.Entry> replacements =
      new WeakIdentityTable<>();

  private SecretKeys() {}

  public static boolean exist() {
    return Settings.get().environment().hasSecretKeys();
  }

  /** Whether the values under this key are secret. */
  public static boolean isSecret(@Nullable Object key) {
    return key instanceof String name && Settings.get().environment().secretKey(name) != null;
  }

  /** Whether a map's method of this name may hand out secret values without their keys. */
  public static boolean mayPartValues(String method) {
    return exist() && VALUES.contains(method);
  }

  /** The label of a value that is read by this key. */
  @DontInline
  public static int read(@Nullable Object key, @Nullable Object value, Site reader) {
    KeySource source =
        key instanceof String name ? Settings.get().environment().secretKey(name) : null;
    if (source == null || isReplacement(value) || isConstantMask(value)) {
      return 0;
    }
    return reader.source(source.name(), source.kind())
        | (value instanceof String ? 0 : Labels.CLASS);
  }

  /** Notes an agreed value that is put under a key: a mask there is no secret. */
  public static void put(@Nullable Object key, @Nullable Object value) {
    if (value instanceof String text && isSecret(key) && looksMasked(text)) {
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

  /** The label of the values that a reader of a whole map or entry sees under secret keys. */
  @DontInline
  public static int inside(Object object, Site reader) {
    List<Map.Entry<String, Object>> secret = isReadable(object) ? secretEntries(object) : List.of();
    if (secret.isEmpty() || isStreaming(reader)) {
      return 0;
    }
    int label = 0;
    for (Map.Entry<String, Object> entry : secret) {
      label = Labels.join(label, read(entry.getKey(), entry.getValue(), reader));
    }
    return label;
  }

  /** A stream only hands entries on, to callbacks that ask each for its value or do not. */
  private static boolean isStreaming(Site reader) {
    return reader instanceof CallSite call
        && (call.callee.owner().startsWith("java/util/stream/")
            || call.callee.descriptor().equals("()Ljava/util/stream/Stream;"));
  }

  /** Labels the values as elements if the call parts them from their keys. */
  public static void beforeCall(@Nullable Object receiver, CallSite site) {
    if (receiver != null
        && isReadable(receiver)
        && receiver instanceof Map<?, ?>
        && mayPartValues(site.callee.name())) {
      for (Map.Entry<String, Object> entry : secretEntries(receiver)) {
        Shadows.ofBacking(receiver)
            .store(entry.getValue(), read(entry.getKey(), entry.getValue(), site));
      }
    }
  }

  static void release(Map<?, ?> map) {
    if (isReadable(map)) {
      secretEntries(map).forEach(entry -> replace(entry.getValue()));
    }
  }

  /**
   * Whether it is a map or entry that is the JDK's all the way down, so that no other code runs.
   */
  private static boolean isReadable(Object object) {
    return exist()
        && Layout.ofObject(object).hasKeys
        && Layout.ofObject(object).type.isJdk
        && Layout.ofObject(Shadows.backing(object)).type.isJdk;
  }

  private static List<Map.Entry<String, Object>> secretEntries(Object mapOrEntry) {
    List<Map.Entry<String, Object>> found = new ArrayList<>(0);
    try {
      if (mapOrEntry instanceof Map<?, ?> map) {
        for (Map.Entry<?, ?> entry : map.entrySet()) {
          addIfSecret(entry, found);
        }
      } else {
        addIfSecret((Map.Entry<?, ?>) mapOrEntry, found);
      }
    } catch (ConcurrentModificationException | IllegalStateException raced) {
      // The application's own read races just as this one did.
      return found;
    }
    return found;
  }

  private static void addIfSecret(Map.Entry<?, ?> entry, List<Map.Entry<String, Object>> found) {
    if (entry.getKey() instanceof String key && isSecret(key)) {
      Object value = entry.getValue();
      if (value != null) {
        found.add(Map.entry(key, value));
      }
    }
  }
}
