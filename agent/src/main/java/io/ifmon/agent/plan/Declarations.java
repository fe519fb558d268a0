package io.ifmon.agent.plan;

import io.ifmon.Mode;
import io.ifmon.agent.bytecode.Api;
import io.ifmon.agent.bytecode.Parameters;
import io.ifmon.agent.formula.Formula;
import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.plan.Overrides.Declared;
import io.ifmon.runtime.code.Contract;
import io.ifmon.runtime.code.TrackedField;
import io.ifmon.runtime.label.Kinds;
import io.ifmon.runtime.program.Descriptors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** What annotations and the policy declare of one class's members. */
public final class Declarations {
  private final ClassNode owner;
  private final byte[] bytes;
  private final ClassLoader loader;
  private final Rules rules;
  private final String className;
  private final Overrides overrides;

  public Declarations(ClassNode owner, byte[] bytes, ClassLoader loader, Rules rules) {
    this.owner = owner;
    this.bytes = bytes;
    this.loader = loader;
    this.rules = rules;
    className = owner.name.replace('/', '.');
    overrides = new Overrides(owner, loader, rules);
  }

  public TrackedField field(FieldNode field) {
    AnnotationNode secret = Api.find(field.invisibleAnnotations, "Secret");
    String kind = secret != null ? kind(secret) : rules.secretField(className, field.name);
    return new TrackedField(
        field.name,
        field.desc,
        field.access,
        kind,
        Api.find(field.invisibleAnnotations, "Public") != null);
  }

  /** The members whose declarations cannot be honoured, by name, with the reason. */
  public Map<String, String> unmonitored() {
    Map<String, String> reasons = new LinkedHashMap<>();
    for (FieldNode field : owner.fields) {
      if (field.value != null && field(field).secret() != null) {
        reasons.put(
            field.name,
            "the secret field "
                + field.name
                + " is a constant, which the compiler copies into each use;"
                + " assign it in an initialiser block or constructor");
      }
    }
    for (Declared adopted : overrides.adopted(owner)) {
      if (needsCode(adopted)) {
        String name = adopted.method().name;
        reasons.put(
            name,
            "the annotations of "
                + Descriptors.simpleName(adopted.owner().name)
                + "."
                + name
                + " cannot bind the code that this class inherits; override the method");
      }
    }
    return reasons;
  }

  /** Whether it has an annotation that the method's own code checks, and not its callers. */
  private static boolean needsCode(Declared declared) {
    MethodNode method = declared.method();
    boolean found = annotated(declared.owner(), method, 0).hasSource();
    for (String name : List.of("Assert", "Public")) {
      found |= Api.find(method.invisibleAnnotations, name) != null;
    }
    for (int i = 0; i < Type.getArgumentCount(method.desc); i++) {
      found |= Parameters.annotation(declared.owner(), method, i, "Public") != null;
    }
    return found;
  }

  private static String kind(AnnotationNode secret) {
    List<String> values = Api.values(secret);
    return values.isEmpty() || values.get(0).isEmpty() ? Kinds.DEFAULT : values.get(0);
  }

  public static boolean isMonitored(MethodNode method) {
    return !isBridge(method) && Api.find(method.invisibleAnnotations, "Monitored") != null;
  }

  /**
   * Compilers copy annotations to a bridge, which only calls the method that they are meant for.
   */
  static boolean isBridge(MethodNode method) {
    return (method.access & Opcodes.ACC_BRIDGE) != 0;
  }

  public Mode mode(MethodNode method) {
    for (Declared declared : binding(method)) {
      AnnotationNode monitored = Api.find(declared.method().invisibleAnnotations, "Monitored");
      if (monitored != null && !Api.values(monitored).isEmpty()) {
        return Mode.valueOf(Api.values(monitored).get(0));
      }
    }
    return rules.options().monitor();
  }

  /** The method itself, and then those that it overrides or implements. */
  private List<Declared> binding(MethodNode method) {
    List<Declared> all = new ArrayList<>(overrides.of(method));
    if (!isBridge(method)) {
      all.add(0, new Declared(owner, method));
    }
    return all;
  }

