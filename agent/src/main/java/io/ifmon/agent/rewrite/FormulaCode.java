package io.ifmon.agent.rewrite;

import io.ifmon.agent.formula.Formula;
import io.ifmon.agent.plan.Declarations;
import io.ifmon.agent.plan.FormulaPlan;
import io.ifmon.runtime.code.FormulaSite;
import io.ifmon.runtime.code.ValueSite;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Statement;
import java.util.Arrays;
import java.util.BitSet;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The code for the calls of {@code Flow}, for declared formulas, and for the formulas in Δ. */
final class FormulaCode {
  private final Cursor at;
  private final FormulaPlan plan;
  private final Declarations.Formulas declared;

  FormulaCode(Cursor at, FormulaPlan plan, Declarations.Formulas declared) {
    this.at = at;
    this.plan = plan;
    this.declared = declared;
  }

  BitSet variables() {
    return plan.variables;
  }

  boolean mayLower(int local) {
    return plan.variables.get(local);
  }

  boolean isInsideFormula() {
    return plan.insideFormulas.get(at.node);
  }

  boolean assertsOnExit() {
    return !declared.assertedOnExit().isEmpty();
  }

  void entry() {
    for (Formula formula : declared.assertedOnEntry()) {
      runText(FormulaSite.Role.ASSERT, formula, false);
    }
    for (Formula formula : declared.assumed()) {
      runText(FormulaSite.Role.ASSUME, formula, false);
    }
  }

  void exit(boolean hasResult) {
    if (hasResult && assertsOnExit()) {
      at.out.dup(at.letter(0)).store(at.letter(0), at.slots.aside(0));
    }
    for (Formula formula : declared.assertedOnExit()) {
      runText(FormulaSite.Role.ASSERT, formula, hasResult);
    }
  }

  private FormulaSite site(FormulaSite.Role role, Formula formula, int[] inputs) {
    FormulaSite site =
        new FormulaSite(
            at.position(),
            role,
            formula.form(),
            formula.condition(),
            formula.expression(),
            formula.text(),
            inputs);
    site.isBoolean = formula.isBoolean();
    return site;
  }

  private void runText(FormulaSite.Role role, Formula formula, boolean withResult) {
    int[] locals = at.usable(plan.variables);
    int[] inputs = withResult ? Arrays.copyOf(locals, locals.length + 1) : locals;
    FormulaSite site = site(role, formula, inputs);
    site.isText = true;
    scope(site, locals);
    if (withResult) {
      inputs[locals.length] = at.program.result();
      at.out
          .load(at.letter(0), at.slots.aside(0))
          .label(at.labels.peek(0))
          .hook("Snapshot.put(" + at.letter(0) + "I)S");
    }
    at.out.frame().push(site.id).hook("Formulas.run(SRI)S");
    readBack(locals);
  }

  /** → snapshot */
  private void scope(FormulaSite site, int[] locals) {
    at.out.at(site).hook("Formulas.scope(RI)S");
    at.handOver(locals);
  }

  /** snapshot → */
  private void readBack(int[] locals) {
    for (int i = 0; i < locals.length; i++) {
      at.out.dup('L').push(i).hook("Snapshot.labelAt(I)I").store('I', at.slots.labelOf(locals[i]));
    }
    at.out.op(Opcodes.POP);
  }

  /**
   * Emits what is known on coming to the current node: a choice's value, and the guards that hold.
   */
  void arrive() {
    if (!plan.set.isEmpty() && at.expressions.headOf(at.node) >= 0) {
      entailTop(at.expression(0));
    }
    for (Expr fact : plan.factsAt(at.node)) {
      BitSet own = new BitSet();
      fact.freeVariables(own);
      int[] locals = at.usable(plan.isAnnotated ? plan.variables : own);
      // A fact about agreed variables adds nothing.
      int[] tested = at.usable(own);
      at.out.push(fact.readsHeap() ? 1 : 0);
      for (int local : tested) {
        at.out.load('I', at.slots.labelOf(local)).op(Opcodes.IOR);
      }
      LabelNode end = at.out.skipIfZero();
      FormulaSite site =
          site(
              FormulaSite.Role.KNOWN,
              new Formula(FormulaSite.Form.BOTH, Expr.TRUE, fact, true, ""),
              locals);
      scope(site, locals);
      at.out.frame().push(site.id).hook("Formulas.run(SRI)S");
      readBack(locals);
      at.out.resume(end, at.code, at.node);
    }
  }

