package io.ifmon.it.staging;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sinks, the usual shapes of leak and the policy's rules, in programs with no annotations. */
class ScenesIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"sinks", "shapes", "rules", "http"})
  void eachLeakIsReportedAtItsLineAndNothingElseIs(String name) throws IOException {
    Stage stage = Stage.compile(name, folder);
    Map<String, String> plain = Stage.byScene(stage.play(Jvm.plain(), Stage.SECRET));
    Map<String, String> other = Stage.byScene(stage.play(Jvm.plain(), "canary-two"));
    Path report = folder.resolve("faults.jsonl");
    Exit logging =
        stage.play(Stage.monitored(stage.policy(), "onFault=log,report=" + report), Stage.SECRET);
    Exit throwing = stage.play(Stage.monitored(stage.policy(), "onFault=throw"), Stage.SECRET);

    SoftAssertions softly = new SoftAssertions();
    Set<String> planted = Leaks.planted(stage.sources());
    softly.assertThat(Leaks.reported(report).keySet()).containsExactlyInAnyOrderElementsOf(planted);
    softly.assertThat(Stage.byScene(logging).keySet()).isEqualTo(plain.keySet());
    softly.assertThat(logging.err()).doesNotContain("matched nothing");
    softly
        .assertThat(logging.err() + throwing.err() + Files.readString(report))
        .doesNotContain("canary");
    Map<String, String> stopped = Stage.byScene(throwing);
    plain.forEach(
        (scene, output) -> {
          boolean leaks = scene.startsWith("leak");
          softly
              .assertThat(!output.equals(other.get(scene)))
              .as("the secret changes what %s prints", scene)
              .isEqualTo(leaks);
          if (leaks) {
            softly
                .assertThat(stopped.get(scene))
                .as(scene)
                .containsPattern("threw .*SecurityFault")
                .doesNotContainIgnoringCase("canary");
          } else {
            softly.assertThat(stopped.get(scene)).as(scene).isEqualTo(output);
          }
        });
    softly.assertAll();
  }

  @Test
  void aGroupThatIsOffIsNoSink() throws IOException {
    Stage stage = Stage.compile("sinks", folder);
    Path report = folder.resolve("faults.jsonl");
    stage.play(
        Stage.monitored(stage.policy(), "sinks=log,onFault=log,report=" + report), Stage.SECRET);
    List<String> logs =
        Leaks.planted(stage.sources()).stream()
            .filter(leak -> leak.matches("(Slf4j|Log4j|OtherLoggers).*"))
            .toList();
    assertThat(Leaks.reported(report).keySet()).containsExactlyInAnyOrderElementsOf(logs);
  }

  @Test
  void whatMatchedNothingIsListed() throws IOException {
    Stage stage = Stage.compile("rules", folder);
    Path policy =
        Files.writeString(
            folder.resolve("typos.yaml"),
            """
        include: [com.acme.*, org.slf4j.*, Sources]
        secrets:
          - field: Sources#owm
          - result: Outside#vaults
          - parameter: Sources#check#3
          - key: "*pasword*"
          - result: Outside#version
        sinks:
          - method: Output#audit
        declassify:
          - result: Outside#masked
        formulas:
          - {method: Outputs#buckets, assume: A(number)}
        models:
          - Outside#versions pure
        suppressions:
          - {kind: cards, reason: accepted}
        """);
    String summary = stage.play(Stage.monitored(policy, "sinks=none"), Stage.SECRET).err();
    assertThat(
            summary
                .lines()
                .dropWhile(line -> !line.contains("matched nothing"))
                .skip(1)
                .map(line -> line.replace(policy + ":", "").strip()))
        .containsExactlyInAnyOrder(
            "include com.acme.*",
            "include org.slf4j.*",
            "3  secret field Sources#owm",
            "4  secret result Outside#vaults",
            "5  secret parameter Sources#check#3",
            "6  secret key *pasword*",
            "9  sink Output#audit",
            "11  declassify Outside#masked",
            "13  assume on Outputs#buckets",
            "15  model Outside#versions pure",
            "17  suppression: accepted");
  }
}
