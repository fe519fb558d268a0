package io.ifmon.agent.rewrite;

import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.heap.Closure;
import io.ifmon.runtime.library.Forecast;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** The runtime's methods that rewritten code calls, by name and descriptor. */
record Hook(String owner, String name, String descriptor) {
  static final String FRAME = "io/ifmon/runtime/frame/Frame";
  static final String CLOSURE = "io/ifmon/runtime/heap/Closure";
  static final String SNAPSHOT = "io/ifmon/runtime/frame/Snapshot";

  private static final Map<String, Hook> known = new ConcurrentHashMap<>();

  /**
   * C2 inlines no method whose signature names a class that is not loaded, and nothing else loads
   * these before the first secret.
   */
  private static final Map<Character, Class<?>> RUNTIME_TYPES =
      Map.of('R', Frame.class, 'S', Snapshot.class, 'Q', Forecast.class, 'C', Closure.class);

  /**
   * Reads the short form {@code Class.method(types)type}. Besides the primitives' letters, L is
   * Object, A is Object[], T is Throwable, N is String, R is Frame, S is Snapshot, Q is Forecast
   * and C is Closure.
   */
  static Hook of(String signature) {
    Hook hook = known.get(signature);
    if (hook == null) {
      int dot = signature.indexOf('.');
      int open = signature.indexOf('(');
      StringBuilder descriptor = new StringBuilder();
      for (int i = open; i < signature.length(); i++) {
        descriptor.append(expand(signature.charAt(i)));
      }
      hook =
          new Hook(
              owner(signature.substring(0, dot)),
              signature.substring(dot + 1, open),
              descriptor.toString());
      known.put(signature, hook);
    }
    return hook;
  }

  private static String owner(String simpleName) {
    return switch (simpleName) {
      case "Labels" -> "io/ifmon/runtime/label/Labels";
      case "Snapshot" -> SNAPSHOT;
      default -> "io/ifmon/runtime/hook/" + simpleName;
    };
  }

  private static String expand(char letter) {
    return switch (letter) {
      case 'L' -> "Ljava/lang/Object;";
      case 'A' -> "[Ljava/lang/Object;";
      case 'T' -> "Ljava/lang/Throwable;";
      case 'N' -> "Ljava/lang/String;";
      case 'R', 'S', 'Q', 'C' ->
          Objects.requireNonNull(RUNTIME_TYPES.get(letter)).descriptorString();
      default -> String.valueOf(letter);
    };
  }

  MethodInsnNode call() {
    return new MethodInsnNode(
        owner.equals(SNAPSHOT) ? Opcodes.INVOKEVIRTUAL : Opcodes.INVOKESTATIC,
        owner,
        name,
        descriptor,
        false);
  }
}
