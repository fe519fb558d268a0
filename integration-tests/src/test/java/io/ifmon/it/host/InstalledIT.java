package io.ifmon.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Maven;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user clones the project, installs it, and monitors a project of their own. */
class InstalledIT {
  /** Fetches from the build's repository what is there, and never installs into it. */
  private static final String SETTINGS =
      """
      <settings>
        <profiles><profile>
          <id>cache</id>
          <repositories><repository>%1$s</repository></repositories>
          <pluginRepositories><pluginRepository>%1$s</pluginRepository></pluginRepositories>
        </profile></profiles>
        <activeProfiles><activeProfile>cache</activeProfile></activeProfiles>
      </settings>
      """;

  @Test
  void aProjectOutsideTheCheckoutCatchesALeak(@TempDir Path folder) throws IOException {
    String cache =
        "<id>cache</id><url>%s</url><releases><checksumPolicy>ignore</checksumPolicy></releases>"
            .formatted(Maven.repository().toUri());
    // As global settings, these leave the user's own mirrors in force.
    String settings =
        Files.writeString(folder.resolve("settings.xml"), SETTINGS.formatted(cache)).toString();
    Path repository = folder.resolve("repository");
    String url = Jars.root().normalize().toUri().toString();
    Maven.command(folder, List.of("git", "clone", "-q", url, "ifmon")).succeeded();
    List<String> install = new ArrayList<>(List.of("-gs", settings, "install"));
    // The README's command builds the demo and the tests too, which takes much longer.
    install.addAll(
        Host.EXHAUSTIVE
            ? List.of("-DskipTests")
            : List.of("-Dmaven.test.skip", "-pl", "agent", "-am"));
    Maven.build(folder.resolve("ifmon"), repository, install.toArray(String[]::new));
    assertThat(folder.resolve("ifmon/integration-tests/target/failsafe-reports")).doesNotExist();

    Path project = folder.resolve("project");
    Path sources = Files.createDirectories(project.resolve("src/main/java/small"));
    Files.copy(Host.RESOURCES.resolve("consumer/pom.xml"), project.resolve("pom.xml"));
    Files.copy(Host.source("Small"), sources.resolve("Small.java"));
    Maven.build(project, repository, "-gs", settings, "compile", "dependency:copy-dependencies");

    Path dependencies = project.resolve("target/dependency");
    assertThat(dependencies.toFile().list())
        .containsExactlyInAnyOrder("ifmon-0.1.0.jar", "ifmon-annotations-0.1.0.jar");
    LoadingIT.assertCatchesTheLeakAlone(
        what ->
            Host.plain()
                .flags("-javaagent:" + repository.resolve("io/ifmon/ifmon/0.1.0/ifmon-0.1.0.jar"))
                .classPath(
                    project.resolve("target/classes"),
                    dependencies.resolve("ifmon-annotations-0.1.0.jar"))
                .run("small.Small", what));
  }
}
