package cases;

import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.stream.*;

/** Flows through queues, parallel streams and forked tasks. */
public class Parallel {
  static class Box { volatile int n; }
  static class Sum extends RecursiveTask<Integer> {
    final int[] t; final int from, to;
    Sum(int[] t, int from, int to) { this.t = t; this.from = from; this.to = to; }
    protected Integer compute() {
      if (to - from == 1) return t[from];
      Sum left = new Sum(t, from, (from + to) / 2), right = new Sum(t, (from + to) / 2, to);
      left.fork();
      return right.compute() + left.join();
    }
  }
  interface Use { int of(ScheduledExecutorService pool) throws Exception; }
  static int withPool(Use use) throws Exception {
    ScheduledExecutorService pool = Executors.newScheduledThreadPool(1);
    try { return use.of(pool); } finally { pool.shutdown(); }
  }
  static void run(Thread t) throws Exception { t.start(); t.join(); }

  // leak
  static int handedOver(int h) throws Exception {
    BlockingQueue<Integer> q = new SynchronousQueue<>();
    return withPool(pool -> { pool.submit(() -> { q.put(h); return 0; }); return q.take(); });
  }

  // safe from dynamic
  static int handedOverFirst(int h) throws Exception {
    BlockingQueue<String> q = new LinkedBlockingQueue<>();
    return withPool(pool -> { pool.execute(() -> { q.add("a"); q.add("p" + h); }); return q.take().length(); });
  }

  // leak
  static int inherited(int h) throws Exception {
    InheritableThreadLocal<Integer> t = new InheritableThreadLocal<>();
    t.set(h);
    Box b = new Box();
    run(new Thread(() -> b.n = t.get()));
    return b.n;
  }

  // safe from dynamic
  static int localToTheOtherThread(int h) throws Exception {
    ThreadLocal<Integer> t = ThreadLocal.withInitial(() -> 1);
    run(new Thread(() -> t.set(h)));
    return t.get();
  }

  // leak
  static int parallelSum(int h) throws Exception { return IntStream.range(0, 64).parallel().map(x -> x * h).sum(); }

  // leak
  static int parallelElements(int h) throws Exception {
    AtomicInteger a = new AtomicInteger();
    Collections.nCopies(64, h).parallelStream().forEach(x -> a.addAndGet(x));
    return a.get();
  }

  // leak
  static int parallelFilter(int h) throws Exception {
    AtomicInteger a = new AtomicInteger();
    IntStream.range(0, 64).parallel().filter(x -> x < h).forEach(x -> a.incrementAndGet());
    return a.get();
  }

  // safe from dynamic
  static int parallelAfterASecret(int h) throws Exception {
    IntStream.range(0, 64).parallel().map(x -> x * h).sum();
    return IntStream.range(0, 64).parallel().map(x -> x * 2).sum();
  }

  // leak
  static int forkJoin(int h) throws Exception { return ForkJoinPool.commonPool().invoke(new Sum(new int[] {h, 2, 3, 4}, 0, 4)); }

  // leak
  static int forkJoinHere(int h) throws Exception { return new Sum(new int[] {h, 2, 3, 4}, 0, 4).invoke(); }

  // safe from dynamic
  static int forkJoinOtherPart(int h) throws Exception {
    int[] t = {h, 2, 3, 4};
    ForkJoinPool.commonPool().invoke(new Sum(t, 0, 2));
    return ForkJoinPool.commonPool().invoke(new Sum(t, 2, 4));
  }

  // leak
  static int forkJoinBoth(int h) throws Exception {
    Sum a = new Sum(new int[] {1}, 0, 1), b = new Sum(new int[] {h}, 0, 1);
    ForkJoinTask.invokeAll(a, b);
    return b.join();
  }
}
