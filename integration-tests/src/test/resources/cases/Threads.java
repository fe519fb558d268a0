package cases;

import java.util.*;
import java.util.concurrent.*;

/** Flows into threads and pools. No secret may stick to a pool or a lambda. */
public class Threads {
  static class Box { volatile int n; }
  static class Worker extends Thread { int in, out; public void run() { out = in; } }
  static class Job implements Runnable { int n; public void run() { n = 1; } }
  interface Use { int of(ScheduledExecutorService pool) throws Exception; }
  static int shared;
  static final Runnable SET = () -> shared = 1;
  static int withPool(Use use) throws Exception {
    ScheduledExecutorService pool = Executors.newScheduledThreadPool(1);
    try { return use.of(pool); } finally { pool.shutdown(); }
  }
  static void drain(ExecutorService pool) throws Exception { pool.submit(() -> {}).get(); }
  static void setAfter(CountDownLatch go, Box b, int n) { try { go.await(); } catch (InterruptedException e) { } b.n = n; }
  static void run(Thread t) throws Exception { t.start(); t.join(); }

  // leak
  static int threadCapture(int h) throws Exception { Box b = new Box(); run(new Thread(() -> b.n = h)); return b.n; }

  // safe from dynamic
  static int threadOtherBox(int h) throws Exception {
    Box a = new Box(), b = new Box();
    run(new Thread(() -> { a.n = h; b.n = 1; }));
    return b.n;
  }

  // leak
  static int threadSubclass(int h) throws Exception { Worker w = new Worker(); w.in = h; run(w); return w.out; }

  // leak
  static int threadStartedInOneArm(int h) throws Exception {
    Job job = new Job();
    Thread t = new Thread(job);
    if (h > 0) t.start();
    t.join();
    return job.n;
  }

  // leak
  static int subclassStartedInOneArm(int h) throws Exception {
    Worker w = new Worker();
    w.in = 1;
    if (h > 0) w.start();
    w.join();
    return w.out;
  }

  // leak
  static int threadWritesAfterTheJoin(int h) throws Exception {
    Box b = new Box();
    CountDownLatch go = new CountDownLatch(1);
    Thread one = new Thread(() -> setAfter(go, b, 1)), two = new Thread(() -> setAfter(go, b, 2));
    if (h > 0) one.start(); else two.start();
    b.n = 0;
    go.countDown(); one.join(); two.join();
    return b.n;
  }

  // safe from mod
  static int lambdaStartedAgainPublicly(int h) throws Exception {
    Thread t = new Thread(SET);
    if (h > 0) t.start();
    t.join();
    run(new Thread(SET));
    return shared;
  }

  // leak
  static int submitted(int h) throws Exception { return withPool(pool -> pool.submit(() -> h).get()); }

  // safe from mod
  static int submittedAfterASecret(int h) throws Exception {
    return withPool(pool -> { pool.submit(() -> h).get(); return pool.submit(() -> 1).get(); });
  }

  // safe from mod
  static int resultCannotFail(int h) throws Exception {
    return withPool(pool -> { try { pool.submit(() -> h).get(); return 1; } catch (ExecutionException e) { return 0; } });
  }

  // safe from dynamic
  static int taskWritesPublicly(int h) throws Exception {
    Box b = new Box();
    return withPool(pool -> { pool.submit(() -> { b.n = 1; return h; }).get(); return b.n; });
  }

  // leak
  static int taskFails(int h) throws Exception {
    return withPool(pool -> { try { pool.submit(() -> 1 / h).get(); return 1; } catch (ExecutionException e) { return 0; } });
  }

  // leak
  static int taskCutShort(int h) throws Exception {
    Box b = new Box();
    return withPool(pool -> { pool.submit(() -> { int x = 1 / h; b.n = 1; }); drain(pool); return b.n; });
  }

  // leak
  static int executedInEitherArm(int h) throws Exception {
    Box b = new Box();
    CountDownLatch go = new CountDownLatch(1);
    return withPool(pool -> {
      pool.submit(() -> { go.await(); return 0; });
      if (h > 0) pool.execute(() -> b.n = 1); else pool.execute(() -> b.n = 2);
      b.n = 0;
      go.countDown(); drain(pool);
      return b.n;
    });
  }

  // safe from mod
  static int poolAfterASecretBranch(int h) throws Exception {
    Box a = new Box(), b = new Box();
    return withPool(pool -> { if (h > 0) pool.execute(() -> a.n = 1); pool.execute(() -> b.n = 1); drain(pool); return b.n; });
  }

  // safe from mod
  static int lambdaExecutedAgainPublicly(int h) throws Exception {
    return withPool(pool -> { if (h > 0) pool.execute(SET); drain(pool); pool.execute(SET); drain(pool); return shared; });
  }

  // safe from mod
  static int lambdaCancelledAndSubmittedPublicly(int h) throws Exception {
    return withPool(pool -> { if (h > 0) pool.schedule(SET, 1, TimeUnit.DAYS).cancel(false); pool.submit(SET).get(); return shared; });
  }

  // leak
  static int chosenTask(int h) throws Exception {
    Box b = new Box();
    Runnable one = () -> b.n = 1, two = () -> b.n = 2;
    return withPool(pool -> { pool.submit(h > 0 ? one : two).get(); return b.n; });
  }

  // leak
  static int invokedAll(int h) throws Exception {
    return withPool(pool -> pool.invokeAll(List.<Callable<Integer>>of(() -> 1, () -> h)).get(1).get());
  }

  // safe from dynamic
  static int invokedAllCount(int h) throws Exception {
    return withPool(pool -> pool.invokeAll(List.<Callable<Integer>>of(() -> 1, () -> h)).size());
  }

  // leak
  static int invokedAny(int h) throws Exception { return withPool(pool -> pool.invokeAny(List.<Callable<Integer>>of(() -> h))); }

  // leak
  static int scheduled(int h) throws Exception {
    return withPool(pool -> pool.schedule(() -> h, 1, TimeUnit.MILLISECONDS).get());
  }

  // leak
  static int givenResult(int h) throws Exception { return withPool(pool -> pool.submit(() -> {}, h).get()); }

  // leak
  static int futureTask(int h) throws Exception {
    FutureTask<Integer> task = new FutureTask<>(() -> h);
    run(new Thread(task));
    return task.get();
  }

  // leak
  static int futureTaskRunHere(int h) throws Exception {
    FutureTask<Integer> task = new FutureTask<>(() -> h);
    task.run();
    return task.get();
  }

  // leak
  static int futureTaskExecuted(int h) throws Exception {
    FutureTask<Integer> task = new FutureTask<>(() -> h);
    return withPool(pool -> { pool.execute(task); return task.get(); });
  }

  // leak
  static int completionService(int h) throws Exception {
    return withPool(pool -> { var service = new ExecutorCompletionService<Integer>(pool); service.submit(() -> h); return service.take().get(); });
  }

  // leak
  static int mutableResult(int h) throws Exception {
    return withPool(pool -> pool.submit(() -> new StringBuilder().append(h)).get().toString().hashCode());
  }
}
