package io.ifmon.agent.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.ifmon.agent.report.Faults;
import io.ifmon.runtime.fault.Place;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportCommandTest {

  private final Faults leak = new Faults();

  @TempDir Path folder;

  @Test
  void noFaultsIsSuccess() throws IOException {
    Invocation result = report(write("a", ""));

    assertThat(result.status()).isZero();
    assertThat(result.out().strip()).isEqualTo("ifmon: 0 faults");
  }

  @Test
  void addsTheHighestCountOfEachRunWhateverTheOrder() throws IOException {
    Path a = write("a", leak.line("one", 8) + leak.line("two", 1) + leak.line("one", 1));
    Path b = write("b", leak.line("two", 5) + Faults.unmonitored().line("two", 1));

    Invocation result = report(a, b, a);

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .containsOnlyOnce("secret reaches")
        .contains("13 times, from 1970-01-01T00:00:01Z to 1970-01-01T00:00:08Z")
        .contains("ifmon: 2 faults (1 for unmonitored code)");
    assertThat(report(b, a)).isEqualTo(result);
  }

  @Test
  void aLineTornAnywhereIsSkippedWithAWarning() throws IOException {
    String whole = leak.line("one", 1);
    String other = Faults.at("other", 1).line("one", 1);
    for (int length = 1; length < other.length() - 1; length += 3) {
      String torn = other.substring(0, length);

      Invocation result = report(write("a", torn + whole + torn));

      assertThat(result.out()).contains("ifmon: 1 fault", leak.id());
      assertThat(result.err()).contains("a:1: skipped a torn line", "a:2: skipped a torn line");
    }
  }

  @Test
  void readsWhatAWindowsShellSaved() throws IOException {
    String text = "\uFEFF" + leak.line("one", 1).replace("\n", "\r\n\r\n");

    assertThat(report(Files.write(folder.resolve("a"), text.getBytes(UTF_16LE))))
        .isEqualTo(report(write("b", leak.line("one", 1))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"version":1 | INFO started | not an ifmon report: each line must be one JSON object
          "count":1    | "count":NaN  | not an ifmon report: each line must be one JSON object
          ]}           | ]},          | not an ifmon report: each line must be one JSON object
          "version":1  | "version":2  | format version 2, but this ifmon reads 1
          "count":1    | "count":-1   | 'count' must be a number from 0
          "at":        | "by":        | 'at' must be an object
          "sink"       | "sank"       | unknown type value 'sank'
          1970-01      | January      | 'first' must be an ISO 8601 time
          """)
  void aBadLineIsAnErrorThatNamesIt(String from, String to, String cause) throws IOException {
    String line = leak.line("one", 1);
    Path file = write("a", line + line.replace(from, to));

    Invocation result = report(file);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).startsWith("ifmon: " + file + ":2: ").contains(cause).hasLineCount(1);
  }

  @Test
  void anyDamageGivesAReportOrOneLine() throws IOException {
    String[] pieces =
        "{ } [ ] , : \" null 1e999 99999999999999999999 - \\ud800 \n \0".split(" ", -1);
    Random random = new Random(3);
    for (int run = 0; run < 300; run++) {
      StringBuilder line = new StringBuilder(leak.line("one", 1));
      int at = random.nextInt(line.length());
      line.replace(at, at + random.nextInt(6), pieces[random.nextInt(pieces.length)]);

      Invocation result =
          report(write("a", line.toString()), "-f", run % 2 == 0 ? "sarif" : "html");

      assertThat(result.err().lines()).as("%s", line).allMatch(s -> s.startsWith("ifmon: "));
      assertThat(result.out().isEmpty()).isEqualTo(result.status() == 2);
    }
  }

  @Test
  void aBaselineAcceptsMovedLinesButNoMoreOfThem() throws IOException {
    Path baseline = write("baseline", leak.line("old", 1));
    String moved = Faults.at("login", 60).line("new", 9);
    String elsewhere = Faults.at("logout", 70).line("new", 1);

    Invocation same = report(write("a", moved), "--baseline", baseline);
    Invocation added = report(write("a", moved + elsewhere), "--baseline", baseline);
    Invocation twin = report(write("a", leak.line("new", 1) + moved), "--baseline", baseline);

    assertThat(same.status()).isZero();
    assertThat(same.out().strip()).isEqualTo("ifmon: 1 fault, 0 not in the baseline");
    assertThat(added.status()).isEqualTo(1);
    assertThat(added.out()).contains("java:70").doesNotContain("java:60");
    assertThat(twin.status()).isEqualTo(1);
    assertThat(twin.out()).contains("java:60").doesNotContain("java:48");
  }

  @Test
  void sarifHasTheFlowFromSourceToOutput() throws IOException {
    leak.what = "log({0}, [a](b))";
    Path file = write("a", leak.line("one", 3) + Faults.unmonitored().line("one", 1));
    Path output = folder.resolve("out.sarif");

    report(file, "-o", output, "--baseline", write("baseline", leak.line("old", 1)));

    JsonNode log = new ObjectMapper().readTree(output.toFile());
    assertThat(log.get("version").asText()).isEqualTo("2.1.0");
    assertThat(log.findValuesAsText("baselineState")).containsExactly("new", "unchanged");
    assertThat(log.at("/runs/0/results/0/locations").findValues("region")).isEmpty();
    JsonNode result = log.at("/runs/0/results/1");
    assertThat(result.at("/message/text").asText()).contains("log({{0}}, [a] (b))");
    assertThat(result.at("/partialFingerprints/ifmon~1v1").asText()).isEqualTo(leak.id());
    JsonNode flow = result.at("/codeFlows/0/threadFlows/0/locations");
    assertThat(flow.findValuesAsText("startLine")).containsExactly("31", "33", "48");
    assertThat(flow.findValuesAsText("uri")).containsOnly("com/acme/LoginService.java");
  }

  @Test
  void sourcesAreFoundByPackageAtAnyDepth() throws IOException {
    write("src/a/LoginService.java", "package org.other;\n" + "wrong();\n".repeat(50));
    Path source =
        write("src/my app/LoginService.java", "package com.acme;" + "\n".repeat(47) + "\tlog(n);");
    Path file = write("a", leak.line("one", 1));
    Path sources = folder.resolve("src");

    assertThat(report(file, "--sources", sources).out())
        .contains("LoginService.java:48 | log(n);")
        .doesNotContain("wrong");
    JsonNode log =
        new ObjectMapper().readTree(report(file, "--sources", sources, "-f", "sarif").out());
    assertThat(Path.of(URI.create(log.findValue("uri").asText()))).isEqualTo(source.toRealPath());
  }

  @Test
  void aReportCannotNameAFileOutsideTheSources() throws IOException {
    write("private.txt", "canary");
    write("src/A.java", "");
    leak.at = new Place("A", "m", "../private.txt", 1);

    Invocation result = report(write("a", leak.line("one", 1)), "--sources", folder.resolve("src"));

    assertThat(result.out()).contains("../private.txt:1").doesNotContain("canary");
    assertThat(result.err()).contains("--sources holds none of the files");
  }

  @Test
  void mistakesInTheCommandLoseNothing() throws IOException {
    Path file = write("a", leak.line("one", 1));

    assertThat(
            Stream.of(
                report(file, "-o", file),
                report(file, "-o", folder.resolve("absent/out")),
                report(file, "--sources", folder.resolve("absent")),
                report(file, "--baseline", folder.resolve("absent")),
                report(file, "--format", "pdf"),
                report(folder),
                report()))
        .allSatisfy(
            result -> {
              assertThat(result.status()).isEqualTo(2);
              assertThat(result.err()).startsWith("ifmon: ").doesNotContain("Exception");
            });
    assertThat(file).hasContent(leak.line("one", 1));
  }

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private static Invocation report(Object... arguments) {
    return Invocation.of(Stream.concat(Stream.of("report"), Stream.of(arguments)).toArray());
  }
}
