package io.ifmon.it.models;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.models.Samples.Maker;
import io.ifmon.it.models.Samples.Seeds;
import io.ifmon.it.models.Trial.Recipe;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Methods;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.model.Models;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Checks the built-in models against the real methods, by running those on differing inputs. */
class ModelBehaviourIT {
  private static final int TRIALS = 12;
  private static final List<Class<?>> UTILITIES =
      List.of(
          Math.class,
          StrictMath.class,
          Objects.class,
          Arrays.class,
          Collections.class,
          Base64.class,
          URLEncoder.class,
          URLDecoder.class);

  /** These wait, or deal with what lies outside the JVM. */
  private static final Set<String> NEVER_RUN =
      Set.of(
          "wait",
          "notify",
          "notifyAll",
          "sleep",
          "timedWait",
          "timedJoin",
          "printStackTrace",
          "toURL",
          "loadFromXML");

  private static final Map<Class<?>, List<Maker>> makers = new HashMap<>();

  private final Random random = new Random(Long.getLong("ifmon.seed", 1));
  private final Map<String, String> broken = new TreeMap<>();
  private final Set<String> exercised = new HashSet<>();

  @BeforeAll
  static void load() {
    ShippedModels.load();
  }

  @Test
  void realMethodsKeepTheirModels() {
    for (Maker receiver : Samples.OBJECTS) {
      Class<?> type = classOf(receiver);
      if (!type.isHidden() && !type.isArray()) {
        checkAll(type, receiver);
      }
    }
    UTILITIES.forEach(type -> checkAll(type, null));
    System.out.println(exercised.size() + " methods were run against their models");
    assertThat(broken).isEmpty();
    assertThat(exercised).hasSizeGreaterThan(2000);
  }

  @Test
  void aWrongModelIsFound() throws NoSuchMethodException {
    Method append = StringBuilder.class.getMethod("append", String.class);
    assertThat(check(append, "writes=this", "returns=this", "total")).isEmpty();
    assertThat(check(append, "returns=this")).get().asString().contains("changes operand 0");
    assertThat(check(append, "writes=this", "fresh")).get().asString().contains("is fresh");
    assertThat(check(append, "writes=this", "returns=0")).get().asString().contains("another");
    Method concat = String.class.getMethod("concat", String.class);
    assertThat(check(concat, "total")).get().asString().contains("null");
    assertThat(check(concat, "ignores=0")).get().asString().contains("varies");
    Method charAt = String.class.getMethod("charAt", int.class);
    assertThat(check(charAt, "total")).get().asString().contains("throws");
    assertThat(check(charAt, "throws=this")).get().asString().contains("according to operand 1");
    Method hash = ArrayList.class.getMethod("hashCode");
    assertThat(check(hash, "shape=this")).get().asString().contains("varies");
  }

  private Optional<String> check(Method method, String... words) {
    return check(method, makersOf(method.getDeclaringClass()).get(0), Model.of(words));
  }

  private void checkAll(Class<?> type, @Nullable Maker receiver) {
    for (Executable method : callable(type, receiver != null)) {
      boolean hasReceiver = method instanceof Method && !Modifier.isStatic(method.getModifiers());
      Class<?> owner = hasReceiver ? type : method.getDeclaringClass();
      Model model = Models.of(ClassInfo.of(owner), Methods.describe(method));
      String name =
          owner.getName() + "#" + method.getName() + Arrays.toString(method.getParameterTypes());
      if (model.isModelled
          && model.global.isEmpty()
          && Arrays.stream(method.getParameterTypes()).noneMatch(p -> makersOf(p).isEmpty())
          && exercised.add(name)) {
        check(method, hasReceiver ? receiver : null, model).ifPresent(law -> broken.put(name, law));
      }
    }
  }

  /** The public members of the class and of its public supertypes, in a fixed order. */
  private static List<Executable> callable(Class<?> type, boolean hasObjects) {
    List<Executable> all = new ArrayList<>();
    for (ClassInfo c : hasObjects ? ClassInfo.of(type).supertypes() : List.of(ClassInfo.of(type))) {
      Class<?> declaring = c.type();
      if (Modifier.isPublic(declaring.getModifiers())
          && declaring.getModule().isExported(declaring.getPackageName())) {
        List<Executable> own = new ArrayList<>(List.of(declaring.getDeclaredMethods()));
        own.addAll(
            declaring == type && !c.isAbstract() ? List.of(type.getConstructors()) : List.of());
        own.sort(Comparator.comparing(Executable::toString));
        all.addAll(own);
      }
    }
    all.removeIf(m -> !Modifier.isPublic(m.getModifiers()) || NEVER_RUN.contains(m.getName()));
    return all;
  }

  private Optional<String> check(Executable method, @Nullable Maker receiver, Model model) {
    Laws laws = new Laws(model, random);
    Optional<String> found = Optional.empty();
    for (int i = 0; i < TRIALS && found.isEmpty(); i++) {
      List<Recipe> recipes = new ArrayList<>(List.of(new Recipe(receiver, seeds())));
      for (Class<?> parameter : method.getParameterTypes()) {
        List<Maker> fitting = makersOf(parameter);
        recipes.add(new Recipe(fitting.get(random.nextInt(fitting.size())), seeds()));
      }
      found = laws.brokenBy(new Trial(method, recipes));
    }
    return found;
  }

  private Seeds seeds() {
    return new Seeds(random.nextLong(), random.nextLong());
  }

  /** Every element is a string, so a parameter that takes any object gets one too. */
  private static List<Maker> makersOf(Class<?> parameter) {
    Class<?> wanted =
        parameter == Object.class
            ? String.class
            : MethodType.methodType(parameter).wrap().returnType();
    return makers.computeIfAbsent(
        wanted,
        type ->
            Samples.OBJECTS.stream()
                .filter(maker -> type.isAssignableFrom(classOf(maker)))
                .toList());
  }

  private static Class<?> classOf(Maker maker) {
    return Samples.make(maker, new Seeds(0, 0)).getClass();
  }
}
