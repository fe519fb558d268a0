package io.ifmon.agent.plan;

import io.ifmon.agent.bytecode.Api;
import io.ifmon.agent.bytecode.Parameters;
import io.ifmon.agent.formula.Formula;
import io.ifmon.agent.formula.FormulaException;
import io.ifmon.agent.formula.FormulaParser;
import io.ifmon.agent.formula.Names;
import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.plan.Overrides.Declared;
import io.ifmon.agent.policy.Rule;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The formulas that are declared of one method, over the variables of a method that they bind. */
final class DeclaredFormulas {
  private final ClassNode owner;
  private final MethodNode declaring;
  private final MethodNode bound;
  private final int result;
  private final byte @Nullable [] bytes;
  private final ClassLoader loader;

  DeclaredFormulas(
      Declared declared,
      MethodNode bound,
      int result,
      byte @Nullable [] bytes,
      ClassLoader loader) {
    owner = declared.owner();
    declaring = declared.method();
    this.bound = bound;
    this.result = result;
    this.bytes = bytes;
    this.loader = loader;
  }

  void addTo(Declarations.Formulas formulas, Rules rules) {
    int annotatable =
        declaring.invisibleParameterAnnotations == null ? 0 : Type.getArgumentCount(declaring.desc);
    for (int i = 0; i < annotatable; i++) {
      if (Parameters.annotation(owner, declaring, i, "Public") != null) {
        formulas
            .assertedOnEntry()
            .add(Formula.agreement(parameter(i), Parameters.names(declaring).get(i)));
      }
    }
    if (Api.find(declaring.invisibleAnnotations, "Public") != null
        && resultType(declaring) != 'V') {
      formulas
          .assertedOnExit()
          .add(Formula.agreement(Expr.variable(resultType(bound), result), "result"));
    }
    for (String text : texts("Assume")) {
      add(formulas.assumed(), -1, text, "@Assume");
    }
    for (String text : texts("Assert")) {
      add(formulas.assertedOnExit(), result, text, "@Assert");
    }
    for (Rule rule : rules.formulas(owner.name.replace('/', '.'), declaring.name)) {
      if (rule instanceof Rule.Assume assume) {
        add(formulas.assumed(), -1, assume.formulas(), rule.origin() + ": assume");
      } else if (rule instanceof Rule.Assert assertion) {
        add(formulas.assertedOnExit(), result, assertion.formulas(), rule.origin() + ": assert");
      }
    }
  }

  private List<String> texts(String name) {
    AnnotationNode annotation = Api.find(declaring.invisibleAnnotations, name);
    return annotation == null ? List.of() : Api.values(annotation);
  }

  private static char resultType(MethodNode method) {
    return Descriptors.stackType(Descriptors.result(method.desc));
  }

  /** A lambda's body takes its captures first, and a method reference may take its receiver. */
  private Expr parameter(int index) {
    int at = index + Type.getArgumentCount(bound.desc) - Type.getArgumentCount(declaring.desc);
    return Parameters.variable(bound, at);
  }

  private void add(List<Formula> formulas, int resultVariable, String text, String what) {
    try {
      for (Formula formula :
          FormulaParser.parse(text, new Names(owner, bytes, loader, declaring, resultVariable))) {
        formulas.add(
            new Formula(
                formula.form(),
                rebound(formula.condition()),
                rebound(formula.expression()),
                formula.isBoolean(),
                formula.text()));
      }
    } catch (FormulaException malformed) {
      throw new BadInputException(what + " on " + this + ": " + malformed.describe(text));
    }
  }

  private Expr rebound(Expr e) {
    if (bound.name.equals(declaring.name)) {
      return e;
    }
    @Nullable Expr[] variables = new Expr[result + 1];
    boolean fits =
        !e.mentions(0) && (!e.mentions(result) || resultType(bound) == resultType(declaring));
    for (int i = 0; i < Type.getArgumentCount(declaring.desc); i++) {
      Expr written = Parameters.variable(declaring, i);
      variables[written.index()] = parameter(i);
      fits &= !e.mentions(written.index()) || written.type == parameter(i).type;
    }
    if (!fits) {
      throw new IllegalArgumentException(
          "a formula of " + this + " names this, or a value that the lambda has as another type");
    }
    return e.substitute(variables);
  }

  @Override
  public String toString() {
    return owner.name.replace('/', '.') + "." + declaring.name;
  }
}
