package io.ifmon.it.cases;

import io.ifmon.Mode;
import io.ifmon.it.runs.Run;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A method {@code static int name(int h)} whose argument is secret and whose result must agree.
 *
 * @param leak whether its comment claims a leak
 * @param safeFrom the least precise monitor that its comment says must accept it
 * @param given an expression of {@code h}; only runs that agree on it are compared
 */
record Case(String file, String name, boolean leak, @Nullable Mode safeFrom, String given) {
  private static final List<Integer> SECRETS = List.of(-1, 0, 1, 2, 3, 7, 12345);

  boolean mustPass(Mode monitor) {
    return safeFrom != null && monitor.compareTo(safeFrom) >= 0;
  }

  /** The class that calls it. Each case has its own, since every run loads and rewrites it anew. */
  String entryClass() {
    return "cases." + file + "_" + name;
  }

  String entrySource() {
    return """
        package cases;
        import io.ifmon.Flow;
        public class %1$s_%2$s {
          public static int run(int h) throws Throwable {
            int result = %1$s.%2$s(Flow.secret(h));
            Flow.assertAgree(result);
            return result;
          }
          public static Object given(int h) { return %3$s; }
        }
        """
        .formatted(file, name, given);
  }

  List<Run> runs() {
    return SECRETS.stream().map(h -> new Run(entryClass(), "run", true, List.of(h))).toList();
  }

  /** The run that evaluates {@link #given} on the same secret. */
  Run given(Run run) {
    return new Run(entryClass(), "given", false, run.arguments());
  }

  Stream<Run> plainRuns() {
    return Stream.concat(runs().stream().map(this::given), runs().stream());
  }

  @Override
  public String toString() {
    return file + "." + name;
  }
}
