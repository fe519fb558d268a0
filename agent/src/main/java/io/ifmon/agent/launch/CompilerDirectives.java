package io.ifmon.agent.launch;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.instrument.Instrumentation;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Tells HotSpot's compilers (JEP 165) what is not worth their time, once much code is tracked. They
 * would otherwise spend longer on the rewriter than on the application, which waits behind it.
 */
public final class CompilerDirectives implements Runnable {
  /** The bytes of class files that are rewritten before it is worth asking. */
  private static final int MUCH = 100_000;

  /**
   * The rewriter is done with by the time that C2 has compiled it. C1 cannot fold a hook, so its
   * copy of one is large and mostly profiling. For each compiler, the first match holds.
   */
  private static final String DIRECTIVES =
      """
      [{match: ["io/ifmon/agent/analysis/*.*", "io/ifmon/agent/bytecode/*.*",
                "io/ifmon/agent/plan/*.*", "io/ifmon/agent/rewrite/*.*",
                "io/ifmon/agent/summary/*.*",
                "io/ifmon/shaded/asm/*.*", "io/ifmon/runtime/code/PackedSites*.*",
                "io/ifmon/runtime/code/*.<init>", "io/ifmon/runtime/code/*.publish",
                "io/ifmon/runtime/code/SiteLayout.*", "io/ifmon/runtime/model/ModelLine.*",
                "io/ifmon/runtime/program/Conditions.*", "io/ifmon/runtime/program/Numbers*.*"],
        c2: {Exclude: true}},
       {match: "io/ifmon/runtime/*.*", c1: {Enable: true}},
       {match: "*.*", c1: {inline: "-io/ifmon/runtime/hook/*.*"}}]
      """;

  private final Instrumentation instrumentation;
  private final AtomicLong rewritten = new AtomicLong();

  public CompilerDirectives(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  /** Counts a class file of this size. */
  public void rewrote(int bytes) {
    long before = rewritten.getAndAdd(bytes);
    if (before < MUCH && before + bytes >= MUCH) {
      try {
        // Asking loads a native library, which a thread that is loading a class must not wait for.
        Thread asker = new Thread(null, this, "ifmon-directives", 0, false);
        asker.setDaemon(true);
        asker.start();
      } catch (SecurityException | VirtualMachineError refused) {
        // Only speed depends on it.
      }
    }
  }

  @Override
  public void run() {
    try {
      add(new DiagnosticCommands(instrumentation));
    } catch (ReflectiveOperationException
        | IOException
        | RuntimeException
        | LinkageError
        | VirtualMachineError unavailable) {
      // Only speed depends on it.
    }
  }

  private static void add(DiagnosticCommands jvm) throws ReflectiveOperationException, IOException {
    // Whoever has chosen compilers or directed them keeps what they chose.
    String flags = jvm.run("VM.flags");
    if (flags.contains("Tiered")
        || flags.contains("CompilationMode")
        || flags.contains("CompileCommand")
        || flags.contains("JVMCI")
        || jvm.run("Compiler.directives_print").split("Directive:", -1).length != 2) {
      return;
    }
    // The JDK's own temporary names would start its security providers before the host does.
    Path file = Path.of(System.getProperty("java.io.tmpdir"), "ifmon-" + System.nanoTime());
    OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
    try (out) {
      out.write(DIRECTIVES.getBytes(StandardCharsets.UTF_8));
      jvm.run("Compiler.directives_add \"" + file + "\"");
    } finally {
      Files.delete(file);
    }
  }
}
