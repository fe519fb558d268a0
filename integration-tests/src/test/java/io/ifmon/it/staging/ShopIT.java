package io.ifmon.it.staging;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Spring Boot fat jar with no annotations, under a policy. */
class ShopIT {
  private static final int REQUESTS = Integer.getInteger("ifmon.requests", 3_000);
  private static final int CLIENTS = 4;

  /** What caches and pools may still take once they are warm. It does not rise with the load. */
  private static final long SLACK_BYTES = 2 << 20;

  private static final String[] CANARIES = {"canary", Shop.CARD};

  @TempDir Path folder;

  @Test
  void reportsThePlantedLeaksAloneHoweverLongItRuns() throws Exception {
    Path report = folder.resolve("faults.jsonl");
    try (Server shop = Shop.start(jvm("report=" + report))) {
      Client client = shop.client();
      Visitor visitor = Shop.register(client);
      visitor.visit();
      visitor.registerAgain();
      assertThat(shop.fork().err()).isEmpty();

      assertThat(visitor.leak().toString()).contains(Shop.CARD);
      assertThat(Leaks.reported(report).keySet())
          .as(shop.fork().err())
          .isEqualTo(Leaks.planted(Shop.sources()));

      Shop.load(client, Math.max(1_000, REQUESTS / 10), CLIENTS);
      long warm = Shop.liveHeap(client);
      Shop.load(client, REQUESTS, CLIENTS);
      long loaded = Shop.liveHeap(client);
      System.out.printf(
          "live heap: %,d bytes, and %,d after %,d requests%n", warm, loaded, REQUESTS);
      assertThat(loaded).isLessThan(warm + SLACK_BYTES);

      visitor.visit();
      visitor.leak();
      Exit exit = shop.stop();
      Map<String, Long> counts = Leaks.reported(report);
      assertThat(counts.keySet()).as(exit.err()).isEqualTo(Leaks.planted(Shop.sources()));
      // Each was reached once or twice before the load and as often after it, and never during it.
      assertThat(counts.values()).as(exit.err()).isSubsetOf(2L, 4L);
      assertThat(exit.err()).doesNotContain(CANARIES).doesNotContain("matched nothing");
      assertThat(report).content().doesNotContain(CANARIES).contains("under the key *password*");
      assertThat(exit.out()).contains(Shop.PASSWORD, Shop.VOUCHER, "canary-reports");
    }
  }

  @Test
  void throwingKeepsEachSecretFromTheLogAndTheClient() throws Exception {
    try (Server shop = Shop.start(jvm("onFault=throw"))) {
      Visitor visitor = Shop.register(shop.client());
      List<Client.Reply> replies = visitor.leak();
      visitor.visit();
      Exit exit = shop.stop();
      assertThat(replies).extracting(Client.Reply::status).as(replies.toString()).containsOnly(500);
      assertThat(replies + exit.out() + exit.err()).doesNotContain(CANARIES);
    }
  }

  @Test
  void aPolicyThatReleasesNothingLeavesUnrelatedCodeClean() throws Exception {
    String text = Files.readString(Shop.policy());
    Path policy =
        Files.writeString(
            folder.resolve("first.yaml"), text.substring(0, text.indexOf("declassify:")));
    Path report = folder.resolve("faults.jsonl");
    try (Server shop =
        Shop.start(Jvm.withAgent("policy=" + policy + ",report=" + report).shortLived())) {
      Visitor visitor = Shop.register(shop.client());
      visitor.leak();
      visitor.visit();
      visitor.visit();
      shop.stop();
      assertThat(Leaks.reported(report).keySet())
          .anyMatch(leak -> leak.startsWith("AccountService"))
          .noneMatch(leak -> leak.matches("(RequestLog|Errors).*"));
    }
  }

  private static Jvm jvm(String options) {
    return Jvm.withAgent("policy=" + Shop.policy() + "," + options).shortLived();
  }
}
