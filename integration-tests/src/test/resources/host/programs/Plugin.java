import io.ifmon.Flow;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.IntUnaryOperator;

/** What a host loads apart. Secrets go through its fields, lambdas, containers and exceptions. */
public class Plugin implements IntUnaryOperator {
  static class Untaken {
    static int count;
  }

  static class Failure extends RuntimeException {}

  static final Map<String, Plugin> all = new ConcurrentHashMap<>();
  static final Object[] slots = new Object[2];
  int state;

  Object same(Object value) {
    return value;
  }

  /** With 0 it asserts what is safe, with 1 what the arm not taken writes, and else nothing. */
  @Override
  public int applyAsInt(int leak) {
    int h = Flow.secret(1);
    Plugin other = new Plugin();
    all.put("k" + h, other);
    slots[h] = same(other);
    if (h == 0) {
      Untaken.count++;
      other.state = 1;
    }
    try {
      ForkJoinPool.commonPool().submit(() -> other.state + h).get();
      new ArrayList<>(List.of(other)).forEach(each -> each.state += h);
      if (h == 1) {
        throw new Failure();
      }
    } catch (Failure | InterruptedException | ExecutionException expected) {
      state++;
    }
    if (leak < 2) {
      Flow.assertAgree(leak == 0 ? 0 : Untaken.count);
    }
    return 1;
  }
}
