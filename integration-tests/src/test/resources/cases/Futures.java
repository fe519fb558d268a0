package cases;

import java.util.concurrent.*;
import java.util.function.*;

/** Flows through chains of futures. */
public class Futures {
  static class Box { volatile int n; }
  interface Use { int of(ScheduledExecutorService pool) throws Exception; }
  static final Function<Throwable, Integer> RECOVER = e -> 7;
  static int withPool(Use use) throws Exception {
    ScheduledExecutorService pool = Executors.newScheduledThreadPool(1);
    try { return use.of(pool); } finally { pool.shutdown(); }
  }
  static int fail() { throw new IllegalStateException(); }

  // leak
  static int stages(int h) throws Exception {
    return withPool(pool -> CompletableFuture.supplyAsync(() -> h, pool).thenApplyAsync(x -> x + 1, pool).join());
  }

  // safe from dynamic
  static int otherFuture(int h) throws Exception {
    CompletableFuture.supplyAsync(() -> h).join();
    return CompletableFuture.supplyAsync(() -> 1).thenApply(x -> x + 1).join();
  }

  // safe from dynamic
  static int stageIgnoresItsValue(int h) throws Exception {
    Box b = new Box();
    CompletableFuture.supplyAsync(() -> h).thenAccept(x -> b.n = 1).join();
    return b.n;
  }

  // leak
  static int completedByHand(int h) throws Exception {
    CompletableFuture<Integer> f = new CompletableFuture<>(), g = f.thenApplyAsync(x -> x + 1);
    f.complete(h);
    return g.join();
  }

  // leak
  static int completedInOneArm(int h) throws Exception {
    CompletableFuture<Integer> f = new CompletableFuture<>();
    Box b = new Box();
    f.thenRun(() -> b.n = 1);
    if (h > 0) f.complete(0);
    return b.n;
  }

  // leak
  static int combined(int h) throws Exception {
    return CompletableFuture.completedFuture(1).thenCombine(CompletableFuture.supplyAsync(() -> h), Integer::sum).join();
  }

  // leak
  static int composed(int h) throws Exception {
    CompletableFuture<Integer> inner = new CompletableFuture<>();
    CompletableFuture<Integer> outer = CompletableFuture.completedFuture(1).thenCompose(x -> inner);
    inner.complete(h);
    return outer.join();
  }

  // leak
  static int anyOfThem(int h) throws Exception {
    return (Integer) CompletableFuture.anyOf(CompletableFuture.supplyAsync(() -> h)).join();
  }

  // leak
  static int recovered(int h) throws Exception {
    return CompletableFuture.supplyAsync(() -> 0 / h).exceptionally(RECOVER).join();
  }

  // leak
  static int recoveryWrites(int h) throws Exception {
    Box b = new Box();
    CompletableFuture<Integer> start = new CompletableFuture<>();
    var end = start.thenApplyAsync(x -> x / h).exceptionally(e -> b.n = 1);
    start.complete(0); end.join();
    return b.n;
  }

  // safe from dynamic
  static int recoveryUsedAgainPublicly(int h) throws Exception {
    CompletableFuture.supplyAsync(() -> h).exceptionally(RECOVER).join();
    return CompletableFuture.supplyAsync(Futures::fail).exceptionally(RECOVER).join();
  }
}
