package io.ifmon.it.staging;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/how-to/junit.md in a project of its own. */
class SurefireIT {
  @Test
  void theTestThatLeaksFailsAndTheOthersPass(@TempDir Path folder) throws Exception {
    Project project = Project.copy("surefire", folder.resolve("a project"));
    Path agent = Files.copy(Jars.agent(), project.folder().resolve("ifmon.jar"));
    Exit exit = project.maven("test", "-Difmon.jar=" + agent);

    assertThat(exit.status()).isNotZero();
    assertThat(exit.out())
        .contains("Tests run: 4, Failures: 0, Errors: 1", "AccountTest.closes", "SecurityFault")
        .contains("ifmon: secret reaches a public output")
        .doesNotContain("canary", "Corrupted");
    assertThat(Leaks.reported(project.folder().resolve("target/ifmon.jsonl")).keySet())
        .isEqualTo(Leaks.planted(project.folder()));
  }

  @Test
  void theManualShowsTheLineThatIsTested() throws IOException {
    String line =
        Files.readAllLines(Jars.fixture("surefire/pom.xml")).stream()
            .filter(text -> text.contains("-javaagent"))
            .findFirst()
            .orElseThrow();
    assertThat(Jars.root().resolve("docs/how-to/junit.md")).content().contains(line.strip());
  }
}
