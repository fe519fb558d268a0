package io.ifmon.agent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.condition.OS.WINDOWS;

import io.ifmon.agent.Fuzz;
import io.ifmon.agent.bytecode.ClassFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.loader.tools.DefaultLaunchScript;
import org.springframework.boot.loader.tools.Library;
import org.springframework.boot.loader.tools.LibraryScope;
import org.springframework.boot.loader.tools.Repackager;

class SummarizeCommandTest {
  private static final String HELLO = Hello.class.getName().replace('.', '/') + ".class";
  private static final byte[] CLASS = Fuzz.classFile(Hello.class);

  /** Prints a resource of a nested jar. */
  public static class Hello {
    public static void main(String[] args) throws IOException {
      if (args.length == 0) {
        Hello.class.getResourceAsStream("/greeting.txt").transferTo(System.out);
      }
    }
  }

  @TempDir Path folder;

  @Test
  void aMultiReleaseJarKeepsAllElseAndASecondRunChangesNothing() throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    entries.put(JarFile.MANIFEST_NAME, "Multi-Release: true\n".getBytes(UTF_8));
    entries.put("z/\u00e9.txt", "text".getBytes(UTF_8));
    entries.put(HELLO, CLASS);
    entries.put("META-INF/versions/17/" + HELLO, CLASS);
    Path jar = jar("app.jar", entries);
    List<String> before = listing(jar);

    assertThat(Invocation.of("summarize", jar).out())
        .contains("2 summarized, 0 unchanged, 0 skipped");

