package io.ifmon.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing that frameworks, loggers or the JIT can see changes. */
class TransparencyIT {
  @TempDir Path folder;

  @Test
  void frameworksSeeTheSameApplication() throws IOException {
    Path[] jars = Host.libraries("*");
    Path classes = Host.compile(folder, "Frameworks", jars);
    Files.copy(Host.RESOURCES.resolve("programs/logback.xml"), classes.resolve("logback.xml"));

    Exit plain = Host.plain().classPath(classes).classPath(jars).run("Frameworks", "asleep");

    assertThat(plain.succeeded().out())
        .contains("host logback: Frameworks.callers:", "insert into Account", "handled event true")
        .contains("calls 0", "because \"account\" is null")
        .doesNotContain("Never");
    for (String mode : List.of("asleep", "awake")) {
      Host.assertSame(
          Host.monitored("").classPath(classes).classPath(jars).run("Frameworks", mode), plain);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Lifetimes, result gives true",
    "Overrides, 'hash, eq'",
    "Failures, Cannot read field",
    "Platform, shutdown gives 1"
  })
  void aProgramSeesTheSameWithAndWithoutSecrets(String program, String sample) {
    Path classes =
        Compilation.javac().files(Host.source(program), Host.source("Scene")).into(folder);
    Exit plain = Host.plain().classPath(classes).run(program, "asleep");
    assertThat(plain.out()).contains(sample);
    for (String mode : List.of("asleep", "awake", "secret")) {
      Exit exit = Host.monitored("onFault=log").classPath(classes).run(program, mode);
      assertThat(exit.succeeded().out()).as(mode).isEqualTo(plain.out());
      assertThat(exit.err()).doesNotContain("not monitored");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMethodReferenceIsCheckedAndAddsNoFrame(boolean ecj) throws IOException {
    Path[] jars = Host.libraries("asm", "slf4j-api", "logback-*");
    Path classes =
        (ecj ? Compilation.ecj() : Compilation.javac())
            .classPath(jars)
            .files(Host.source("MethodReferences"), Host.source("Verdict"))
            .into(folder);
    Files.copy(Host.RESOURCES.resolve("programs/logback.xml"), classes.resolve("logback.xml"));
    BiFunction<Jvm, String, Exit> run =
        (jvm, mode) ->
            jvm.classPath(classes)
                .classPath(jars)
                .run("MethodReferences", mode, classes.toString());

    Exit plain = run.apply(Host.plain(), "asleep");

    assertThat(plain.succeeded().out())
        .containsPattern("^java\\S+ forEach\\s+host logback: java\\S+forEach:")
        .contains("NotSerializableException", "missing fails with java.lang.NoSuchMethodError");
    Host.assertSame(run.apply(Host.monitored(""), "asleep"), plain);
    Host.assertSame(run.apply(Host.monitored(""), "awake"), plain);
    Host.assertVerdicts(run.apply(Host.monitored(""), "verdicts"), 9);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theJitCompilesSynchronizedCode(boolean ecj) {
    Path classes =
        (ecj ? Compilation.ecj() : Compilation.javac()).files(Host.source("Locks")).into(folder);

    Exit exit =
        Host.monitored("")
            .flags("-Xbatch", "-XX:CompileCommand=quiet", "-XX:CompileCommand=compileonly,Locks::*")
            .flags("-XX:+PrintCompilation", "-Xlog:monitormismatch=info")
            .classPath(classes)
            .run("Locks");

    assertThat(exit.succeeded().out())
        .contains("Locks::block", "Locks::loop", "Locks::method")
        .doesNotContain("mismatch", "SKIPPED");
  }
}
