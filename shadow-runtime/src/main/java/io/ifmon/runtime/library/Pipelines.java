package io.ifmon.runtime.library;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.heap.Callbacks;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.PrivateFields;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.BaseStream;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** What the JDK's streams and collectors do, as far as their objects tell. */
final class Pipelines {
  /** Collectors of one kind share the class of their accumulator. */
  private static final Set<Class<?>> TAKE_ANYTHING =
      Set.copyOf(
          List.of(
              Collectors.toList().accumulator().getClass(),
              Collectors.toSet().accumulator().getClass(),
              Collectors.joining().accumulator().getClass(),
              Collectors.joining(",").accumulator().getClass(),
              Collectors.counting().accumulator().getClass()));

  private static final Class<?> TO_LIST = Collectors.toList().accumulator().getClass();

  /** These see an element only through their functions. */
  private static final Set<Class<?>> TO_MAP =
      Set.of(
          Collectors.toMap(key -> key, value -> value).accumulator().getClass(),
          Collectors.toMap(key -> key, value -> value, (a, b) -> a).accumulator().getClass());

  private static final Set<String> KEEPING = Set.of("toList", "findFirst", "findAny");
  private static final Set<String> CALLING =
      Set.of("count", "forEach", "forEachOrdered", "anyMatch", "allMatch", "noneMatch");

  /** What becomes of the elements of a stream's source. */
  private enum Use {
    /** Only tracked functions see them. */
    GIVEN,
    /** They are passed on as they are. */
    KEPT,
    /** Library code may read them. */
    READ
  }

  private Pipelines() {}

  /** Reads the source of a stream that is about to run: element by element, where that is known. */
  @DontInline
  static void before(LibraryCall call) {
    Object stream = call.objects[0];
    Object spliterator =
        PrivateFields.reference(
            PrivateFields.reference(stream, "sourceStage"), "sourceSpliterator");
    Object source = spliterator == null ? null : Shadows.backing(spliterator);
    boolean sequential = isSequential(stream);
    source = source != spliterator && sequential && use(call) != Use.READ ? source : null;
    call.stream = new StreamRun(source, sequential && mapsBlindly(call));
    int label =
        source != null ? Shadows.structure(source) : Reach.label(stream, Depth.CONTENTS, call.site);
    call.reads[0] = Labels.join(call.reads[0], label);
    call.input = Labels.join(call.input, label);
  }

  /** Returns the label of the result of a stream's last operation. */
  @DontInline
  static int after(LibraryCall call, @Nullable Object result, int label) {
    Object source = call.stream == null ? null : call.stream.source;
    if (source != null && result != null && use(call) == Use.KEPT) {
      if (result instanceof Optional<?> found) {
        return found.isEmpty()
            ? label
            : Labels.join(label, Labels.contents(new ElementSource(source).give(found.get(), 0)));
      }
      Containers.copy(source, 0, result);
    }
    return call.site.callee.name().equals("collect") ? collected(call, result, label) : label;
  }

  static boolean isSequential(@Nullable Object stream) {
    return stream instanceof BaseStream<?, ?> known
        && ClassInfo.of(known.getClass()).isJdk
        && !known.isParallel();
  }

  /** The stages after the source, last first. */
  @DontInline
  private static List<Object> stages(@Nullable Object stream) {
    List<Object> stages = new ArrayList<>();
    for (Object stage = stream, previous;
        stage != null && (previous = PrivateFields.reference(stage, "previousStage")) != null;
        stage = previous) {
      stages.add(stage);
    }
    return stages;
  }

  private static Use use(LibraryCall call) {
    // Going backwards, the earliest stage that does not just pass elements on has the last word.
    Use use = useByLast(call);
    for (Object stage : stages(call.objects[0])) {
      if (isTracked(PrivateFields.reference(stage, "val$mapper"))) {
        use = Use.GIVEN;
      } else if (!passesOn(stage)) {
        use = Use.READ;
      }
    }
    return use;
  }

  private static boolean mapsBlindly(LibraryCall call) {
    for (Object stage : stages(call.objects[0])) {
      if (!isTracked(PrivateFields.reference(stage, "val$mapper")) && !passesOn(stage)) {
        return false;
      }
    }
    Object argument = call.objects[call.objects.length - 1];
    String name = call.site.callee.name();
    return name.equals("collect")
        ? takesAnything(argument)
        : name.equals("sum") || useByLast(call) != Use.READ;
  }

  private static boolean passesOn(Object stage) {
    return isTracked(PrivateFields.reference(stage, "val$predicate"))
        || isTracked(PrivateFields.reference(stage, "val$action"))
        || stage.getClass().getName().startsWith("java.util.stream.SliceOps");
  }

  private static Use useByLast(LibraryCall call) {
    String name = call.site.callee.name();
    Object argument = call.objects[call.objects.length - 1];
    if (CALLING.contains(name)) {
      return call.objects.length == 1 || isTracked(argument) ? Use.GIVEN : Use.READ;
    }
    Object accumulator =
        name.equals("collect") ? PrivateFields.reference(argument, "accumulator") : null;
    if (accumulator == null) {
      return KEEPING.contains(name) ? Use.KEPT : Use.READ;
    }
    if (TO_MAP.contains(accumulator.getClass())) {
      List<@Nullable Object> functions = Layout.capturesOf(accumulator, 2);
      return isTracked(functions.get(0)) && isTracked(functions.get(1)) ? Use.GIVEN : Use.READ;
    }
    boolean plainList =
        accumulator.getClass() == TO_LIST
            && PrivateFields.reference(argument, "finisher")
                == PrivateFields.reference(Collectors.toList(), "finisher");
    return plainList ? Use.KEPT : Use.READ;
  }

  private static boolean isTracked(@Nullable Object function) {
    return function != null && Callbacks.isTracked(function);
  }

  /** Whether a stage sorts objects, and so fails for a null or for one that it cannot compare. */
  static boolean sorts(@Nullable Object stream) {
    for (Object stage : stages(stream)) {
      if (stage.getClass().getName().equals("java.util.stream.SortedOps$OfRef")) {
        return true;
      }
    }
    return false;
  }

  static boolean takesAnything(@Nullable Object collector) {
    return collector instanceof Collector<?, ?, ?> known
        && ClassInfo.of(known.getClass()).isJdk
        && TAKE_ANYTHING.contains(known.accumulator().getClass());
  }

  /** The application's own supplier or finisher may return an old object, or null. */
  private static int collected(LibraryCall call, @Nullable Object result, int label) {
    Object collector = call.objects[1];
    Object supplier = PrivateFields.reference(collector, "supplier");
    Object finisher = PrivateFields.reference(collector, "finisher");
    if (result != null && (supplier == null || Callbacks.isTracked(supplier))) {
      Shadows.raise(result, Labels.with(Labels.join(label, call.frame.pc), Labels.CHOSEN));
    }
    return finisher != null && Callbacks.within(finisher).isEmpty() && result != null
        ? label
        : Labels.with(label, Labels.CHOSEN);
  }
}
