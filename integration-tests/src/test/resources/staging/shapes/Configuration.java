import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A configuration map logged whole. */
class Configuration {
  static final Logger log = LoggerFactory.getLogger(Configuration.class);

  static Properties load() throws IOException {
    Properties properties = new Properties();
    properties.load(new StringReader(Outside.configurationFile()));
    return properties;
  }

  static Map<String, String> map() {
    return Outside.configuration();
  }

  static boolean isSensitive(String key) {
    return key.toLowerCase(Locale.ROOT).contains("password");
  }

  static void leakWholeProperties() throws IOException {
    log.info("Starting with {}", load()); // leak: configuration explicit
  }

  static void leakWholeMap() {
    log.info("Starting with " + map()); // leak: configuration explicit
  }

  static void leakEachEntry() {
    for (Map.Entry<String, String> entry : map().entrySet()) {
      log.info("{} = {}", entry.getKey(), entry.getValue()); // leak: configuration explicit
    }
  }

  static void leakEntriesThemselves() {
    for (Map.Entry<String, String> entry : map().entrySet()) {
      log.info("{}", entry); // leak: configuration explicit
    }
  }

  static void leakEntryStream() {
    String text = map().entrySet().stream().map(Object::toString).collect(Collectors.joining());
    log.info(text); // leak: configuration explicit
  }

  static void leakValues() {
    log.info("{}", new ArrayList<>(map().values())); // leak: configuration explicit
  }

  static void leakEachValue() {
    for (String value : map().values()) {
      log.info(value); // leak: configuration explicit
    }
  }

  static void leakMaskedByTheWrongKey() {
    Map<String, String> copy = new TreeMap<>(map());
    copy.put("password", "****");
    log.info("{}", copy); // leak: configuration explicit
  }

  static void leakTheOriginalOfARedactedCopy() {
    Map<String, String> original = map();
    new TreeMap<>(original).put("db.Password", "****");
    log.info("{}", original); // leak: configuration explicit
  }

  static void safeMaskedByKey() {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, String> entry : map().entrySet()) {
      text.append(entry.getKey()).append('=');
      text.append(isSensitive(entry.getKey()) ? "<hidden>" : entry.getValue());
    }
    log.info("{}", text);
  }

  static void safeMaskedByName() throws IOException {
    Properties properties = load();
    for (String key : new java.util.TreeSet<>(properties.stringPropertyNames())) {
      log.info("{} = {}", key, isSensitive(key) ? "****" : properties.getProperty(key));
    }
  }

  static void safeMaskedForEach() {
    map().forEach((key, value) -> log.info("{} = {}", key, isSensitive(key) ? "****" : value));
  }

  static void safeMaskedStream() {
    log.info(
        map().entrySet().stream()
            .map(e -> e.getKey() + "=" + (isSensitive(e.getKey()) ? "****" : e.getValue()))
            .collect(Collectors.joining(", ")));
  }

  static void safeCollectedCopy() {
    Map<String, String> copy =
        map().entrySet().stream()
            .filter(entry -> !isSensitive(entry.getKey()))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    log.info("{}", copy);
  }

  static void safeRedactedCopy() throws IOException {
    Properties copy = new Properties();
    copy.putAll(load());
    copy.setProperty("db.Password", "[REDACTED]");
    log.info("{}", copy);
  }

  static void safeReplacedInACopy() {
    Map<String, String> copy = new TreeMap<>(map());
    copy.replaceAll((key, value) -> isSensitive(key) ? "****" : value);
    log.info("{}", copy);
  }

  static void safeRemovedFromACopy() {
    Map<String, String> copy = new TreeMap<>(map());
    copy.remove("db.Password");
    log.info("{}", copy);
  }

  static void safeKeysRemovedFromACopy() {
    Map<String, String> copy = new HashMap<>(map());
    copy.keySet().removeIf(Configuration::isSensitive);
    log.info("{}", copy);
  }

  static void safeKeysAndOtherValues() {
    log.info("{} of {}: {}", map().get("db.user"), map().size(), map().keySet());
  }
}
