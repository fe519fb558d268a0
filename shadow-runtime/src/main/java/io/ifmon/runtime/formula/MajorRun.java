package io.ifmon.runtime.formula;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.FormulaSite;
import io.ifmon.runtime.code.Methods;
import io.ifmon.runtime.code.Sources;
import io.ifmon.runtime.frame.Frame;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Location;
import io.ifmon.runtime.heap.Memory;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.value.Evaluator;
import io.ifmon.runtime.value.Range;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Evaluates a formula's expressions in the major run, and finds their labels. */
final class MajorRun extends Evaluator {
  private final FormulaSite site;
  private final Frame frame;
  private final Snapshot scope;

  /** The labels of what calls have returned. */
  private final Map<Expr, Integer> results = new HashMap<>();

  MajorRun(FormulaSite site, Frame frame, Snapshot scope) {
    super(site.owner);
    this.site = site;
    this.frame = frame;
    this.scope = scope;
  }

  @Override
  protected Value variable(int index, char type) {
    return scope.major(index, type);
  }

  @Override
  protected boolean isSteady(Location location) {
    return true;
  }

  @Override
  protected int effective(int label) {
    return 0;
  }

  /** A formula that is a string has no code of its own, so its pure calls are made here. */
  @Override
  protected Value call(Expr call) {
    String type = Descriptors.result(call.member.descriptor());
    if (!site.isText || Watch.of(site.method, call, scope) == null) {
      return declared(type);
    }
    Value[] operands = operands(call);
    int first = call.invoke().hasReceiver() ? 1 : 0;
    List<String> types = Descriptors.parameters(call.member.descriptor());
    @Nullable Object[] arguments = new Object[types.size()];
    for (int i = 0; i < arguments.length; i++) {
      if (operands[first + i] instanceof Range range
          ? !range.isSingleton()
          : !Ref.cast(operands[first + i]).isExactly(Ref.cast(operands[first + i]).object)) {
        return declared(type);
      }
      arguments[i] =
          operands[first + i] instanceof Range range
              ? Boxes.box(types.get(i).charAt(0), range.low())
              : Ref.cast(operands[first + i]).object;
    }
    int before = frame.returned;
    try {
      frame.returned = 0;
      Object result =
          method(call).invoke(first == 0 ? null : Ref.cast(operands[0]).object, arguments);
      results.put(call, frame.returned);
      return result == null || call.type == 'L'
          ? Ref.of(result, 0)
          : Range.exactly(Boxes.bits(result));
    } catch (ReflectiveOperationException | RuntimeException undefined) {
      return declared(type);
    } finally {
      frame.returned = before;
    }
  }

  private Method method(Expr call) throws NoSuchMethodException {
    ClassInfo home = owner.find(call.member.owner());
    for (ClassInfo type : home == null ? List.<ClassInfo>of() : home.supertypes()) {
      if (Methods.declared(type, call.member.name(), call.member.descriptor())
              instanceof Method method
          && method.trySetAccessible()) {
        return method;
      }
    }
    throw new NoSuchMethodException(call.member.name());
  }

  /** Zero just when Δ entails {@code A(e)}. */
  int label(Expr e) {
    Delta delta = frame.delta;
    if ((delta != null && delta.holds(delta.formulas.bit(e))) || cancels(e)) {
      return 0;
    }
    return switch (e.op) {
      case VAR ->
          scope.position(e.index()) < 0 ? Labels.UNKNOWN : scope.labelAt(scope.position(e.index()));
      case IF -> ofChoice(e);
      case EQ ->
          e.operand(1).op == Op.NULL
              ? Labels.when(label(e.operand(0)), Labels.PRESENCE)
              : ofOperands(e);
      case FIELD, STATIC -> Labels.join(Labels.inside(ofOperands(e)), ofField(e));
      case ELEMENT, LENGTH -> Labels.join(Labels.inside(ofOperands(e)), ofArray(e));
      case CALL -> ofCall(e);
      default -> ofOperands(e);
    };
  }

  private int ofOperands(Expr e) {
    int label = 0;
    for (int i = 0; i < e.arity(); i++) {
      label = Labels.join(label, label(e.operand(i)));
    }
    return label;
  }

  private int ofChoice(Expr e) {
    int test = Conditions.first(e).equals(e) ? label(e.operand(0)) : label(Conditions.first(e));
    Range outcome = range(e.operand(0));
    if (test == 0 && outcome.isSingleton()) {
      return label(e.operand(outcome.low() != 0 ? 1 : 2));
    }
    return Labels.join(
        Labels.with(test, Labels.CHOSEN), Labels.join(label(e.operand(1)), label(e.operand(2))));
  }

  private int ofField(Expr e) {
    FieldShadow field = shadowOf(e);
    Object holder = e.op == Op.FIELD ? reference(e.operand(0)).object : null;
    if (e.op == Op.FIELD && holder == null) {
      return Labels.UNKNOWN;
    }
    return Labels.join(
        field.label(holder),
        field.secret == null ? 0 : site.source(field.toString(), field.secret));
  }

  private int ofArray(Expr e) {
    Object array = reference(e.operand(0)).object;
    if (array == null) {
      return Labels.UNKNOWN;
    }
    if (!(Shadows.find(array) instanceof ArrayShadow shadow)) {
      return 0;
    }
    Range index = e.op == Op.LENGTH ? Range.NATURAL : range(e.operand(1));
    boolean named = index.isSingleton() && index.meet(0, Memory.length(array) - 1L) != null;
    return e.op == Op.LENGTH
        ? shadow.structure()
        : named ? shadow.get((int) index.low()) : shadow.elements();
  }

  private int ofCall(Expr e) {
    call(e);
    Integer returned = results.get(e);
    if (returned == null) {
      return Labels.join(ofOperands(e), Sources.all());
    }
    int label = Labels.join(returned, ofOperands(e));
    for (int i = 0; i < e.arity(); i++) {
      label =
          e.operand(i).type == 'L'
              ? Labels.join(
                  label, Reach.label(reference(e.operand(i)).object, Depth.CONTENTS, site))
              : label;
    }
    return label;
  }
}
