package io.ifmon.agent.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drives the console and the file tick by tick, without their threads. */
class OutletTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Console console = new Console(err, true);
  private Path path;

  @BeforeEach
  void choosePath(@TempDir Path folder) {
    path = folder.resolve("f.jsonl");
  }

  @Test
  void theConsoleDelaysWhatExceedsItsRate() {
    for (int line = 1; line <= 150; line++) {
      console.add(tally(line));
    }
    assertThat(printed()).isEqualTo(100);
    console.tick();
    assertThat(printed()).isEqualTo(110);
    console.finish(List.of());
    assertThat(printed()).isEqualTo(150);
  }

  @Test
  void aCountIsWrittenWhenDoubledOrStale() throws IOException {
    Journal journal = new Journal(new ReportFile(path, 1 << 20), console);
    Tally tally = tally(1);
    journal.add(tally);
    for (int count = 2; count <= 10; count++) {
      tally.repeat();
      journal.tick();
    }
    assertThat(counts()).containsExactly("1", "2", "4", "8");

    for (int tick = 0; tick < 3 * Journal.STALE_TICKS; tick++) {
      journal.tick();
    }
    assertThat(counts()).containsExactly("1", "2", "4", "8", "10");
  }

  @Test
  void aFailedWriteIsSaidOnceAndMadeUpFor() throws IOException {
    Journal journal = new Journal(new ReportFile(path, 1 << 20), console);
    Files.delete(path);
    Files.createDirectory(path);

    journal.add(tally(1));
    journal.add(tally(2));
    journal.tick();
    console.tick();
    Files.delete(path);
    journal.tick();

    assertThat(err.toString(UTF_8)).containsOnlyOnce("cannot write the report file");
    assertThat(counts()).containsExactly("1", "1");
  }

  @Test
  void rotationKeepsTheNewestFiles() throws IOException {
    ReportFile file = new ReportFile(path, 2);
    for (int line = 1; line <= 7; line++) {
      file.append((line + "\n").getBytes(UTF_8));
    }

    assertThat(path).hasContent("7");
    assertThat(Path.of(path + ".1")).hasContent("6");
    assertThat(Path.of(path + ".4")).hasContent("3");
    assertThat(Path.of(path + ".5")).doesNotExist();
  }

  @Test
  void aFileThatCannotBeRotatedStillTakesLines() throws IOException {
    Files.createDirectory(Path.of(path + ".lock"));
    ReportFile file = new ReportFile(path, 1);

    file.append("1\n".getBytes(UTF_8));
    file.append("2\n".getBytes(UTF_8));

    assertThat(path).hasContent("1\n2");
  }

  @Test
  void aTornLineDoesNotSpoilTheNext() throws IOException {
    Files.writeString(path, "torn");

    new ReportFile(path, 100).append("whole\n".getBytes(UTF_8));

    assertThat(path).hasContent("torn\nwhole");
  }

  private static Tally tally(int line) {
    Faults fault = Faults.at("login", line);
    return new Tally(fault.build(), fault.id(), null);
  }

  private long printed() {
    return err.toString(UTF_8).lines().filter(line -> line.startsWith("ifmon:")).count();
  }

  private List<String> counts() throws IOException {
    return Files.readAllLines(path).stream()
        .map(line -> line.replaceAll(".*\"count\":(\\d+).*", "$1"))
        .toList();
  }
}