  /** Follows an instruction: if Δ has agreement on what it has computed, that agrees. */
  void produced() {
    Statement statement = at.statement();
    if (!plan.set.isEmpty()
        && statement.targets.length == 1
        && statement.targets[0] >= at.program.locals
        && statement.values[0].op != Op.VAR) {
      entailTop(at.expressions.recover(at.node, statement.values[0]));
    }
  }

  private void entailTop(Expr value) {
    if (plan.set.bit(value) >= 0 && at.labels.peek(0).length > 0) {
      at.out.label(at.labels.peek(0));
      entail(value);
      at.labels.truncate(at.labels.size() - 1);
      at.labels.replace(0, at.labels.capture());
    }
  }

  /** label → label, for the guard of the current jump. */
  void entailGuard() {
    if (!plan.set.isEmpty() && at.statement().action == Action.IF) {
      entail(at.statement().values[1]);
      for (Expr compound : plan.guardsAround(at.node)) {
        entail(compound);
      }
    }
  }

  private void entail(Expr e) {
    if (plan.set.bit(e) >= 0) {
      at.out.frame().push(plan.set.bit(e)).hook("Formulas.entail(IRI)I");
    }
  }

  void kill(int local) {
    long killed = plan.set.killedBy(local);
    if (killed != 0) {
      at.out.frame().add(new LdcInsnNode(killed)).hook("Formulas.kill(RJ)V");
    }
  }

  /** Replaces a call of {@code Flow}, whose own methods only run for code that is not monitored. */
  void flowCall(String name) {
    at.drop();
    switch (name) {
      case "secret" -> conceal();
      case "declassify" -> {
        if (at.letter(0) == 'L') {
          at.out.dup('L').frame().hook("Secrets.release(LR)V");
        }
        at.labels.replace(1, LabelStack.AGREED);
      }
      case "isMonitored" -> {
        at.out.push(1);
        at.labels.replace(0, LabelStack.AGREED);
      }
      default -> annotate();
    }
    at.execute();
  }

  private void conceal() {
    String descriptor = ((MethodInsnNode) at.instruction()).desc;
    int below = Type.getArgumentCount(descriptor) - 1;
    // value kind? → value (value | null) (kind | null)
    if (below == 0) {
      at.out.op(Opcodes.ACONST_NULL);
    }
    at.out
        .store('L', at.slots.aside(0))
        .op(at.letter(below) == 'L' ? Opcodes.DUP : Opcodes.ACONST_NULL)
        .load('L', at.slots.aside(0));
    String type =
        at.type(below) instanceof String known
            ? Descriptors.of(known)
            : Descriptors.result(descriptor);
    Expr value = at.expression(below);
    String name =
        value.op == Op.VAR
            ? at.code.name(value.index(), at.node)
            : value.op == Op.FIELD ? value.member.name() : null;
    at.out
        .label(at.labels.peek(below))
        .push(
            new ValueSite(at.position(), type, "Flow.secret(" + (name == null ? "..." : name) + ")")
                .register());
    at.out.hook("Secrets.conceal(LNII)I");
    at.labels.truncate(at.labels.size() - below - 1);
    at.labels.replace(0, at.labels.capture());
  }

  private void annotate() {
    Formula formula = plan.at(at.node);
    boolean conditional = formula.form() == FormulaSite.Form.AGREE_IF;
    char type = at.letter(0);
    if (!conditional) {
      // value → true value
      at.out.store(type, at.slots.aside(0)).push(1).load(type, at.slots.aside(0));
    }
    int[] locals = at.usable(plan.variables);
    FormulaSite site =
        site(
            at.statement().action == Action.ASSUME
                ? FormulaSite.Role.ASSUME
                : FormulaSite.Role.ASSERT,
            formula,
            locals);
    scope(site, locals);
    at.out.label(conditional ? at.labels.peek(1) : LabelStack.AGREED).label(at.labels.peek(0));
    at.out.frame().push(site.id).hook("Formulas.run(Z" + type + "SIIRI)S");
    readBack(locals);
  }
}
