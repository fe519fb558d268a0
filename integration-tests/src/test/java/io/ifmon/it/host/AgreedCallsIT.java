package io.ifmon.it.host;

import io.ifmon.it.support.Compilation;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A library call skips its model's rules only if they would do nothing. */
class AgreedCallsIT {
  @TempDir Path folder;

  @Test
  void verdictsAreThoseOfTheRules() {
    Path classes =
        Compilation.javac()
            .files(Host.source("AgreedCalls"), Host.source("Outermost"))
            .into(folder);

    Host.assertVerdicts(
        Host.monitored("policy=" + Host.RESOURCES.resolve("agreed-calls.yaml"))
            .classPath(classes)
            .run("Outermost", "AgreedCalls"),
        88);
  }
}
