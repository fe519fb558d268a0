package io.ifmon.it.staging;

import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Builds, starts and loads the Spring Boot service in {@code src/test/resources/shop}:
 *
 * <pre>
 * try (Server shop = Shop.start(Jvm.withAgent("policy=" + Shop.policy()))) { // or Jvm.plain()
 *   Shop.load(shop.client(), 10_000, 4);
 * }
 * </pre>
 *
 * <p>{@link #load} sends no request that leaks, leaves the database as it was but for one customer
 * for each client, and checks every status.
 */
public final class Shop {
  static final String PASSWORD = "canary-password-8841";
  static final String CARD = "4539578763621486";
  static final String VOUCHER = "canary-voucher-2207";

  private static final AtomicInteger customers = new AtomicInteger();
  private static @Nullable Path jar;

  private Shop() {}

  public static Path sources() {
    return Jars.fixture("shop");
  }

  public static Path policy() {
    return sources().resolve("ifmon.yaml");
  }

  /** The fat jar, which is built once for each JVM that asks. */
  public static synchronized Path jar() throws IOException {
    if (jar == null) {
      Path folder =
          Files.createTempDirectory(Jars.root().resolve("integration-tests/target"), "shop");
      Project.copy("shop", folder).maven("-Dmaven.test.skip", "package").succeeded();
      jar = folder.resolve("target/shop.jar");
    }
    return jar;
  }

  /** Starts the service on a free port, and returns when it is ready. */
  public static Server start(Jvm jvm) throws IOException, InterruptedException {
    return Server.await(jvm.startJar(jar()), "started on port (\\d+).*The shop is open");
  }

  /** Sends at least this many requests from so many threads, and returns how many it sent. */
  public static int load(Client client, int requests, int clients)
      throws InterruptedException, ExecutionException {
    AtomicInteger sent = new AtomicInteger();
    Callable<Object> customer =
        () -> {
          Visitor visitor = register(client);
          do {
            visitor.visit();
          } while (sent.addAndGet(Visitor.REQUESTS) < requests);
          return visitor;
        };
    ExecutorService threads = Executors.newFixedThreadPool(clients);
    try {
      for (Future<Object> done : threads.invokeAll(Collections.nCopies(clients, customer))) {
        done.get();
      }
    } finally {
      threads.shutdownNow();
    }
    return sent.get();
  }

  /** The bytes of heap in use after a full collection. */
  public static long liveHeap(Client client) {
    return Long.parseLong(client.get("/heap").expect(200));
  }

  static Visitor register(Client client) {
    return Visitor.register(client, "customer" + customers.incrementAndGet() + "@example.org");
  }
}
