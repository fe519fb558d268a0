package io.ifmon.it.staging;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo's service, run as docs/how-to/staging.md says. */
class DemoServiceIT {
  private static final String MAIN = "io.ifmon.demo.service.Service";
  private static final String CARD = "4539578763621486";

  @Test
  void theLeakyRoutesAreReportedAndTheFixedOnesAreNot(@TempDir Path folder) throws Exception {
    Path report = folder.resolve("faults.jsonl");
    Jvm jvm =
        Jvm.withAgent("onFault=log,sinks=log:http-response,report=" + report)
            .shortLived()
            .classPath(Jars.demoApp());
    try (Server service = Server.await(jvm.start(MAIN), "localhost:(\\d+)/")) {
      assertThat(use(service.client(), "/fixed")).containsExactly(200, 401, 401, 200, 402);
      assertThat(service.fork().err()).isEmpty();
      assertThat(service.fork().out()).doesNotContain("correct-horse", CARD);

      assertThat(use(service.client(), "/leaky")).containsExactly(200, 401, 404, 200, 402);
      use(service.client(), "/fixed");
      Exit exit = service.stop();
      assertThat(Leaks.reported(report).keySet())
          .as(exit.err())
          .isEqualTo(
              Leaks.planted(Jars.root().resolve("demo-app/src/main/java/io/ifmon/demo/service")));
      assertThat(exit.out()).contains("correct-horse", CARD);
      assertThat(exit.err() + Files.readString(report)).doesNotContain("correct-horse", CARD);
    }
  }

  @Test
  void aBadPortIsRefused() {
    Exit exit = Jvm.plain().shortLived().classPath(Jars.demoApp()).run(MAIN, "70000");
    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.out()).contains("from 0 to 65535").hasLineCount(1);
  }

  private static List<Integer> use(Client client, String routes) {
    return Stream.of(
            client.post(routes + "/login", "user=ann&password=correct-horse"),
            client.post(routes + "/login", "user=ann&password=wrong"),
            client.post(routes + "/login", "user=bob&password=wrong"),
            client.post(routes + "/pay", "card=" + CARD),
            client.post(routes + "/pay", "card=" + CARD + "0"))
        .map(Client.Reply::status)
        .toList();
  }
}