  public Contract contract(MethodNode method) {
    Contract all = Contract.NONE;
    if (!isBridge(method)) {
      all = annotated(owner, method, 0).and(rules.contract(className, method.name, method.desc));
    }
    for (Declared above : overrides.of(method)) {
      Contract inherited = annotated(above.owner(), above.method(), captures(method, above));
      // The runtime finds the rest, by the method's name and descriptor or at a lambda's call.
      if (!above.method().name.equals(method.name)) {
        all = all.and(new Contract(null, null, false, inherited.secretParameters()));
      } else if (!above.method().desc.equals(method.desc)) {
        all = all.and(inherited);
      }
    }
    return all;
  }

  /** How many parameters a lambda's body has before those of the method that it implements. */
  private static int captures(MethodNode method, Declared above) {
    return Type.getArgumentCount(method.desc) - Type.getArgumentCount(above.method().desc);
  }

  private static Contract annotated(ClassNode owner, MethodNode method, int firstParameter) {
    if (method.invisibleAnnotations == null && method.invisibleParameterAnnotations == null) {
      return Contract.NONE;
    }
    Map<Integer, String> parameters = new HashMap<>();
    for (int i = 0; i < Type.getArgumentCount(method.desc); i++) {
      AnnotationNode secret = Parameters.annotation(owner, method, i, "Secret");
      if (secret != null
          || (isMonitored(method)
              && Parameters.isWritten(owner, method, i)
              && Parameters.annotation(owner, method, i, "Public") == null)) {
        parameters.put(firstParameter + i, secret != null ? kind(secret) : Kinds.DEFAULT);
      }
    }
    AnnotationNode sink = Api.find(method.invisibleAnnotations, "Sink");
    AnnotationNode secret = Api.find(method.invisibleAnnotations, "Secret");
    return new Contract(
        sink == null ? null : Api.values(sink),
        secret == null || onlyReturnsItsSecretField(owner, method, kind(secret))
            ? null
            : kind(secret),
        Api.find(method.invisibleAnnotations, "Declassify") != null,
        parameters);
  }

  /**
   * A record component's annotation is copied to its accessor. As a source of its own that would
   * not be pure, and so could not be part of a formula.
   */
  private static boolean onlyReturnsItsSecretField(
      ClassNode owner, MethodNode method, String kind) {
    List<AbstractInsnNode> code = new ArrayList<>();
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction.getOpcode() >= 0) {
        code.add(instruction);
      }
    }
    if (!"java/lang/Record".equals(owner.superName)
        || code.size() != 3
        || !(code.get(1) instanceof FieldInsnNode read)
        || !read.owner.equals(owner.name)) {
      return false;
    }
    for (FieldNode field : owner.fields) {
      AnnotationNode secret = Api.find(field.invisibleAnnotations, "Secret");
      if (field.name.equals(read.name) && secret != null) {
        return read.getOpcode() == Opcodes.GETFIELD && kind(secret).equals(kind);
      }
    }
    return false;
  }

  /** The formulas of a method that are not in its code. */
  public record Formulas(
      List<Formula> assertedOnEntry, List<Formula> assumed, List<Formula> assertedOnExit) {
    public boolean isEmpty() {
      return assertedOnEntry.isEmpty() && assumed.isEmpty() && assertedOnExit.isEmpty();
    }
  }

  /** Throws a {@link BadInputException} if one is malformed. */
  public Formulas formulas(MethodNode method, int resultVariable) {
    Formulas formulas = new Formulas(new ArrayList<>(0), new ArrayList<>(0), new ArrayList<>(0));
    for (Declared declared : binding(method)) {
      new DeclaredFormulas(declared, method, resultVariable, bytesOf(declared), loader)
          .addTo(formulas, rules);
    }
    return formulas;
  }

  private byte @Nullable [] bytesOf(Declared declared) {
    return declared.owner() == owner ? bytes : null;
  }
}
