package io.ifmon.it.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.Mode;
import io.ifmon.agent.report.format.Finding;
import io.ifmon.agent.report.format.FindingJson;
import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import io.ifmon.runtime.fault.Carrier;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Route;
import io.ifmon.runtime.fault.Source;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens the page in headless Chromium: {@code chromium}, or the property {@code ifmon.chromium}.
 */
class HtmlPageIT {
  private static final String HOSTILE = "'\"></option></pre></script><img src=x> &amp;  %s <!--";

  /** Frames the page, uses it as a reader would, and writes down what it sees. */
  private static final String READER =
      """
      <!DOCTYPE html><meta charset="utf-8"><body>
      <iframe src="report.html" onload="read(this.contentDocument)"></iframe>
      <script>
      function read(page) {
        const seen = [];
        const texts = (selector) => [...page.querySelectorAll(selector)]
            .filter((element) => element.checkVisibility())
            .map((element) => element.textContent).join(" | ");
        const choose = (name, index) => {
          const select = page.querySelector(`select[name=${name}]`);
          select.selectedIndex = index;
          select.dispatchEvent(new Event("change", {bubbles: true}));
          seen.push(`${name} ${select.value}: ${texts("output")}: ${texts("h2")}`);
        };
        seen.push("groups: " + texts("h2"));
        seen.push("path: " + texts("[data-flow=branch] .path b"));
        seen.push("code: " + texts("[data-flow=branch] mark"));
        seen.push("outputs: " + texts(".check > span"));
        seen.push("foreign: " + page.querySelectorAll("img, [src], [href], main script").length);
        seen.push("list style: " + getComputedStyle(page.querySelector(".path")).listStyleType);
        choose("kind", 1);
        choose("kind", 2);
        choose("flow", 1);
        choose("state", 2);
        document.body.textContent = "seen:" + encodeURIComponent(seen.join("\\n")) + ":";
      }
      </script>
      """;

  @TempDir Path folder;

  @Test
  void groupsFiltersAndShowsHostileNamesAsText() throws IOException, InterruptedException {
    Source password = new Source("User.password", "credentials", place(2));
    Carrier branch = new Carrier(Carrier.Kind.BRANCH, place(3), HOSTILE);
    String known = line("1", Route.BRANCH, "info", password, branch);
    Files.writeString(folder.resolve("old.jsonl"), known);
    Files.writeString(
        folder.resolve("new.jsonl"),
        known
            + line("2", Route.EXPLICIT, "println", password, null)
            + line(
                HOSTILE,
                Route.EXPLICIT,
                HOSTILE + "\u202e",
                new Source(HOSTILE, HOSTILE, place(9)),
                null));
    Files.writeString(folder.resolve("A.java"), "package a;\nread();\nif (a<b) n++;\n" + HOSTILE);

    String command = "report new.jsonl --baseline old.jsonl --sources . -o report.html";
    Exit exit = Jvm.plain().shortLived().directory(folder).runJar(Jars.agent(), command.split(" "));

    assertThat(exit.status()).as("%s", exit).isEqualTo(1);
    assertThat(browse(Files.writeString(folder.resolve("reader.html"), READER)).lines())
        .map(line -> line.replace(HOSTILE, "HOSTILE"))
        .containsExactly(
            "groups: HOSTILE (HOSTILE) | User.password (credentials)",
            "path: secret | branch | output",
            "code: read(); | if (a<b) n++; | HOSTILE",
            "outputs: HOSTILE\\u202e | println | info",
            "foreign: 0",
            "list style: none",
            "kind HOSTILE: 1 of 3 shown: HOSTILE (HOSTILE)",
            "kind credentials: 2 of 3 shown: User.password (credentials)",
            "flow branch: 1 of 3 shown: User.password (credentials)",
            "state new: 0 of 3 shown: ");
  }

  private String browse(Path page) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(System.getProperty("ifmon.chromium", "chromium"));
    command.addAll(List.of("--headless", "--disable-gpu", "--disable-quic", "--no-first-run"));
    command.addAll(List.of("--disable-background-networking", "--disable-component-update"));
    command.addAll(List.of("--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND"));
    command.addAll(List.of("--allow-file-access-from-files", "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // Chromium refuses to start as root without it.
    }
    command.addAll(
        List.of("--user-data-dir=" + folder.resolve("profile"), page.toUri().toString()));
    Path dom = folder.resolve("dom");
    Path log = folder.resolve("log");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(browser.waitFor(3, TimeUnit.MINUTES)).as("Chromium ended").isTrue();
    } finally {
      browser.destroyForcibly();
    }
    String text = Files.readString(dom);
    assertThat(text).as(Files.readString(log)).contains("<body>seen:");
    return URLDecoder.decode(text.split(":", -1)[1], UTF_8);
  }

  private static Place place(int line) {
    return new Place("a.A", HOSTILE, "A.java", line);
  }

  private static String line(String id, Route flow, String what, Source source, Carrier carrier)
      throws IOException {
    Place at = place(4);
    Instant time = Instant.EPOCH;
    Finding finding =
        new Finding(
            id,
            Fault.Type.SINK,
            flow,
            at,
            what,
            source,
            carrier,
            Mode.MOD,
            List.of(at),
            1,
            time,
            time);
    return new String(FindingJson.line(finding, "run"), UTF_8);
  }
}
