package io.ifmon.agent.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.Mode;
import io.ifmon.agent.options.Glob;
import io.ifmon.agent.options.Options;
import io.ifmon.agent.options.SinkGroup;
import io.ifmon.runtime.Flows;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyTest {
  @TempDir Path folder;

  @Test
  void everyKey() throws IOException {
    Policy policy = Policies.load(folder, Policies.full());

    assertThat(policy.options())
        .isEqualTo(
            new Options(
                Mode.MOD,
                false,
                true,
                Flows.BRANCH,
                true,
                List.of(new Glob("org.apache.zookeeper.*"), new Glob("com.café.*")),
                List.of(new Glob("com.acme.generated.*")),
                Set.of(SinkGroup.LOG, SinkGroup.HTTP_RESPONSE),
                Path.of("out/faults.jsonl"),
                Path.of("out/classes")));
    assertThat(policy.rules())
        .map(this::brief)
        .containsExactlyInAnyOrder(
            "SecretField[12, field=com.acme.User#password, kind=credentials]",
            "SecretResult[14, method=com.acme.Vault#read, kind=secret]",
            "SecretParameter[15, method=com.acme.Login#<init>, index=1, kind=secret]",
            "SecretKey[16, key=Glob[text=*password*], kind=secret]",
            "Sink[20, method=com.acme.Audit#record, allow=[pii, card]]",
            "Declassify[23, method=com.acme.Masks$Cards#last*]",
            "Assume[26, method=com.acme.Pay#charge, formulas=A(x), B(ok) => A(card % 10000)]",
            "Assert[27, method=com.acme.Pay#charge, formulas=A(result)]",
            "Model[29, line=com.acme.Text#trim pure]");
    assertThat(policy.suppressions())
        .map(this::brief)
        .containsExactly(
            "Suppression[31, id=00000000000012e4, at=com.acme.Login#check,"
                + " secret=Glob[text=User.*], kind=credentials, type=SINK, flow=BRANCH,"
                + " reason=Whether a login succeeded is public.]");
  }

  @Test
  void argumentsOverrideTheFileAndAddToItsPatterns() throws IOException {
    Policies.load(folder, "{monitor: mod, onFault: log, include: a.*, sinks: [log]}");

    Options options =
        Policy.load("monitor=dynamic,include=b.*,sinks=console,policy=" + folder.resolve("p.yaml"))
            .options();

    assertThat(options.monitor()).isEqualTo(Mode.DYNAMIC);
    assertThat(options.throwOnFault()).isFalse();
    assertThat(options.include()).map(Glob::text).containsExactly("a.*", "b.*");
    assertThat(options.sinks()).containsExactly(SinkGroup.CONSOLE);
  }

  @Test
  void sinkRulesLeaveTheDefaultGroupsOn() throws IOException {
    assertThat(Policies.load(folder, "sinks: [{method: A#b}]").options())
        .isEqualTo(Policy.load(null).options());
  }

  @Test
  void anAliasRepeatsItsAnchor() throws IOException {
    String yaml = "sinks: [{method: A#a, allow: &k [pii]}, {method: A#b, allow: *k}]";

    assertThat(Policies.load(folder, yaml).rules())
        .map(rule -> ((Rule.Sink) rule).allow())
        .containsExactly(List.of("pii"), List.of("pii"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void encodingsAndLineEndsReadTheSame(String charset) throws IOException {
    String expected = Policies.load(folder, Policies.full()).toString();
    for (String mark : List.of("", "\uFEFF")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        byte[] bytes =
            (mark + Policies.full().replace("\n", end)).getBytes(Charset.forName(charset));

        Policy policy = Policies.load(folder, bytes);

        assertThat(policy).hasToString(expected);
      }
    }
  }

  @Test
  void noBreakSpacesReadAsSpaces() throws IOException {
    assertThat(Policies.load(folder, Policies.full().replace(' ', '\u00a0')))
        .hasToString(Policies.load(folder, Policies.full()).toString());
  }

  private String brief(Object rule) {
    return rule.toString().replace("origin=" + folder.resolve("p.yaml") + ":", "");
  }
}
