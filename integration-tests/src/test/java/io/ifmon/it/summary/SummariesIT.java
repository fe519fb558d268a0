package io.ifmon.it.summary;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.agent.summary.ClassSummaries;
import io.ifmon.agent.summary.Encoder;
import io.ifmon.agent.summary.Summary;
import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Region;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The agent uses stored summaries when they are intact, and gives the same verdicts without. */
class SummariesIT {
  private static final Path SOURCES = Jars.fixture("summaries");
  private static final String VERDICTS = "fault 4 fault 15";
  private static final String RESULTS = "0 4 0 15";
  private static final int HEADER = 6;

  @TempDir static Path folder;
  private static Path classes;
  private static byte[] plain;
  private static byte[] contents;

  @BeforeAll
  static void compile() throws IOException {
    classes =
        Compilation.javac()
            .files(SOURCES.resolve("Subject.java"), SOURCES.resolve("Loader.java"))
            .into(folder);
    plain = Files.readAllBytes(classes.resolve("Subject.class"));
    contents = new ClassSummaries(new ClassSummaries(plain).summarised()).file.summaries;
  }

  @Test
  void aWrongModSetChangesTheVerdictUnlessItIsOfAnotherVersionDamagedOrStale() throws IOException {
    byte[] noVariables = forged("local", arm -> arm.variables().clear());
    byte[] noHeap = forged("field", arm -> arm.effects().clear());
    byte[] otherVersion = noVariables.clone();
    otherVersion[1]++;
    byte[] damaged = noVariables.clone();
    damaged[damaged.length - 1] ^= 2;
    String edited =
        Files.readString(SOURCES.resolve("Subject.java")).replace("STEP = 1", "STEP = 2");
    Path stale =
        Compilation.javac()
            .source("Subject", edited)
            .into(folder.resolve("edited"))
            .resolve("Subject.class");

    Exit exit =
        run(
            "",
            List.of(
                plain,
                with(contents),
                with(noVariables),
                with(noHeap),
                with(otherVersion),
                with(damaged),
                with(Arrays.copyOf(noVariables, noVariables.length / 2)),
                with(new byte[0]),
                new ClassSummaries(Files.readAllBytes(stale)).withAttribute(noVariables),
                new ClassSummaries(with(noVariables)).summarised()));

    assertThat(exit.out().lines())
        .containsExactly(
            VERDICTS,
            VERDICTS,
            "0 4 fault 15",
            "fault 4 0 15",
            VERDICTS,
            VERDICTS,
            VERDICTS,
            VERDICTS,
            "fault fault fault 15",
            VERDICTS);
  }

  @Test
  void noDamageBreaksTheClassEvenWithItsChecksumRepaired() throws IOException {
    Random random = new Random(Long.getLong("ifmon.seed", 1));
    List<byte[]> mutants = new ArrayList<>();
    while (mutants.size() < Integer.getInteger("ifmon.count", 100)) {
      byte[] mutant = contents.clone();
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        int at = HEADER + random.nextInt(mutant.length - HEADER);
        // A small step is the likeliest to be well formed.
        mutant[at] =
            (byte) (random.nextInt(4) == 0 ? random.nextInt() : mutant[at] + random.nextInt(7) - 3);
      }
      CRC32 check = new CRC32();
      check.update(mutant, HEADER, mutant.length - HEADER);
      byte[] version = with(ByteBuffer.wrap(mutant).putInt(2, (int) check.getValue()).array());
      // Most mutants are only recomputed, so few of those are worth running.
      if (!Arrays.equals(mutant, contents) && (isAccepted(version) || random.nextInt(30) == 0)) {
        mutants.add(version);
      }
    }

    Exit exit = run("onFault=log", mutants);

    assertThat(exit.out().lines().distinct()).containsExactly(RESULTS);
    assertThat(exit.out()).hasLineCount(mutants.size());
    assertThat(exit.err()).doesNotContain("not monitored");
  }

  @Test
  void theDemoIsBuiltWithItsSummaries() {
    Exit exit =
        Jvm.plain()
            .shortLived()
            .runJar(Jars.agent(), "explain", Jars.demoApp().toString(), "-c", "*.Seed");

    assertThat(exit.succeeded().out())
        .contains("stored", "seed = 1 + seed")
        .doesNotContain("computed");
  }

  private static boolean isAccepted(byte[] version) {
    ClassSummaries summaries = new ClassSummaries(version);
    return summaries.file.node.methods.stream().allMatch(method -> summaries.of(method).isStored());
  }

  /** A well-formed attribute in which each arm of the method has been tampered with. */
  private static byte[] forged(String name, Consumer<Arm> change) {
    ClassSummaries summaries = new ClassSummaries(plain);
    Encoder encoder = new Encoder();
    for (var method : summaries.file.node.methods) {
      Summary summary = summaries.of(method);
      for (int node = 0; node < summary.program().statements.length; node++) {
        if (method.name.equals(name) && summary.program().statements[node].branches()) {
          Region region = summary.region(node, false);
          region.arms().forEach(change);
        }
      }
      encoder.add(summary.analysis.code, summary);
    }
    return encoder.toBytes();
  }

  private static byte[] with(byte[] attribute) {
    return new ClassSummaries(plain).withAttribute(attribute);
  }

  private static Exit run(String options, List<byte[]> versions) throws IOException {
    Path all = Files.createTempDirectory(folder, "versions");
    for (int i = 0; i < versions.size(); i++) {
      Files.write(all.resolve(i + ".class"), versions.get(i));
    }
    return Jvm.withAgent("exclude=Loader," + options)
        .shortLived()
        .classPath(classes)
        .run("Loader", all.toString(), String.valueOf(versions.size()))
        .succeeded();
  }
}
