package io.ifmon.it.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.ifmon.runtime.code.Methods;
import io.ifmon.runtime.model.ModelLine;
import io.ifmon.runtime.model.Models;
import io.ifmon.runtime.program.MemberRef;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A model that is misspelt or hidden would silently describe nothing. */
class ModelNamesIT {
  private static final List<String> jdkClasses = new ArrayList<>();

  @BeforeAll
  static void listTheJdk() throws IOException {
    Path base = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base");
    try (Stream<Path> files = Files.walk(base.resolve("java"))) {
      files
          .map(file -> base.relativize(file).toString())
          .filter(name -> name.endsWith(".class"))
          .forEach(name -> jdkClasses.add(name.replace(".class", "").replace('/', '.')));
    }
  }

  @Test
  void eachModelNamesWhatExists() {
    List<String> problems = new ArrayList<>();
    ShippedModels.load()
        .forEach(
            (file, lines) -> {
              // That file is about methods that tools add to the application's classes.
              for (String line : file.equals("tools.txt") ? List.<String>of() : lines) {
                problems(line).forEach(problem -> problems.add(file + ": " + problem));
              }
            });
    assertThat(problems).isEmpty();
  }

  @Test
  void aMistakeIsFound() {
    assertThat(problems("java.lang.Strung immutable")).hasSize(1);
    assertThat(problems("java.util.Nothing* immutable")).hasSize(1);
    assertThat(problems("java.lang.String#trim,trimmed pure")).hasSize(1);
    assertThat(problems("java.lang.String#charAt(long) pure")).isNotEmpty();
    assertThat(problems("java.lang.String,Integer#trim pure")).hasSize(1);
    assertThat(problems("org.slf4j.Logger#inform pure")).isNotEmpty();
    assertThat(problems("java.lang.String#later pure since=17")).isNotEmpty();
    assertThat(problems("java.lang.String#later pure since=999")).isEmpty();
  }

  @Test
  void noModelIsHiddenByOthers() {
    assertThat(hidden(ShippedModels.load().values().stream().flatMap(List::stream).toList()))
        .isEmpty();
    assertThat(hidden(List.of("java.lang.String#trim,strip pure", "java.lang.String#trim() total")))
        .containsExactly("trim in: java.lang.String#trim,strip pure");
    assertThat(hidden(List.of("java.lang.String#trim pure", "java.lang.String#trim total")))
        .containsExactly("trim in: java.lang.String#trim total");
  }

  @Test
  void aUsersLineCannotNameBuiltInCode() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ModelLine.parse("com.acme.Text#trim special=either", () -> {}))
        .withMessageContaining("built-in models only");
  }

  private static List<String> problems(String text) {
    ModelLine line = ModelLine.parseBuiltIn(text, () -> {});
    List<String> problems = new ArrayList<>();
    if (line.since() > Runtime.version().feature()) {
      return problems;
    }
    List<MemberRef> all = new ArrayList<>();
    boolean complete = true;
    for (String type : ModelLine.types(line.type())) {
      List<Class<?>> classes = classes(type);
      List<MemberRef> members =
          classes.stream().flatMap(ModelNamesIT::members).map(Methods::describe).toList();
      all.addAll(members);
      complete &= !classes.isEmpty();
      if (classes.isEmpty() && type.startsWith("java.")) {
        problems.add("no type " + type);
      } else if (!classes.isEmpty() && !line.names().isEmpty() && !namesAny(line, members)) {
        problems.add(type + " has none of the methods in: " + text);
      }
    }
    for (String name : complete ? line.names() : List.<String>of()) {
      if (!namesAny(only(name, line), all)) {
        problems.add("no method " + name + " in: " + text);
      }
    }
    return problems;
  }

  /** The names that fit some methods, but for each of them lose to another line about its class. */
  private static List<String> hidden(List<String> texts) {
    Map<Class<?>, List<ModelLine>> about = new HashMap<>();
    IdentityHashMap<ModelLine, String> sources = new IdentityHashMap<>();
    for (String text : texts) {
      ModelLine line = ModelLine.parseBuiltIn(text, () -> {});
      for (String name : line.names()) {
        ModelLine one = only(name, line);
        sources.put(one, name + " in: " + text);
        ModelLine.types(line.type()).stream()
            .flatMap(type -> classes(type).stream())
            .forEach(type -> about.computeIfAbsent(type, unused -> new ArrayList<>()).add(one));
      }
    }
    Set<String> fitting = new TreeSet<>();
    Set<String> winning = new HashSet<>();
    about.forEach(
        (type, lines) -> {
          for (MemberRef member : members(type).map(Methods::describe).toList()) {
            ToIntFunction<ModelLine> fit = line -> line.fit(member.name(), member.descriptor());
            List<String> bestFirst =
                lines.stream()
                    .filter(line -> fit.applyAsInt(line) > 0)
                    .sorted(Comparator.comparingInt(fit).reversed())
                    .map(sources::get)
                    .toList();
            fitting.addAll(bestFirst);
            bestFirst.stream().findFirst().ifPresent(winning::add);
          }
        });
    return fitting.stream().filter(name -> !winning.contains(name)).toList();
  }

  private static ModelLine only(String name, ModelLine line) {
    return new ModelLine(
        line.type(),
        List.of(name),
        line.parameters(),
        line.model(),
        line.traits(),
        0,
        line.onUse());
  }

  private static boolean namesAny(ModelLine line, List<MemberRef> members) {
    return members.stream().anyMatch(member -> line.fit(member.name(), member.descriptor()) > 0);
  }

  private static List<Class<?>> classes(String type) {
    // The JVM makes the classes of lambdas, so their host stands for them.
    String pattern = type.replace("$$Lambda*", "");
    Stream<String> names =
        pattern.contains("*")
            ? jdkClasses.stream().filter(name -> Models.names(pattern, name))
            : Stream.of(pattern);
    Stream<Class<?>> found = names.map(ModelNamesIT::load).flatMap(Optional::stream);
    return found.toList();
  }

  private static Optional<Class<?>> load(String name) {
    try {
      return Optional.of(Class.forName(name, false, ModelNamesIT.class.getClassLoader()));
    } catch (ClassNotFoundException | LinkageError absent) {
      return Optional.empty();
    }
  }

  private static Stream<Executable> members(Class<?> type) {
    List<Executable> members = new ArrayList<>(List.of(type.getDeclaredConstructors()));
    members.addAll(List.of(type.getMethods()));
    for (Class<?> c = type; c != null; c = c.getSuperclass()) {
      members.addAll(List.of(c.getDeclaredMethods()));
    }
    return members.stream();
  }
}
