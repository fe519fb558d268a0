package io.ifmon.it.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.Stack;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** Makes operands from seeds. They live in memory alone, and none of their methods waits. */
@SuppressWarnings({"JdkObsolete", "JavaUtilDate"}) // Applications still use them.
final class Samples {
  /** What a model calls the shape, and the elements, come from separate seeds. */
  record Seeds(long shape, long elements) {}

  interface Maker {
    Object make(Samples from) throws Exception;
  }

  private static final List<String> TEXTS =
      List.of(
          "", "a", "b", "ab", "12", "-7", "1.5", " x ", "(", "$2", "%d", "YWJj", "a,b", "UTF-8");

  /** Each makes objects of one class, or of classes that share their models. */
  static final List<Maker> OBJECTS =
      List.of(
          Samples::text,
          s -> s.number(),
          s -> (long) s.number(),
          s -> (short) s.number(),
          s -> (byte) s.number(),
          s -> s.number() / 2.0,
          s -> s.number() / 2f,
          s -> (char) ('/' + 9 * s.number()),
          s -> s.number() > 1,
          s -> s.words().toArray(),
          s -> s.words().toArray(new String[0]),
          s -> s.numbers().toArray(),
          s -> s.numbers().asLongStream().toArray(),
          s -> s.numbers().asDoubleStream().toArray(),
          s -> s.letters().toCharArray(),
          s -> s.letters().getBytes(UTF_8),
          s -> new StringBuilder(s.text()).reverse(),
          s -> new StringBuffer(s.text()),
          s -> new StringJoiner(",").add(s.text()),
          s -> BigInteger.valueOf(s.number()),
          s -> BigDecimal.valueOf(s.number(), s.number()),
          s -> new MathContext(3),
          s -> s.one(List.of(RoundingMode.values())),
          s -> s.one(List.of(TimeUnit.values())),
          s -> s.one(List.of(ChronoUnit.values())),
          s -> s.one(List.of(ChronoField.values())),
          s -> s.one(List.of(Locale.ROOT, Locale.FRANCE)),
          s -> Charset.forName(s.one(List.of("UTF-8", "US-ASCII"))),
          s -> Pattern.compile(s.one(List.of("a", "(\\d)"))),
          s -> Pattern.compile("(\\w)").matcher(s.text()),
          s -> Base64.getEncoder(),
          s -> Base64.getDecoder(),
          s -> HexFormat.of(),
          s -> URI.create(s.one(List.of("a/b", "db://u:p@host:1/c?d#e", "urn:a"))),
          s -> new UUID(s.number(), s.number()),
          s -> Instant.ofEpochSecond(s.number()),
          s -> Duration.ofHours(s.number()),
          s -> LocalDate.ofEpochDay(s.number()),
          s -> LocalDateTime.ofEpochSecond(s.number(), 0, ZoneOffset.UTC),
          s -> Instant.ofEpochSecond(s.number()).atZone(ZoneOffset.UTC),
          s -> ZoneOffset.ofHours(s.number()),
          s -> new Date(s.number()),
          s -> new Random(s.number()),
          s -> BitSet.valueOf(new long[] {s.number() + 1}),
          s -> new ArrayList<>(s.words()),
          s -> new LinkedList<>(s.words()),
          s -> new CopyOnWriteArrayList<>(s.words()),
          s -> new ArrayDeque<>(s.words()),
          s -> new ConcurrentLinkedQueue<>(s.words()),
          s -> s.words().stream().collect(Stack::new, Stack::push, Stack::addAll),
          s -> List.copyOf(s.words()),
          s -> Arrays.asList(s.words().toArray()),
          s -> Collections.unmodifiableList(s.words()),
          s -> Collections.synchronizedList(s.words()),
          s -> s.words().subList(0, 0),
          s -> s.words().iterator(),
          s -> s.words().listIterator(),
          s -> new HashSet<>(s.map().keySet()),
          s -> new TreeSet<>(s.map().keySet()),
          s -> new PriorityQueue<>(s.map().keySet()),
          s -> Set.copyOf(s.map().keySet()),
          Samples::map,
          s -> new LinkedHashMap<>(s.map()),
          s -> new TreeMap<>(s.map()),
          s -> new TreeMap<>(s.map()).headMap("b", true),
          s -> new ConcurrentHashMap<>(s.map()),
          s -> new ConcurrentSkipListMap<>(s.map()),
          s -> Map.copyOf(s.map()),
          s -> s.map().keySet(),
          s -> s.map().values(),
          Samples::properties,
          s -> Map.entry(s.text(), s.word()),
          s -> new AbstractMap.SimpleEntry<>(s.text(), s.word()),
          s -> s.words().stream().findFirst(),
          s -> s.number() > 0 ? OptionalInt.of(s.number()) : OptionalInt.empty(),
          s -> new AtomicBoolean(s.number() > 1),
          s -> new AtomicInteger(s.number()),
          s -> new AtomicLong(s.number()),
          s -> new AtomicIntegerArray(s.numbers().toArray()),
          s -> new AtomicReference<>(s.word()),
          s -> ByteBuffer.wrap(s.text().repeat(3).getBytes(UTF_8)),
          s -> CharBuffer.wrap(s.text().toCharArray()),
          s -> new ByteArrayInputStream(s.text().getBytes(UTF_8)),
          s -> new ByteArrayOutputStream(),
          s -> new StringWriter().append(s.text()),
          s -> MessageDigest.getInstance("SHA-256"),
          s -> new CRC32(),
          s -> new IllegalStateException(s.text()),
          s -> Comparator.comparing(String::valueOf),
          s -> (UnaryOperator<Object>) x -> x,
          s -> (BinaryOperator<Object>) (x, y) -> y,
          s -> (BiFunction<Object, Object, Object>) (x, y) -> y,
          s -> (IntUnaryOperator) x -> x + 1,
          s -> (Predicate<Object>) "a"::equals,
          s -> (Supplier<Object>) Optional::empty,
          s -> (Consumer<Object>) x -> {},
          s -> (BiConsumer<Object, Object>) (x, y) -> {});

  private final Random shape;
  private final Random elements;

  private Samples(Seeds seeds) {
    shape = new Random(seeds.shape());
    elements = new Random(seeds.elements());
  }

  static Object make(Maker maker, Seeds seeds) {
    try {
      return maker.make(new Samples(seeds));
    } catch (Exception e) {
      throw new IllegalStateException("a sample cannot be made", e);
    }
  }

  private <T> T one(List<T> choices) {
    return choices.get(shape.nextInt(choices.size()));
  }

  private int number() {
    return shape.nextInt(7) - 1;
  }

  private String text() {
    return one(TEXTS);
  }

  private String word() {
    return TEXTS.get(elements.nextInt(TEXTS.size()));
  }

  private IntStream numbers() {
    return elements.ints(shape.nextInt(5), 0, 9);
  }

  private String letters() {
    return numbers().mapToObj(Integer::toString).reduce("", String::concat);
  }

  private List<Object> words() {
    return new ArrayList<>(numbers().mapToObj(n -> word()).toList());
  }

  private Map<String, Object> map() {
    Map<String, Object> map = new HashMap<>();
    for (int i = shape.nextInt(6); i > 0; i--) {
      map.put(text(), word());
    }
    return map;
  }

  private Properties properties() {
    Properties properties = new Properties();
    properties.putAll(map());
    return properties;
  }
}
