package io.ifmon.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Exit;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A loop that runs muted throws what the plain one does, with the verdicts of a monitored one. */
class SteadyLoopsIT {
  private static final String OPTIONS = "exclude=Outermost";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void exceptionsHaveTheSameMessagesAndLines(boolean ecj) {
    Path classes = compile(ecj ? Compilation.ecj() : Compilation.javac(), "LoopFailures");

    Exit plain = Host.plain().classPath(classes).run("Outermost", "LoopFailures");

    assertThat(plain.out()).contains("because \"second\" is null").doesNotContain("nothing");
    Host.assertSame(
        Host.monitored(OPTIONS).classPath(classes).run("Outermost", "LoopFailures"), plain);
  }

  @ParameterizedTest
  @CsvSource({
    "LoopVerdicts, 38, false",
    "LoopVerdicts, 38, true",
    "LoopGuards, 84, false",
    "LoopGuards, 84, true"
  })
  void verdictsAreThoseOfTheMonitoredLoop(String program, int count, boolean ecj) {
    Path classes = compile(ecj ? Compilation.ecj() : Compilation.javac(), program);

    Host.assertVerdicts(
        Host.monitored(OPTIONS).classPath(classes).run("Outermost", program), count);
  }

  /** A public field is secret only after a fault that was logged. */
  @Test
  void aLateWriteToAPublicFieldIsChecked() {
    Exit exit =
        Host.monitored(OPTIONS + ",onFault=log")
            .classPath(compile(Compilation.javac(), "LoopWrites"))
            .run("Outermost", "LoopWrites");
    assertThat(exit.succeeded().err())
        .contains("at LoopWrites.java:10")
        .doesNotContain("at LoopWrites.java:11");
  }

  /** Only the JVM's log tells which copy of an instruction has thrown. */
  @Test
  void onlyASteadyLoopRunsItsCopy() {
    Exit exit =
        Host.monitored(OPTIONS)
            .flags("-Xlog:exceptions=info", "-XX:CompileCommand=exclude,LoopPaths::sum")
            .classPath(compile(Compilation.javac(), "LoopPaths"))
            .run("Outermost", "LoopPaths");

    List<String> indexes =
        Pattern.compile("(?s)'sum' [^\\n]*\\s+at bci (\\d+).*?\\n\\w+ java.lang.ArrayIndexOutOf")
            .matcher(exit.succeeded().out())
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(indexes).as("early, steady, unsteady").hasSize(3);
    assertThat(indexes.get(1)).isNotEqualTo(indexes.get(0));
    assertThat(indexes.get(2)).isEqualTo(indexes.get(0));
  }

  private Path compile(Compilation compilation, String program) {
    return compilation.files(Host.source(program), Host.source("Outermost")).into(folder);
  }
}
