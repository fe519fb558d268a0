package io.ifmon.agent.rewrite;

import io.ifmon.agent.bytecode.Api;
import io.ifmon.agent.bytecode.ClassFile;
import io.ifmon.agent.bytecode.CoverageProbes;
import io.ifmon.agent.bytecode.LambdaBodies;
import io.ifmon.agent.bytecode.Parameters;
import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.plan.Declarations;
import io.ifmon.agent.plan.Rules;
import io.ifmon.agent.summary.LazySummaries;
import io.ifmon.agent.summary.Summary;
import io.ifmon.runtime.Flows;
import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.code.TrackedField;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.fault.Place;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassTooLargeException;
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
      byte[] bytes,
      TrackedClass tracked,
      Map<Place, String> unmonitored,
      boolean hasSources,
      boolean hasHugeMethod) {}

  private final byte[] original;
  private final ClassLoader loader;
  private final Rules rules;

  private final Details details = new Details();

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

  /** Null if any method has had to step down, which leaves the parsed class half rewritten. */
  private @Nullable Result attempt(Consumer<BadInputException> badFormulas) {
    ClassFile file = new ClassFile(original);
    ClassNode node = file.node;
    Declarations declarations = new Declarations(node, original, loader, rules);
    TrackedClass tracked =
        new TrackedClass(
            loader,
            node.name.replace('/', '.'),
            node.sourceFile == null ? "" : node.sourceFile,
            new LazySummaries(original));
    boolean hasSources = false;
    Map<Place, String> unmonitored = new LinkedHashMap<>();
    for (FieldNode field : node.fields) {
      TrackedField described = declarations.field(field);
      tracked.fields.add(described);
      hasSources |= described.secret() != null;
    }
    for (Map.Entry<String, String> member : declarations.unmonitored().entrySet()) {
      unmonitored.put(new Place(tracked.name, member.getKey(), tracked.file, 0), member.getValue());
    }

    List<TrackedMethod> methods = new ArrayList<>();
    for (MethodNode method : node.methods) {
      TrackedMethod described = describe(tracked, method, declarations, file.lambdas);
      methods.add(described);
      Detail detail = details.of(described);
      hasSources |=
          described.declared.hasSource() || (described.callsFlowSecret && detail == Detail.COARSE);
      if (!detail.isMonitored()) {
        unmonitored.put(described.place(), details.reason(described));
      }
    }
    byte[] bytes = rewriteAll(file, declarations, tracked, methods, badFormulas);
    return bytes == null
        ? null
        : new Result(bytes, tracked, unmonitored, hasSources, details.hasHugeMethod());
  }

  private byte @Nullable [] rewriteAll(
      ClassFile file,
      Declarations declarations,
      TrackedClass tracked,
      List<TrackedMethod> methods,
      Consumer<BadInputException> badFormulas) {
    ClassNode node = file.node;
    int steps = details.steps();
    int[] sites = new int[methods.size()];
    for (int i = 0; i < methods.size(); i++) {
      int earlier = tracked.siteCount();
      try {
        rewrite(file, declarations, node.methods.get(i), methods.get(i));
        details.measure(methods.get(i), node.methods.get(i));
      } catch (BadInputException malformed) {
        badFormulas.accept(malformed);
        details.giveUp(methods.get(i), String.valueOf(malformed.getMessage()));
      } catch (RuntimeException unforeseen) {
        if (!methods.get(i).rewritten) {
          throw unforeseen;
        }
        details.failed(methods.get(i), unforeseen);
      }
      sites[i] = tracked.siteCount() - earlier;
    }
    if (details.steps() != steps) {
      return null;
    }
    addShadows(node, tracked);
    try {
      Bridges.moveOut(file, tracked);
      return write(file);
    } catch (MethodTooLargeException tooLarge) {
      MethodNode method = file.method(tooLarge.getMethodName(), tooLarge.getDescriptor());
      details.stepDown(methods.get(node.methods.indexOf(method)));
    } catch (ClassTooLargeException tooLarge) {
      details.shrinkPool(methods, sites, file.reader.getItemCount());
    }
    if (details.steps() == steps) {
      throw new IllegalStateException("it would be too large once rewritten");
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
            && details.of(described).isMonitored()
            && !isBookkeeping(method);
    described.callsFlowSecret = Api.callsSecret(method);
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
        && (method.name.startsWith("$SWITCH_TABLE$") || CoverageProbes.isInitialiser(method));
  }

  private void rewrite(
      ClassFile file, Declarations declarations, MethodNode method, TrackedMethod tracked) {
    int ownLocals = method.maxLocals;
    Detail detail = details.of(tracked);
    if (tracked.rewritten) {
      // Checking a stored summary would cost more than computing the little that is needed here.
      Summary summary = Summary.computed(file.node.name, method);
      Declarations.Formulas formulas = declarations.formulas(method, summary.program().result());
      boolean followsBranches = rules.options().flows() != Flows.EXPLICIT;
      if (detail == Detail.COARSE) {
        new CoarseRewriter(file, tracked, summary, formulas).rewrite();
      } else {
        new MethodRewriter(file, tracked, summary, formulas, followsBranches, detail == Detail.LEAN)
            .rewrite();
      }
    } else if (method.instructions.size() > 0) {
      Closures.captureWithoutLabels(method, file.lambdas);
      if (detail == Detail.UNMONITORED && declaresAssertions(declarations, method)) {
        FlowRewriter.report(method, "an assertion is declared on code that is not monitored", true);
      }
    }
    if (tracked.captures > 0) {
      Closures.receive(method, tracked.captures, ownLocals);
    }
  }

  private static boolean declaresAssertions(Declarations declarations, MethodNode method) {
    try {
      Declarations.Formulas formulas = declarations.formulas(method, method.maxLocals);
      return !formulas.assertedOnEntry().isEmpty() || !formulas.assertedOnExit().isEmpty();
    } catch (BadInputException malformed) {
      // It has been reported, and the JVM runs on only if faults do not stop anything.
      return false;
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
    file.probes.restore();
    for (MethodNode method : file.hasFrames() ? List.<MethodNode>of() : file.node.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof FrameNode) {
          method.instructions.remove(instruction);
        }
      }
    }
    // C1 reserves the declared operand stack in each frame, so it must be exact.
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    file.node.accept(writer);
    return writer.toByteArray();
  }
}
