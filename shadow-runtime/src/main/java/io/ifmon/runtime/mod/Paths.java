package io.ifmon.runtime.mod;

import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Location;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.value.Evaluator;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Evaluates the access paths of one method's Mod set, without running any of its code. */
final class Paths extends Evaluator {
  /** Where a walk's variables come from. */
  interface Variables {
    Value get(int index, char type);
  }

  private static final int RESULT_DEPTH = 3;

  private final ModWalk walk;
  private final Variables variables;
  private final int depth;

  Paths(ModWalk walk, TrackedClass owner, Variables variables, int depth) {
    super(owner);
    this.walk = walk;
    this.variables = variables;
    this.depth = depth;
  }

  static Paths of(ModWalk walk, Callees.Callee callee, int depth) {
    @Nullable Value[] slots = callee.variables();
    return new Paths(
        walk,
        callee.method().owner,
        (index, type) ->
            index < slots.length
                ? Objects.requireNonNullElse(slots[index], Value.any(type))
                : Value.any(type),
        depth);
  }

  TrackedClass owner() {
    return owner;
  }

  @Override
  protected Value variable(int index, char type) {
    return variables.get(index, type);
  }

  @Override
  protected boolean isSteady(Location location) {
    return !walk.isGeneral && walk.reliance.isSteady(location);
  }

  @Override
  protected Value field(Ref base, FieldShadow field, Expr e) {
    if (field.isStatic && field.isReference) {
      // An enum's values and what an initialiser has just made are nobody else's to write.
      if (field.declaring == walk.initialising || field.name.endsWith("$VALUES")) {
        return Ref.fresh(owner.find(Descriptors.internalName(e.member.descriptor())), false);
      }
      walk.found.readsThrough(field);
    }
    if (base.isConstructed()
        && field.isReference
        && !Model.isValueType(field.descriptor)
        && walk.reliance.holdsOnlyNewObjects(field)) {
      return Ref.fresh(null, false)
          .ofType(owner.find(Descriptors.internalName(e.member.descriptor())))
          .nullable(true);
    }
    if (walk.isGeneral) {
      return field.isStatic
              && field.isFinal
              && field.isReadable(null)
              && field.isReference
              && field.reference(null) != null
          ? Ref.cast(declared(e.member.descriptor())).nullable(false)
          : declared(e.member.descriptor());
    }
    return super.field(base, field, e);
  }

  @Override
  protected Value unknown(Expr e) {
    return e.arity() == 0 ? Value.any(e.type) : EarlierValues.evaluate(e, this);
  }

  @Override
  protected Value call(Expr call) {
    String type = Descriptors.result(call.member.descriptor());
    if (call.type != 'L' || depth == RESULT_DEPTH) {
      return call.type == 'V' ? Ref.NULL : declared(type);
    }
    Value[] operands = operands(call);
    Callees callees = Callees.of(owner, call, operands);
    Callees.Callee callee = callees.only();
    Value result =
        callee != null && !callee.method().contract().hasSource() && !callee.method().makesSecrets
            ? of(walk, callee, depth + 1).evaluate(callee.method().summary().whole().result())
            : LibraryResults.of(owner, call, callees, operands);
    return result instanceof Ref ref
        ? ref.ofType(owner.find(Descriptors.internalName(type)))
        : declared(type);
  }
}
