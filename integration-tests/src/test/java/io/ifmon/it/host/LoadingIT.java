package io.ifmon.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Compilation;
import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However the application's classes and the agent's jar are found. */
class LoadingIT {
  @TempDir Path folder;

  private Exit loaders(Jvm jvm, String scenario) {
    Path plugin = Host.compile(folder.resolve("plugin"), "Plugin");
    return jvm.classPath(Host.compile(folder, "Loaders"))
        .run("Loaders", plugin.toString(), Jars.annotations().toString(), scenario);
  }

  @ParameterizedTest
  @ValueSource(strings = {"isolated", "child-first"})
  void aLoaderIsMonitoredAndThenCollected(String scenario) {
    Exit exit = loaders(Host.monitored("sinks=none"), scenario);

    Host.assertVerdicts(exit, 2);
    assertThat(exit.out()).contains("collected true");
    assertThat(exit.err()).doesNotContain("not monitored");
  }

  @ParameterizedTest
  @ValueSource(strings = {"asked", "parallel"})
  void theApplicationsLoadersAreAskedForNothingMore(String scenario) {
    Host.assertSame(
        loaders(Host.monitored("sinks=none"), scenario), loaders(Host.plain(), scenario));
  }

  @Test
  void aFailureInsideTheMonitorIsReportedAndLetsNoLeakPass() {
    Path classes = Host.compile(folder, "Refusing");

    Exit exit =
        Host.monitored("sinks=none,exclude=*Container:*Bag")
            .classPath(classes)
            .run("Refusing", classes.toString());

    Host.assertVerdicts(exit, 10);
    assertThat(exit.err())
        .contains("the monitor failed with java.lang.IllegalStateException")
        .contains("at Refusing.java:39", "at Refusing.java:46", "at Refusing.java:52")
        .contains("at Refusing.java:57", "at Refusing.java:66")
        .doesNotContain("stopped");
  }

  static void assertCatchesTheLeakAlone(Function<String, Exit> small) {
    Exit safe = small.apply("safe").succeeded();
    assertThat(safe.out() + safe.err()).isEqualToIgnoringNewLines("clean true");
    Exit leak = small.apply("leak");
    assertThat(leak.out()).isEmpty();
    assertThat(leak.err()).contains("secret reaches a public output", "Small.java:14");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ifmon.jar", "ifmon-0.1.0.jar", "renamed agent.jar"})
  void theJarWorksUnderAnyNameBesideAnotherAndChangesNothingAround(String name) throws IOException {
    Path home = Files.createDirectories(folder.resolve("with spaces"));
    Path agent = Files.copy(Jars.agent(), home.resolve(name));
    Path api = Files.copy(Jars.annotations(), home.resolve("api.jar"));
    Path extra = Files.createDirectories(folder.resolve("extra"));
    Files.writeString(extra.resolve("extra.txt"), "");
    Path classes = Host.compile(folder, "Small");
    Function<String, Exit> small =
        what ->
            Host.plain()
                .flags("-javaagent:" + agent)
                .classPath(classes, api)
                .run("small.Small", what);

    assertCatchesTheLeakAlone(small);
    assertThat(small.apply("surroundings").out()).contains("api.jar!/META-INF/MANIFEST.MF");
    Host.assertSame(
        Host.plain()
            .flags("-Xbootclasspath/a:" + extra, "-javaagent:" + agent)
            .classPath(classes)
            .run("small.Small", "surroundings"),
        Host.plain()
            .flags("-Xbootclasspath/a:" + extra)
            .classPath(classes)
            .run("small.Small", "surroundings"));

    if (!name.equals("ifmon.jar")) {
      Path other = Files.copy(Jars.agent(), home.resolve("ifmon.jar"));
      try (var zip = java.nio.file.FileSystems.newFileSystem(other)) {
        for (String spoilt : List.of("agent/Agent", "runtime/hook/Calls", "Flow")) {
          Files.writeString(zip.getPath("io/ifmon/" + spoilt + ".class"), "of another version");
        }
      }
      assertCatchesTheLeakAlone(small);
    }
  }

  @Test
  void aNamedModuleIsMonitored() {
    Path classes =
        Compilation.javac()
            .options("--module-path", Jars.annotations().toString())
            .source("module-info", "module small { requires io.ifmon; }")
            .files(Host.source("Small"))
            .into(folder);
    String modules = classes + File.pathSeparator + Jars.annotations();

    assertCatchesTheLeakAlone(
        what ->
            Host.monitored("")
                .flags("--module-path", modules)
                .run("--module=small/small.Small", what));
  }

  @Test
  void springBootsNestedJarsAreMonitored() throws IOException {
    Path classes = Host.compile(folder, "Small");
    Path fat = folder.resolve("fat.jar");
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Start-Class", "small.Small");
    manifest
        .getMainAttributes()
        .putValue("Main-Class", "org.springframework.boot.loader.launch.JarLauncher");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(fat), manifest);
        JarFile loader = new JarFile(Host.libraries("spring-boot-loader")[0].toFile())) {
      for (JarEntry entry : loader.stream().toList()) {
        if (!entry.getName().equals(JarFile.MANIFEST_NAME)) {
          store(out, entry.getName(), loader.getInputStream(entry).readAllBytes());
        }
      }
      store(out, "BOOT-INF/classes/", new byte[0]);
      store(
          out,
          "BOOT-INF/classes/small/Small.class",
          Files.readAllBytes(classes.resolve("small/Small.class")));
      store(out, "BOOT-INF/lib/api.jar", Files.readAllBytes(Jars.annotations()));
    }

    assertCatchesTheLeakAlone(what -> Host.monitored("").runJar(fat, what));
  }

  private static void store(JarOutputStream out, String name, byte[] bytes) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    ZipEntry entry = new ZipEntry(name);
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(bytes.length);
    entry.setCrc(checksum.getValue());
    out.putNextEntry(entry);
    out.write(bytes);
  }

  @Test
  void theJarHoldsNothingUnderANameThatAHostCouldUse() throws IOException {
    try (JarFile jar = new JarFile(Jars.agent().toFile())) {
      assertThat(jar.stream().map(JarEntry::getName))
          .filteredOn(name -> !name.startsWith("io/ifmon/"))
          .contains(JarFile.MANIFEST_NAME)
          .isSubsetOf("io/", "META-INF/", JarFile.MANIFEST_NAME);
    }
  }
}