    assertThat(listing(jar)).isEqualTo(before);
    // Unlike ZipFile, this reads the local headers and checks the checksums.
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(jar))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        assertThat(in.getNextEntry().getName()).isEqualTo(entry.getKey());
        byte[] bytes = in.readAllBytes();
        assertThat(
                entry.getKey().endsWith(".class")
                    ? isSummarized(bytes)
                    : Arrays.equals(bytes, entry.getValue()))
            .isTrue();
      }
    }
    byte[] once = Files.readAllBytes(jar);
    assertThat(Invocation.of("summarize", jar).out()).contains("0 summarized, 2 unchanged");
    assertThat(jar).hasBinaryContent(once);
    assertThat(folder.toFile().list()).containsExactly("app.jar");
  }

  @Test
  @DisabledOnOs(WINDOWS)
  void aSpringBootJarStillRunsByItsLaunchScript() throws Exception {
    Path jar = jar("app.jar", Map.of(HELLO, CLASS));
    Path nested =
        jar("lib.jar", Map.of("greeting.txt", "hello".getBytes(UTF_8), "Other.class", CLASS));
    Repackager boot = new Repackager(jar.toFile());
    boot.setMainClass(Hello.class.getName());
    boot.repackage(
        jar.toFile(),
        found -> found.library(new Library(nested.toFile(), LibraryScope.COMPILE)),
        new DefaultLaunchScript(null, null));
    List<String> before = listing(jar);

    assertThat(Invocation.of("summarize", "--quiet", jar)).isEqualTo(new Invocation(0, "", ""));

    assertThat(listing(jar)).isEqualTo(before);
    assertThat(isSummarized(read(jar, "BOOT-INF/classes/" + HELLO))).isTrue();
    assertThat(nested).hasBinaryContent(read(jar, "BOOT-INF/lib/lib.jar"));
    ProcessBuilder script = new ProcessBuilder(jar.toString());
    script.environment().put("JAVA_HOME", System.getProperty("java.home"));
    assertThat(new String(script.start().getInputStream().readAllBytes(), UTF_8)).endsWith("hello");
  }

  @Test
  void aScriptThatWasOnlyPutInFrontStays() throws IOException {
    byte[] script = "#!/bin/sh\nexec java -jar \"$0\"\n".getBytes(UTF_8);
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.writeBytes(script);
    Files.copy(jar("plain.jar", Map.of(HELLO, CLASS, "Other.class", CLASS)), both);
    Path jar = Files.write(folder.resolve("app"), both.toByteArray());

    Invocation.of("summarize", jar);

    assertThat(Files.readAllBytes(jar)).startsWith(script);
    assertThat(isSummarized(read(jar, HELLO)) && isSummarized(read(jar, "Other.class"))).isTrue();
  }

  @Test
  void zip64AndTheModesOfEntriesStay() throws IOException {
    Path jar = folder.resolve("app.jar");
    try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(jar)) {
      out.setUseZip64(Zip64Mode.Always);
      for (int method : new int[] {ZipEntry.STORED, ZipEntry.DEFLATED}) {
        ZipArchiveEntry entry = new ZipArchiveEntry(method + ".class");
        entry.setMethod(method);
        entry.setUnixMode(0100750);
        out.putArchiveEntry(entry);
        out.write(CLASS);
        out.closeArchiveEntry();
      }
    }

    Invocation.of("summarize", jar);

    try (var zip = org.apache.commons.compress.archivers.zip.ZipFile.builder().setPath(jar).get()) {
      for (int method : new int[] {ZipEntry.STORED, ZipEntry.DEFLATED}) {
        ZipArchiveEntry entry = zip.getEntry(method + ".class");
        assertThat(List.of(entry.getMethod(), entry.getUnixMode()))
            .containsExactly(method, 0100750);
        assertThat(isSummarized(zip.getInputStream(entry).readAllBytes())).isTrue();
      }
    }
  }

  @Test
  @DisabledOnOs(WINDOWS)
  void inADirectoryModesAndLinksStayAndWhatCannotBeParsedIsNamed() throws IOException {
    Path classes = Files.createDirectories(folder.resolve("classes"));
    Path good = Files.write(classes.resolve("Good.class"), CLASS);
    Files.setPosixFilePermissions(good, PosixFilePermissions.fromString("rwxr-----"));
    Path link =
        Files.createSymbolicLink(
            classes.resolve("Link.class"), Files.write(folder.resolve("target"), CLASS));
    Path cut = Files.write(classes.resolve("Cut.class"), Arrays.copyOf(CLASS, 100));
    byte[] future = CLASS.clone();
    future[7] = 120;
    Files.write(classes.resolve("Future.class"), future);
    Files.writeString(classes.resolve("Text.class"), "text");

    Invocation run = Invocation.of("summarize", classes);

    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("2 summarized, 0 unchanged, 3 skipped");
    assertThat(run.err())
        .hasLineCount(3)
        .contains(
            "Cut.class: it cannot be parsed",
            "Future.class: Unsupported class file version 120",
            "Text.class: it is not a class file");
    assertThat(cut).hasBinaryContent(Arrays.copyOf(CLASS, 100));
    assertThat(link).isSymbolicLink();
    assertThat(isSummarized(Files.readAllBytes(good))).isTrue();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(good)))
        .isEqualTo("rwxr-----");
  }

  @Test
  void whatIsRefusedGetsOneLineAndStaysAsItWas() throws IOException {
    assertRefused(
        jar("signed.jar", Map.of(HELLO, CLASS, "META-INF/acme.SF", new byte[1])),
        "is signed (META-INF/acme.SF)");
    assertRefused(jar("empty.jar", Map.of("a.txt", new byte[1])), "holds no class");
    assertRefused(Files.writeString(folder.resolve("notes.txt"), "text"), "it is not a jar");
    assertThat(Invocation.of("summarize", folder.resolve("missing.jar")).err())
        .contains("missing.jar: no such file")
        .hasLineCount(1);
    assertThat(Invocation.of("explain", folder.resolve("signed.jar")).out()).contains("branch at");
  }

  @Test
  void aDamagedJarNeverCrashesItAndIsNotWrittenInPart() throws IOException {
    Path jar = jar("app.jar", Map.of(HELLO, CLASS));
    byte[] whole = Files.readAllBytes(jar);
    Random random = new Random(1);
    for (int i = 0; i < 120; i++) {
      byte[] damaged = whole.clone();
      int distance = random.nextInt(200);
      damaged[i % 4 == 0 ? distance : whole.length - 1 - distance] =
          (byte) (i % 2 == 0 ? -1 : random.nextInt());
      Invocation run = Invocation.of("summarize", Files.write(jar, damaged));

      assertThat(run.err().lines()).allMatch(line -> line.startsWith("ifmon: "));
      assertThat(Arrays.equals(Files.readAllBytes(jar), damaged)).isEqualTo(run.status() != 0);
      assertThat(folder.toFile().list()).containsExactly("app.jar");
    }
  }

  private static void assertRefused(Path path, String cause) throws IOException {
    byte[] before = Files.readAllBytes(path);
    Invocation run = Invocation.of("summarize", path);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(path.toString(), cause).hasLineCount(1);
    assertThat(path).hasBinaryContent(before);
  }

  private Path jar(String name, Map<String, byte[]> entries) throws IOException {
    Path jar = folder.resolve(name);
    try (OutputStream file = Files.newOutputStream(jar);
        ZipOutputStream out = new ZipOutputStream(file)) {
      out.setComment("a comment");
      for (Map.Entry<String, byte[]> contents : entries.entrySet()) {
        ZipEntry entry = new ZipEntry(contents.getKey());
        entry.setTime(1_000_000_000_000L);
        out.putNextEntry(entry);
        out.write(contents.getValue());
      }
    }
    return jar;
  }

  private static List<String> listing(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream()
          .map(e -> e.getName() + " " + e.getMethod() + " " + e.getTime() + " " + zip.getComment())
          .toList();
    }
  }

  private static byte[] read(Path jar, String name) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.getInputStream(zip.getEntry(name)).readAllBytes();
    }
  }

  private static boolean isSummarized(byte[] bytes) {
    return new ClassFile(bytes).summaries != null;
  }
}
