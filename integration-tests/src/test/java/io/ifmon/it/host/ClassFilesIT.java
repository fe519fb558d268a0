package io.ifmon.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jdk;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Class files of every version, with code that javac would not write. */
class ClassFilesIT {
  @Test
  void oddCodeRunsAndIsMonitored(@TempDir Path folder) {
    Path[] asm = Host.libraries("asm");
    Path classes = Host.compile(folder, "OddCode", asm);

    Exit plain = Host.plain().classPath(classes).classPath(asm).run("OddCode", classes.toString());
    Exit monitored =
        Host.monitored("").classPath(classes).classPath(asm).run("OddCode", classes.toString());

    assertThat(plain.succeeded().out()).contains("Subroutine49", "NewWithoutDup61");
    Host.assertVerdicts(monitored, (int) plain.out().lines().count());
    assertThat(monitored.out().replace("faults", "passes")).isEqualTo(plain.out());
    assertThat(monitored.err()).doesNotContain("not monitored");
  }

  @Test
  void whatTheCompilerOfJava25WritesIsMonitored(@TempDir Path classes) {
    Jdk jdk = Jdk.atLeast(25);
    jdk.compile(classes, Host.source("Java25"), Host.source("Verdict"));

    Exit plain = Host.plain().java(jdk.java()).classPath(classes).run("Java25");
    Exit monitored = Host.monitored("").java(jdk.java()).classPath(classes).run("Java25");

    Host.assertVerdicts(monitored, 20);
    assertThat(monitored.out().replace("faults", "passes")).isEqualTo(plain.out());
    assertThat(monitored.err()).doesNotContain("not monitored");
  }
}
