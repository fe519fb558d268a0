package io.ifmon.agent;

import io.ifmon.agent.bytecode.Api;
import io.ifmon.agent.launch.CompilerDirectives;
import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.plan.Rules;
import io.ifmon.agent.rewrite.ClassRewriter;
import io.ifmon.agent.rewrite.FlowRewriter;
import io.ifmon.agent.select.ClassSelection;
import io.ifmon.runtime.Activity;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.host.AddedMembers;
import io.ifmon.runtime.host.Headroom;
import io.ifmon.runtime.host.HugeMethods;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/**
 * Filters the classes that the JVM loads, has the chosen ones rewritten, and reports what fails.
 */
final class Transformer implements ClassFileTransformer, Consumer<BadInputException> {
  private static final long RELIEF_STACK = 16 << 20;

  private final ClassSelection selection;
  private final Rules rules;
  private final CompilerDirectives directives;

  Transformer(Rules rules, CompilerDirectives directives) {
    this.rules = rules;
    this.directives = directives;
    // Neither can be loaded when it is needed.
    Headroom.require();
    Objects.requireNonNull(Relief.class);
    selection = new ClassSelection(rules.options());
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String internalName,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (Api.FLOW.equals(internalName)) {
      return FlowRewriter.rewrite(bytes);
    }
    if (loader == null || loader == Transformer.class.getClassLoader()) {
      return null;
    }
    String name = internalName == null ? "a class without a name" : internalName.replace('/', '.');
    try {
      name = internalName == null ? new ClassReader(bytes).getClassName().replace('/', '.') : name;
      return selection.tracks(name, module, loader, domain, bytes)
          ? rewriteOnAnyStack(name, loader, bytes)
          : null;
    } catch (RuntimeException | LinkageError | VirtualMachineError failure) {
      // The JVM would swallow this and load the class as it is.
      Faults.unmonitored(
          new Place(name, "", "", 0), "the class could not be rewritten: " + failure);
      return null;
    }
  }

  /** A class may be loaded where the stack is nearly full, and is then rewritten on another. */
  private byte[] rewriteOnAnyStack(String name, ClassLoader loader, byte[] bytes) {
    try {
      Headroom.require();
      return rewrite(name, loader, bytes);
    } catch (StackOverflowError full) {
      return new Relief(name, loader, bytes).result();
    }
  }

  /** Rewrites one class on a large stack, while the thread that loads it waits. */
  private final class Relief extends Thread {
    private final String name;
    private final ClassLoader loader;
    private final byte[] bytes;
    private byte @Nullable [] rewritten;
    private @Nullable Throwable failure;

    Relief(String name, ClassLoader loader, byte[] bytes) {
      super(null, null, "ifmon-rewriter", RELIEF_STACK, false);
      this.name = name;
      this.loader = loader;
      this.bytes = bytes;
    }

    @Override
    public void run() {
      try {
        rewritten = rewrite(name, loader, bytes);
      } catch (RuntimeException | LinkageError | VirtualMachineError thrown) {
        failure = thrown;
      }
    }

    byte[] result() {
      start();
      boolean interrupted = false;
      while (isAlive()) {
        try {
          join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      if (rewritten == null) {
        throw new IllegalStateException(failure);
      }
      return rewritten;
    }
  }

  private byte[] rewrite(String name, ClassLoader loader, byte[] bytes) {
    ClassRewriter.Result result = ClassRewriter.rewrite(bytes, loader, rules, this);
    if (result.hasSources()) {
      Activity.wake();
    }
    AddedMembers.hide();
    TrackedClasses.add(loader, result.tracked());
    for (Map.Entry<Place, String> method : result.unmonitored().entrySet()) {
      Faults.unmonitored(method.getKey(), method.getValue());
    }
    directives.rewrote(bytes.length);
    if (result.hasHugeMethod()) {
      HugeMethods.allow();
    }
    dump(name, result.bytes());
    return result.bytes();
  }

  /**
   * A malformed formula stops the JVM, unless faults are only logged; it is then reported as one.
   */
  @Override
  public void accept(BadInputException malformed) {
    if (rules.options().throwOnFault()) {
      Agent.stop(malformed);
    }
  }

  private void dump(String name, byte[] bytes) {
    Path folder = rules.options().dump();
    if (folder == null) {
      return;
    }
    try {
      Path file = folder.resolve("./" + name.replace('.', '/') + ".class");
      Files.createDirectories(file.getParent());
      Files.write(file, bytes);
    } catch (IOException | java.nio.file.InvalidPathException failure) {
      Agent.warn("cannot dump " + name + " in " + folder + ": " + failure);
    }
  }
}
