package io.ifmon.agent;

import io.ifmon.agent.bytecode.Api;
import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.plan.Rules;
import io.ifmon.agent.rewrite.ClassRewriter;
import io.ifmon.agent.rewrite.FlowRewriter;
import io.ifmon.agent.select.ClassSelection;
import io.ifmon.runtime.Activity;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.fault.Place;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/**
 * Filters the classes that the JVM loads, has the chosen ones rewritten, and reports what fails.
 */
final class Transformer implements ClassFileTransformer, Consumer<BadInputException> {
  private final ClassSelection selection;
  private final Rules rules;

  Transformer(Rules rules) {
    this.rules = rules;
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
    if (loader == null) {
      return null;
    }
    String name = internalName == null ? "a class without a name" : internalName.replace('/', '.');
    try {
      name = internalName == null ? new ClassReader(bytes).getClassName().replace('/', '.') : name;
      return selection.tracks(name, module, loader, domain, bytes)
          ? rewrite(name, loader, bytes)
          : null;
    } catch (RuntimeException | LinkageError | VirtualMachineError failure) {
      // The JVM would swallow this and load the class as it is.
      Faults.unmonitored(
          new Place(name, "", "", 0), "the class could not be rewritten: " + failure);
      return null;
    }
  }

  private byte[] rewrite(String name, ClassLoader loader, byte[] bytes) {
    ClassRewriter.Result result = ClassRewriter.rewrite(bytes, loader, rules, this);
    TrackedClasses.add(loader, result.tracked());
    if (result.hasSources()) {
      Activity.wake();
    }
    for (Map.Entry<Place, String> method : result.unmonitored().entrySet()) {
      Faults.unmonitored(method.getKey(), method.getValue());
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
