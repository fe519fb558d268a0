package io.ifmon.agent.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ifmon.Mode;
import io.ifmon.runtime.Flows;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  @ParameterizedTest
  @NullAndEmptySource
  @ValueSource(
      strings = {
        " , ",
        "monitor=interval, onFault = throw,alignment=lenient,flows=all,scope=application,",
        "sinks=log:console,sinks=escaping"
      })
  void defaults(String arguments) {
    Set<SinkGroup> sinks = Set.of(SinkGroup.LOG, SinkGroup.CONSOLE, SinkGroup.ESCAPING);
    assertThat(parse(arguments))
        .isEqualTo(
            new Options(
                Mode.INTERVAL,
                true,
                false,
                Flows.ALL,
                false,
                List.of(),
                List.of(),
                sinks,
                null,
                null));
  }

  @Test
  void everyOption() {
    Options options =
        parse(
            "monitor=dynamic,onFault=log,alignment=strict,flows=explicit,scope=annotated,"
                + "include=a.*:b.C$D,include=*,exclude=x.*,sinks=http-response,"
                + "report=my logs/a=b.jsonl,dump=classes");

    assertThat(options)
        .isEqualTo(
            new Options(
                Mode.DYNAMIC,
                false,
                true,
                Flows.EXPLICIT,
                true,
                List.of(new Glob("a.*"), new Glob("b.C$D"), new Glob("*")),
                List.of(new Glob("x.*")),
                Set.of(SinkGroup.HTTP_RESPONSE),
                Path.of("my logs/a=b.jsonl"),
                Path.of("classes")));
    assertThat(parse("sinks=none").sinks()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          monitr=mod          | unknown option 'monitr'; did you mean 'monitor'?
          ONFAULT=log         | unknown option 'ONFAULT'; did you mean 'onFault'?
          on-fault=log        | did you mean 'onFault'?
          polcy=p.yaml        | did you mean 'policy'?
          monitor=intervall   | unknown monitor value 'intervall'; did you mean 'interval'?
          monitor=dyn         | did you mean 'dynamic'?
          sinks=log:http      | unknown sinks value 'http'; did you mean 'http-response'?
          sinks=none:log      | 'none' cannot be combined
          include=a.*,b.*     | write key=value, and lists as a:b
          include=a.*::b.*    | has an empty item
          include=com/acme/*  | cannot hold '/'; separate packages with dots
          include=a.*;b.*     | cannot hold ';'
          report=             | report needs a value
          monitor             | monitor needs a value
          flows=all,flows=all | flows is given twice
          """)
  void aMistakeIsNamed(String arguments, String message) {
    assertThatThrownBy(() -> parse(arguments))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("agent options: ")
        .hasMessageContaining(message);
  }

  @Test
  void anyTextGivesOptionsOrOneShortLine() {
    String[] pieces = {
      "monitor=",
      "mod",
      "sinks=",
      "log",
      "none",
      "include=",
      "report=",
      "a.*",
      ",",
      ",",
      ":",
      "=",
      " ",
      "\n",
      "\0",
      "\u001b[2J",
      "\ud800",
      "\u202e",
      "é",
      "x".repeat(5000)
    };
    Random random = new Random(1);
    int accepted = 0;
    int runs = 10_000;
    for (int run = 0; run < runs; run++) {
      StringBuilder arguments = new StringBuilder();
      for (int i = random.nextInt(6); i >= 0; i--) {
        arguments.append(pieces[random.nextInt(pieces.length)]);
      }
      try {
        parse(arguments.toString());
        accepted++;
      } catch (BadInputException e) {
        assertThat(e.getMessage()).matches("agent options: [ -~é]{10,1000}");
      }
    }
    assertThat(accepted).isStrictlyBetween(100, runs - 100);
  }

  private static Options parse(String arguments) {
    Settings settings = new Settings();
    settings.apply(Settings.ofArguments(arguments));
    return settings.options();
  }
}
