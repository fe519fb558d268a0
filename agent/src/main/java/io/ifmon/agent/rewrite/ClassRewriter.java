package io.ifmon.agent.rewrite;

import io.ifmon.agent.bytecode.ClassFile;
import io.ifmon.agent.bytecode.LambdaBodies;
import io.ifmon.agent.bytecode.Parameters;
import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.plan.Declarations;
import io.ifmon.agent.plan.Rules;
import io.ifmon.agent.summary.ClassSummaries;
import io.ifmon.agent.summary.LazySummaries;
import io.ifmon.agent.summary.Summary;
import io.ifmon.runtime.Flows;
import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.code.TrackedField;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.fault.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites one class: adds a shadow for each instance field, and rewrites each method. */
public final class ClassRewriter {
  /**
   * The rewritten class, what the runtime must know of it, and why any method was left as it was.
   */
  @SuppressWarnings("ArrayRecordComponent") // Results are never compared.
  public record Result(
      byte[] bytes, TrackedClass tracked, Map<Place, String> unmonitored, boolean hasSources) {}

  private final byte[] original;
  private final ClassLoader loader;
  private final Rules rules;

  /** The methods that could not be rewritten, by name and descriptor, with the reason. */
  private final Map<String, String> skipped = new HashMap<>();

  private ClassRewriter(byte[] original, ClassLoader loader, Rules rules) {
    this.original = original;
    this.loader = loader;
    this.rules = rules;
  }

  /**
   * Rewrites the class.
   *
   * @param badFormulas told of each malformed formula, whose method is then left as it is
   */
  public static Result rewrite(
      byte[] original, ClassLoader loader, Rules rules, Consumer<BadInputException> badFormulas) {
    ClassRewriter rewriter = new ClassRewriter(original, loader, rules);
    while (true) {
      Result result = rewriter.attempt(badFormulas);
      if (result != null) {
        return result;
      }
    }
  }

  /** Null if a method has had to be skipped, which leaves the parsed class half rewritten. */
  private @Nullable Result attempt(Consumer<BadInputException> badFormulas) {
    ClassSummaries summaries = new ClassSummaries(original);
    ClassNode node = summaries.file.node;
    Declarations declarations = new Declarations(node, original, loader, rules);
    TrackedClass tracked =
        new TrackedClass(
            loader,
            node.name.replace('/', '.'),
            node.sourceFile == null ? "" : node.sourceFile,
            new LazySummaries(original));
    boolean hasSources = false;
    for (FieldNode field : node.fields) {
      tracked.fields.add(declarations.field(field));
      hasSources |= tracked.fields.get(tracked.fields.size() - 1).secret() != null;
    }
    Map<Place, String> unmonitored = new LinkedHashMap<>();
    List<TrackedMethod> methods = new ArrayList<>();
    for (MethodNode method : node.methods) {
      TrackedMethod described = describe(tracked, method, declarations, summaries.file.lambdas);
      methods.add(described);
      hasSources |= described.declared.hasSource();
      String reason = skipped.get(method.name + method.desc);
      if (reason != null) {
        unmonitored.put(described.place(), reason);
      }
    }
    Map<String, String> signatures = new HashMap<>();
    for (int i = 0; i < methods.size(); i++) {
      MethodNode method = node.methods.get(i);
      String signature = method.name + method.desc;
      try {
        rewrite(summaries, declarations, method, methods.get(i));
        signatures.put(method.name + method.desc, signature);
      } catch (BadInputException malformed) {
        badFormulas.accept(malformed);
        return skip(signature, String.valueOf(malformed.getMessage()));
      } catch (RuntimeException unforeseen) {
        return skip(signature, "it could not be rewritten: " + unforeseen);
      }
    }
    addShadows(node, tracked);
    try {
      return new Result(write(summaries.file), tracked, unmonitored, hasSources);
    } catch (MethodTooLargeException tooLarge) {
      return skip(
          Objects.requireNonNull(
              signatures.get(tooLarge.getMethodName() + tooLarge.getDescriptor())),
          "it would be too large once rewritten");
    }
  }

  private @Nullable Result skip(String signature, String reason) {
    if (skipped.put(signature, reason) != null) {
      throw new IllegalStateException(signature + ": " + reason);
    }
    return null;
  }

  private TrackedMethod describe(
      TrackedClass tracked, MethodNode method, Declarations declarations, LambdaBodies lambdas) {
    int line = 0;
    for (AbstractInsnNode instruction = method.instructions.getFirst();
        instruction != null && line == 0;
        instruction = instruction.getNext()) {
      line = instruction instanceof LineNumberNode number ? number.line : 0;
    }
    TrackedMethod described =
        new TrackedMethod(
            tracked,
            method.name,
            method.desc,
            method.access,
            line,
            declarations.mode(method),
            declarations.contract(method));
    described.rewritten =
        method.instructions.size() > 0
            && !skipped.containsKey(method.name + method.desc)
            && !isBookkeeping(method);
    described.makesSecrets = Declarations.isMonitored(method);
    if (!described.declared.secretParameters().isEmpty()) {
      described.parameterNames = Parameters.names(method);
    }
    LambdaBodies.Use use = lambdas.use(method.name, method.desc);
    if (use != null) {
      described.captures = use.captures();
      described.implemented = use.implemented();
    }
    described.register();
    tracked.add(described);
    return described;
  }

  /**
   * Compilers and coverage tools add methods that fill a private table once; models describe them.
   */
  private static boolean isBookkeeping(MethodNode method) {
    return (method.access & Opcodes.ACC_SYNTHETIC) != 0
        && (method.name.startsWith("$SWITCH_TABLE$") || method.name.equals("$jacocoInit"));
  }

  private void rewrite(
      ClassSummaries summaries,
      Declarations declarations,
      MethodNode method,
      TrackedMethod tracked) {
    int ownLocals = method.maxLocals;
    if (tracked.rewritten) {
      Summary summary = summaries.of(method);
      Declarations.Formulas formulas = declarations.formulas(method, summary.program().result());
      new MethodRewriter(
              summaries.file, tracked, summary, formulas, rules.options().flows() != Flows.EXPLICIT)
          .rewrite();
    } else if (method.instructions.size() > 0) {
      Closures.captureWithoutLabels(method, summaries.file.lambdas);
    }
    if (tracked.captures > 0) {
      Closures.receive(method, tracked.captures, ownLocals);
    }
  }

  private static void addShadows(ClassNode node, TrackedClass tracked) {
    Set<String> added = new HashSet<>();
    for (TrackedField field : tracked.fields) {
      if (!field.isStatic() && added.add(field.name())) {
        // Serialization and its default serialVersionUID both ignore private transient fields.
        node.fields.add(
            new FieldNode(
                Opcodes.ACC_PRIVATE | Opcodes.ACC_TRANSIENT | Opcodes.ACC_SYNTHETIC,
                field.shadowName(),
                "I",
                null,
                null));
      }
    }
  }

  private static byte[] write(ClassFile file) {
    for (MethodNode method : file.hasFrames() ? List.<MethodNode>of() : file.node.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof FrameNode) {
          method.instructions.remove(instruction);
        }
      }
    }
    ClassWriter writer = new ClassWriter(0);
    file.node.accept(writer);
    return writer.toByteArray();
  }
}
