package io.ifmon.it.staging;

import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Fork;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A forked service that has said on which port it listens. */
public record Server(Fork fork, Client client) implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  /** Waits until standard output has the pattern, whose one group is the port. */
  public static Server await(Fork fork, String ready) throws InterruptedException {
    Pattern pattern = Pattern.compile(ready, Pattern.DOTALL);
    long start = System.nanoTime();
    while (fork.process().isAlive() && System.nanoTime() - start < PATIENCE.toNanos()) {
      Matcher port = pattern.matcher(fork.out());
      if (port.find()) {
        return new Server(fork, new Client(Integer.parseInt(port.group(1))));
      }
      Thread.sleep(20);
    }
    try (fork) {
      throw new AssertionError("the service did not start: " + fork.kill());
    }
  }

  /** Asks it to end, as a platform would, so that the agent writes its counts and summary. */
  public Exit stop() {
    fork.process().destroy();
    return fork.await();
  }

  @Override
  public void close() {
    fork.close();
  }
}
