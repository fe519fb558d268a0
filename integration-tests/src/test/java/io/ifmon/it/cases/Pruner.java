package io.ifmon.it.cases;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives each case a copy of its file's class without the other cases and their lambdas, unless it
 * uses them. Every run loads the class anew, and would spend most of its time on rewriting those.
 */
final class Pruner {
  private final ClassNode type = new ClassNode();
  private final Set<String> kept = new HashSet<>();

  private Pruner(byte[] bytes) {
    new ClassReader(bytes).accept(type, 0);
  }

  /** Puts the copies where {@link io.ifmon.it.runs.RunnerMain} looks first. */
  static void writeCopies(CaseFile file, Path classes) {
    String name = "cases/" + file.name() + ".class";
    List<Case> cases = file.cases();
    try {
      byte[] whole = Files.readAllBytes(classes.resolve(name));
      for (Case c : cases) {
        List<String> others =
            cases.stream().filter(other -> !other.equals(c)).map(Case::name).toList();
        Path copy = classes.resolve(c.entryClass()).resolve(name);
        Files.createDirectories(copy.getParent());
        Files.write(copy, new Pruner(whole).without(others));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] without(List<String> others) {
    for (MethodNode method : type.methods) {
      if (!others.contains(method.name) && !method.name.startsWith("lambda$")) {
        keep(type.name, method.name);
      }
    }
    type.methods.removeIf(method -> !kept.contains(method.name));
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }

  private void keep(String owner, String name) {
    if (owner.equals(type.name) && kept.add(name)) {
      type.methods.stream()
          .filter(method -> method.name.equals(name))
          .forEach(method -> method.instructions.forEach(this::keepWhatIsNamed));
    }
  }

  private void keepWhatIsNamed(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call) {
      keep(call.owner, call.name);
    } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
      for (Object argument : dynamic.bsmArgs) {
        if (argument instanceof Handle handle) {
          keep(handle.getOwner(), handle.getName());
        }
      }
    }
  }
}
