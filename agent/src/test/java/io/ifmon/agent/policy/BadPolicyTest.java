package io.ifmon.agent.policy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ifmon.agent.options.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadPolicyTest {
  @TempDir Path folder;

  /** In the first column, {@code ¶} ends a line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `# nothing`                               | 1 | the policy is empty
          [a]                                       | 1 | the policy must be 'key: value' pairs
          flows: all¶secret: []                     | 2 | unknown key 'secret'; did you mean 'secrets'?
          ¶monitor: mods                            | 2 | did you mean 'mod'?
          monitor: [mod]                            | 1 | monitor takes text here, not a list
          report: ~                                 | 1 | report needs a value
          secrets: []¶flows: all¶secrets: []        | 3 | 'secrets' is given twice
          flows: all¶---¶flows: all                 | 2 | a policy is one document
          secrets:¶\t- key: a                       | 2 | TAB
          report: "a¶flows: all                     | 2 | quoted scalar from line 1
          secrets:¶- key: *password*                | 2 | put quotes around a pattern
          include: [*]                              | 1 | put quotes around a pattern
          include: [!com.acme.* a]                  | 1 | no use for the YAML tag '!com.acme.*'
          secrets:¶- feild: A#b                     | 2 | did you mean 'field'?
          secrets:¶- kind: pii                      | 2 | needs one of the keys field, result
          secrets:¶- field: A#b¶  result: A#c       | 2 | field and result each need an entry
          secrets:¶- field: a.User.password         | 2 | must be a class, # and a member
          secrets:¶- field: a.User #password        | 2 | must be a class, # and a member
          secrets:¶- field: a.User#                 | 2 | has an empty name
          secrets:¶- result: A#read()               | 2 | leave out the parameters
          secrets:¶- result: A#re\u200bad           | 2 | cannot hold '\\u200b'
          secrets:¶- parameter: A#b                 | 2 | a position from 0 to 254
          secrets:¶- parameter: A#b#255             | 2 | a position from 0 to 254
          sinks:¶- method: A#b¶  allow: pii, card   | 3 | allow takes several as [a, b]
          sinks:¶- allow: [pii]                     | 2 | a sink needs the key 'method'
          formulas:¶- method: A#b                   | 2 | needs one of the keys assume, assert
          models:¶- A#b: pure                       | 2 | put quotes around one
          suppressions:¶- at: A#b                   | 2 | a suppression needs the key 'reason'
          suppressions:¶- {at: A#b, reason: " "}    | 2 | reason needs a value
          suppressions:¶- {type: sink, reason: r}   | 2 | needs one of the keys id, at
          suppressions:¶- {id: abc, reason: r}      | 2 | 16 hexadecimal digits
          flows: all¶dump: a\7b                     | 2 | does not allow the character \\u0007
          """)
  void aMistakeGivesFileLineAndCause(String yaml, int line, String cause) {
    assertThatThrownBy(() -> Policies.load(folder, yaml.replace('¶', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(folder.resolve("p.yaml") + ":" + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void aMissingFileIsNamed() {
    Path file = folder.resolve("absent.yaml");
    assertThatThrownBy(() -> Policy.load("policy=" + file))
        .hasMessage("cannot read the policy " + file + ": no such file or folder");
  }

  @Test
  void aLegacyCodePageIsNotGuessed() {
    assertThatThrownBy(() -> Policies.load(folder, Policies.full().getBytes(ISO_8859_1)))
        .hasMessageEndingWith("p.yaml:9: not valid UTF-8; save the file as UTF-8");
  }

  @Test
  void theSizeLimitIsExact() throws IOException {
    String largest = "models: " + "x".repeat(PolicyText.MAX_BYTES - 8);

    assertThat(Policies.load(folder, largest).rules()).hasSize(1);
    assertThatThrownBy(() -> Policies.load(folder, largest + "x"))
        .hasMessageEndingWith("larger than the limit of 1 MiB");
  }

  @Test
  void depthAndAliasesAreBounded() {
    StringBuilder doubling = new StringBuilder("a0: &a0 [x]\n");
    for (int i = 1; i < 60; i++) {
      doubling.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }

    assertThatThrownBy(() -> Policies.load(folder, doubling.toString()))
        .hasMessageContaining("with its aliases written out");
    assertThatThrownBy(() -> Policies.load(folder, "[".repeat(500_000)))
        .hasMessageContaining("nested too deeply");
  }

  @Test
  void anyDamageGivesAPolicyOrOneLine() throws IOException {
    String[] pieces =
        "[ ] { } : - ? # * & ! !! | > % ' \" \\ , \n \t \0 --- ... &a *a 😀 \"\\U9999999 %YAML |9 !%"
            .split(" ", -1);
    Pattern oneLine = Pattern.compile(Pattern.quote(folder.resolve("p.yaml") + ":") + "\\d+: .+");
    String full = Policies.full();
    Random random = new Random(2);
    int runs = Integer.getInteger("ifmon.fuzz", 2000);
    int accepted = 0;
    for (int run = 0; run < runs; run++) {
      StringBuilder yaml = new StringBuilder(full);
      for (int edits = random.nextInt(3); edits >= 0; edits--) {
        int at = random.nextInt(yaml.length());
        String piece = pieces[random.nextInt(pieces.length)] + " ".repeat(random.nextInt(2));
        yaml.replace(at, at + random.nextInt(8), piece);
      }
      try {
        Policies.load(folder, yaml.toString());
        accepted++;
      } catch (BadInputException e) {
        assertThat(e.getMessage()).matches(oneLine);
      }
    }
    assertThat(accepted).isStrictlyBetween(20, runs - 20);
  }
}
