import io.ifmon.Flow;
import io.ifmon.SecurityFault;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;
import java.util.stream.*;

/** Makes the JVM's first secret inside a task, and then runs a public twin in the same way. */
public class FirstSecret {
  static class Box { int n; }

  static int run(String how, IntSupplier work, ExecutorService pool) throws Exception {
    switch (how) {
      case "thread":
        Box b = new Box();
        Thread t = new Thread(() -> b.n = work.getAsInt());
        t.start();
        t.join();
        return b.n;
      case "submit": return pool.submit(() -> work.getAsInt()).get();
      case "invokeAll": return pool.invokeAll(List.<Callable<Integer>>of(work::getAsInt)).get(0).get();
      case "future": return CompletableFuture.supplyAsync(work::getAsInt, pool).thenApply(x -> x + 1).join();
      case "parallel": return IntStream.range(0, 64).parallel().map(x -> x == 0 ? work.getAsInt() : 0).sum();
      case "forkJoin":
        return ForkJoinPool.commonPool().invoke(new RecursiveTask<Integer>() {
          protected Integer compute() { return work.getAsInt(); }
        });
      default: throw new IllegalArgumentException(how);
    }
  }

  static String verdict(int value) {
    try { Flow.assertAgree(value); return "pass"; } catch (SecurityFault e) { return "fault"; }
  }

  public static void main(String[] args) throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    System.out.println(verdict(run(args[0], () -> Flow.secret(7), pool)));
    System.out.println(verdict(run(args[0], () -> 7, pool)));
    pool.shutdown();
  }
}
