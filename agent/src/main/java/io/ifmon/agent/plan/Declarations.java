package io.ifmon.agent.plan;

import io.ifmon.Mode;
import io.ifmon.agent.bytecode.Api;
import io.ifmon.agent.bytecode.Parameters;
import io.ifmon.agent.formula.Formula;
import io.ifmon.agent.formula.FormulaException;
import io.ifmon.agent.formula.FormulaParser;
import io.ifmon.agent.formula.Names;
import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.policy.Rule;
import io.ifmon.agent.text.Printable;
import io.ifmon.runtime.code.Contract;
import io.ifmon.runtime.code.TrackedField;
import io.ifmon.runtime.label.Kinds;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** What annotations and the policy declare of one class's members. */
public final class Declarations {
  private final ClassNode owner;
  private final byte[] bytes;
  private final ClassLoader loader;
  private final Rules rules;
  private final String className;

  public Declarations(ClassNode owner, byte[] bytes, ClassLoader loader, Rules rules) {
    this.owner = owner;
    this.bytes = bytes;
    this.loader = loader;
    this.rules = rules;
    className = owner.name.replace('/', '.');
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
  private static boolean isBridge(MethodNode method) {
    return (method.access & Opcodes.ACC_BRIDGE) != 0;
  }

  public Mode mode(MethodNode method) {
    AnnotationNode monitored = Api.find(method.invisibleAnnotations, "Monitored");
    List<String> named = monitored == null ? List.of() : Api.values(monitored);
    return named.isEmpty() ? rules.options().monitor() : Mode.valueOf(named.get(0));
  }

  public Contract contract(MethodNode method) {
    Contract fromPolicy =
        isBridge(method) ? Contract.NONE : rules.contract(className, method.name, method.desc);
    if (isBridge(method)
        || (method.invisibleAnnotations == null && method.invisibleParameterAnnotations == null)) {
      return fromPolicy;
    }
    Map<Integer, String> parameters = new HashMap<>();
    for (int i = 0; i < Type.getArgumentCount(method.desc); i++) {
      AnnotationNode secret = Parameters.annotation(owner, method, i, "Secret");
      if (secret != null
          || (isMonitored(method) && Parameters.annotation(owner, method, i, "Public") == null)) {
        parameters.put(i, secret != null ? kind(secret) : Kinds.DEFAULT);
      }
    }
    AnnotationNode sink = Api.find(method.invisibleAnnotations, "Sink");
    AnnotationNode secret = Api.find(method.invisibleAnnotations, "Secret");
    boolean declassifies = Api.find(method.invisibleAnnotations, "Declassify") != null;
    return new Contract(
            sink == null ? null : Api.values(sink),
            secret == null ? null : kind(secret),
            declassifies,
            parameters)
        .and(fromPolicy);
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
    if (isBridge(method)) {
      return formulas;
    }
    for (int i = 0;
        method.invisibleParameterAnnotations != null && i < Type.getArgumentCount(method.desc);
        i++) {
      if (Parameters.annotation(owner, method, i, "Public") != null) {
        formulas.assertedOnEntry.add(
            Formula.agreement(Parameters.variable(method, i), Parameters.names(method).get(i)));
      }
    }
    char result = Descriptors.stackType(Descriptors.result(method.desc));
    if (Api.find(method.invisibleAnnotations, "Public") != null && result != 'V') {
      formulas.assertedOnExit.add(
          Formula.agreement(Expr.variable(result, resultVariable), "result"));
    }
    for (String name : List.of("Assume", "Assert")) {
      AnnotationNode annotation = Api.find(method.invisibleAnnotations, name);
      for (String text : annotation == null ? List.<String>of() : Api.values(annotation)) {
        add(formulas, method, name.equals("Assume") ? -1 : resultVariable, text, "@" + name);
      }
    }
    for (Rule rule : rules.formulas(className, method.name)) {
      if (rule instanceof Rule.Assume assume) {
        add(formulas, method, -1, assume.formulas(), rule.origin() + ": assume");
      } else if (rule instanceof Rule.Assert assertion) {
        add(formulas, method, resultVariable, assertion.formulas(), rule.origin() + ": assert");
      }
    }
    return formulas;
  }

  private void add(
      Formulas formulas, MethodNode method, int resultVariable, String text, String what) {
    try {
      (resultVariable < 0 ? formulas.assumed : formulas.assertedOnExit)
          .addAll(
              FormulaParser.parse(text, new Names(owner, bytes, loader, method, resultVariable)));
    } catch (FormulaException malformed) {
      throw new BadInputException(
          Printable.of(
              what
                  + " on "
                  + className
                  + "."
                  + method.name
                  + ": "
                  + malformed.getMessage()
                  + " of \""
                  + text
                  + "\""));
    }
  }
}
